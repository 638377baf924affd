import type { Day, Link, Visit } from "../../model/day.ts";
import { groupBy } from "../../model/lists.ts";
import type { PlacedVisit } from "../../model/plan.ts";
import { linkedWindows, withoutStarts } from "../../model/window-sets.ts";
import type { DayIndex } from "../day-index.ts";
import type { Explanation } from "./explanation.ts";

/** The visits that are beyond planning, by id. */
export type Fixed = Map<string, PlacedVisit>;

/** A day in which what the fixed visits demand of the others has become plain rules on those. */
export interface Held {
  day: Day;
  barred: DayIndex["barred"];
  /** By visit that a fixed one restricts: the explanation, should that leave it no place. */
  restricted: Map<string, Explanation>;
}

/** The links between visits that are still to be planned. */
export function openLinks({ day, past }: DayIndex, fixed: Fixed): Link[] {
  const isOpen = (id: string): boolean => !fixed.has(id) && !past.calledOff.has(id);
  return day.links.filter(({ first, second }) => isOpen(first) && isOpen(second));
}

function heldByLink({ say }: DayIndex, open: string, done: PlacedVisit, { gap, nurse }: Link): Explanation {
  const who = { any: "", same: " with the same nurse", different: " with a different nurse" }[nurse];
  const began = `${say.visit(done.visit)} began at ${say.time(done.start)}`;
  return {
    reason: "link",
    detail: `${began}, and ${say.visit(open)} no longer fits at a gap of ${say.gap(gap)} from it${who}.`,
    conflictsWith: [done.visit],
  };
}

function heldByCalls({ say }: DayIndex, open: string, others: string[]): Explanation {
  const underWay = `${say.visits(others, "or")}, already under way${say.reference("rules.oneAtATime")}`;
  return {
    reason: "capacity",
    detail: `${say.visit(open)} no longer fits without overlapping ${underWay}.`,
    conflictsWith: others,
  };
}

/** Changes `visit`, which is a copy. */
function bind({ barred }: Held, link: Link, visit: Visit, anchor: PlacedVisit): void {
  visit.startWindows = linkedWindows(visit.startWindows, link, visit.id, anchor.start);
  if (link.nurse === "different") barred.set(visit.id, [...(barred.get(visit.id) ?? []), anchor.nurse]);
  if (link.nurse !== "same") return;
  if ((visit.pin?.nurse ?? anchor.nurse) !== anchor.nurse) visit.startWindows = [];
  visit.pin = { ...visit.pin, nurse: anchor.nurse };
}

function bindLinks(index: DayIndex, fixed: Fixed, held: Held, open: Map<string, Visit>): void {
  const { restricted } = held;
  for (const link of index.day.links) {
    const anchor = fixed.get(link.first) ?? fixed.get(link.second);
    const visit = open.get(link.first) ?? open.get(link.second);
    if (!anchor || !visit || visit.startWindows.length === 0) continue;
    bind(held, link, visit, anchor);
    if (visit.startWindows.length === 0 || !restricted.has(visit.id))
      restricted.set(visit.id, heldByLink(index, visit.id, anchor, link));
  }
}

function keepCallsApart(index: DayIndex, fixed: Fixed, { restricted }: Held, open: Map<string, Visit>): void {
  const visitOf = ({ visit }: PlacedVisit): Visit => index.visits.get(visit) as Visit;
  const underWay = groupBy(
    [...fixed.values()].filter(({ end }) => end > index.past.now),
    (stop) => visitOf(stop).patient,
  );
  for (const visit of open.values()) {
    const rivals = (underWay.get(visit.patient) ?? []).filter((stop) => index.calls.areSeparate(visit, visitOf(stop)));
    const before = JSON.stringify(visit.startWindows);
    for (const { start, end } of rivals)
      visit.startWindows = withoutStarts(visit.startWindows, start - visit.minutes, end);
    const others = rivals.map((stop) => stop.visit);
    if (JSON.stringify(visit.startWindows) !== before) restricted.set(visit.id, heldByCalls(index, visit.id, others));
  }
}

export function heldBy(index: DayIndex, fixed: Fixed): Held {
  const visits = index.day.visits.map((visit) => ({ ...visit }));
  const held: Held = {
    day: { ...index.day, visits, links: openLinks(index, fixed) },
    barred: new Map(),
    restricted: new Map(),
  };
  const open = new Map(visits.filter(({ id }) => !fixed.has(id)).map((visit) => [visit.id, visit]));
  bindLinks(index, fixed, held, open);
  if (index.day.rules.oneAtATime) keepCallsApart(index, fixed, held, open);
  return held;
}
