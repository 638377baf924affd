import type { LinearModel } from "./linear-model.ts";
import type { PathFlow } from "./path-flow.ts";
import { addAtMost, addBinary, addEqual, addSwitchedTime, type Sum, takenOf, times } from "./sums.ts";

/** What ends a stretch. `start` is 0 unless it is taken. */
export interface Rest {
  taken: Sum;
  start: Sum;
  minutes: number;
}

interface Stretch {
  from: Rest;
  to: Rest;
  taken: Sum;
  start: Sum;
  /** The minutes of rests other than breaks that lie before it. */
  rested: Sum;
}

export interface Stretches {
  /** Binaries that settle the order of the rests. */
  order: Sum;
  /** By break: the minutes of other rests before it, if it is taken. Empty where they do not count. */
  restedBefore: Sum[];
}

/** By position in the shift's list. */
export function breaksIn({ breakRule, pauses }: PathFlow): Rest[] {
  return breakRule.breaks.map(({ minutes }, position) => {
    const ways = pauses.filter((pause) => pause.position === position);
    return { taken: takenOf(ways), start: ways.flatMap((pause) => pause.start), minutes };
  });
}

export function unpaidAppointmentsIn({ diary, arcs }: PathFlow): Rest[] {
  return diary.appointments.flatMap((appointment) => {
    const taken = takenOf(arcs.filter((arc) => arc.appointments.includes(appointment)));
    if (appointment.paid || taken.length === 0) return [];
    return [{ taken, start: times(appointment.start, taken), minutes: appointment.minutes }];
  });
}

/** Visits that include a break, and unpaid appointments. */
export function otherRestsIn(path: PathFlow): Rest[] {
  const sittings = path.stops.filter(({ visit }) => visit.includesBreak);
  const visits = sittings.map(({ made, start, visit }) => ({ taken: made, start, minutes: visit.minutes }));
  return [...visits, ...unpaidAppointmentsIn(path)];
}

export function minutesIn(rests: Rest[]): Sum {
  return rests.flatMap(({ minutes, taken }) => times(minutes, taken));
}

/**
 * A second unit of flow, from the shift's start through every rest that is taken to its end. Its arcs are the
 * stretches. Only rests of no length can form a cycle apart from it, and to pass them by gains nothing.
 */
export function addStretches(model: LinearModel, path: PathFlow): Stretches {
  const { breakRule, maxStretch, worked, earliestStart, latestEnd } = path;
  const [breaks, others] = [breaksIn(path), otherRestsIn(path)];
  const counted = breakRule.isListed && breaks.length > 0 ? others : [];
  if (maxStretch >= path.longestSpan && counted.length === 0) return { order: [], restedBefore: [] };

  const [opening, closing] = [path.start, path.end].map((start): Rest => ({ taken: worked, start, minutes: 0 }));
  const mostRested = counted.length > 0 ? latestEnd - earliestStart : 0;
  const stretches = successions([opening, ...breaks], others, closing).map(([from, to]): Stretch => {
    const taken = addBinary(model);
    const start = addSwitchedTime(model, taken, [earliestStart, latestEnd]);
    return { from, to, taken, start, rested: addSwitchedTime(model, taken, [0, mostRested]) };
  });
  const restedBefore = (rest: Rest): Sum => stretches.flatMap(({ to, rested }) => (to === rest ? rested : []));

  for (const rest of [opening, ...breaks, ...others]) {
    const onward = stretches.filter(({ from }) => from === rest);
    addEqual(model, rest.taken, takenOf(onward));
    addEqual(model, [...rest.start, ...minutesIn([rest])], startOf(onward));
    if (counted.length === 0) continue;
    const restedAfter = onward.flatMap(({ rested }) => rested);
    addEqual(model, [...restedBefore(rest), ...minutesIn(counted.includes(rest) ? [rest] : [])], restedAfter);
  }
  for (const rest of [...breaks, ...others, closing]) {
    const inward = stretches.filter(({ to }) => to === rest);
    addEqual(model, rest.taken, takenOf(inward));
    addAtMost(model, startOf(inward), rest.start);
    if (maxStretch < Infinity) addAtMost(model, rest.start, [...startOf(inward), ...times(maxStretch, rest.taken)]);
  }
  return { order: takenOf(stretches), restedBefore: breaks.map(restedBefore) };
}

/** The pairs of rests that may follow each other. Those of `inOrder` keep it, and the first of them opens the shift. */
function successions(inOrder: Rest[], others: Rest[], closing: Rest): [Rest, Rest][] {
  const pairs = (from: Rest, next: Rest[]): [Rest, Rest][] =>
    [...next, ...others, closing].flatMap((to): [Rest, Rest][] => (to === from ? [] : [[from, to]]));
  return [
    ...inOrder.flatMap((from, at) => pairs(from, inOrder.slice(at + 1, at + 2))),
    ...others.flatMap((from) => pairs(from, inOrder.slice(1))),
  ];
}

function startOf(stretches: Stretch[]): Sum {
  return stretches.flatMap(({ start }) => start);
}
