import type { Day, Link, Visit } from "../../model/day.ts";
import type { LinearModel } from "./linear-model.ts";
import { madeIn, type ShiftFlow } from "./shift-flow.ts";
import { allowedStarts } from "./stops.ts";
import { addAtMost, addBinary, addEqual, minus, type Sum, times } from "./sums.ts";
import type { VisitFlow } from "./visit-flow.ts";

/** Two visits that must not overlap. If both are made, `inOrder` says whether `first` comes first. */
export interface Turns {
  first: Visit;
  second: Visit;
  inOrder: Sum;
}

export function addLink(model: LinearModel, link: Link, visits: VisitFlow[], team: ShiftFlow[][]): void {
  const [first, second] = [link.first, link.second].flatMap((id) => visits.filter(({ visit }) => visit.id === id));
  if (link.whenBothMade) {
    addLeastGap(model, first, second, link.gap[0]);
    addLeastGap(model, second, first, -link.gap[1]);
  } else {
    const gap = minus(second.start, first.start);
    addEqual(model, first.leftOut, second.leftOut);
    addAtMost(model, times(link.gap[0], first.made), gap);
    addAtMost(model, gap, times(link.gap[1], first.made));
  }
  for (const shifts of team) {
    const [makesFirst, makesSecond] = [madeIn(shifts, first.visit), madeIn(shifts, second.visit)];
    const bothLeftOut = link.whenBothMade ? [] : first.leftOut;
    if (link.nurse === "different") model.addRow(-Infinity, 1, [...makesFirst, ...makesSecond, ...bothLeftOut]);
    if (link.nurse !== "same") continue;
    if (link.whenBothMade) addAtMost(model, makesFirst, [...makesSecond, ...second.leftOut]);
    else addEqual(model, makesFirst, makesSecond);
  }
}

/** Keeps apart the visits of one patient, but for those of one call and of two calls that a link joins. */
export function addOneAtATime(model: LinearModel, day: Day, visits: VisitFlow[]): Turns[] {
  if (!day.rules.oneAtATime) return [];
  const callOf = callsOf(day);
  const areJoined = (a: Visit, b: Visit): boolean =>
    day.links.some(
      ({ first, second }) => callOf.get(first) === callOf.get(a.id) && callOf.get(second) === callOf.get(b.id),
    );
  const mustTakeTurns = (a: Visit, b: Visit): boolean =>
    a.patient === b.patient && !a.alongside && !b.alongside && !areJoined(a, b) && !areJoined(b, a);
  return visits.flatMap((first, index) =>
    visits
      .slice(index + 1)
      .filter((second) => mustTakeTurns(first.visit, second.visit))
      .map((second) => addTurns(model, first, second)),
  );
}

/** By visit: the id of one visit of its call. */
function callsOf({ visits, links }: Day): Map<string, string> {
  const callOf = new Map(visits.map(({ id }) => [id, id]));
  for (const { first, second, gap } of links) {
    if (gap[0] !== 0 || gap[1] !== 0) continue;
    const [kept, merged] = [callOf.get(first) as string, callOf.get(second)];
    for (const [id, call] of callOf) if (call === merged) callOf.set(id, kept);
  }
  return callOf;
}

function addTurns(model: LinearModel, first: VisitFlow, second: VisitFlow): Turns {
  const inOrder = addBinary(model);
  addAtMost(model, inOrder, first.made);
  addAtMost(model, inOrder, second.made);
  addLeastGap(model, first, second, first.visit.minutes, minus(first.made, inOrder));
  addLeastGap(model, second, first, second.visit.minutes, inOrder);
  return { first: first.visit, second: second.visit, inOrder };
}

/** `to` starts at least `least` minutes after `from`, unless either is left out or `waived` is 1. */
function addLeastGap(model: LinearModel, from: VisitFlow, to: VisitFlow, least: number, waived: Sum = []): void {
  const [first, last] = [allowedStarts(to.visit)[0]?.[0], allowedStarts(from.visit).at(-1)?.[1]];
  if (first === undefined || last === undefined || first - last >= least) return;
  // A visit that is left out stands in with a time at which it cannot trouble the other.
  const later = [...to.start, ...times(last + least, to.leftOut)];
  const earlier = [...from.start, ...times(first - least, from.leftOut)];
  model.addRow(least, Infinity, [...minus(later, earlier), ...times(least + last - first, waived)]);
}
