import type { Nurse, Visit } from "../../model/day.ts";
import { breaksOf, type Interval, type PlannedShift } from "../../model/plan.ts";
import type { DayIndex } from "../day-index.ts";
import {
  type Breach,
  type Concerned,
  differs,
  exceeds,
  type Fault,
  faultsAbout,
  isSameTime,
  overlaps,
} from "../faults.ts";
import { type MeasuredShift, madeIn } from "../measure.ts";
import { countable } from "../passage.ts";

const HOW_TO_CORRECT = "To say how it really went, re-plan.";

function* lostVisitFaults({ past, say, visits }: DayIndex, was: PlannedShift, is?: MeasuredShift): Generator<Fault> {
  for (const { visit, ...times } of was.visits) {
    if (!visits.has(visit) || !past.holds(visit, times.start)) continue;
    if (is?.stops.some((stop) => stop.visit.id === visit && isSameTime(stop, times))) continue;
    const began = `${say.visit(visit)} began at ${say.time(times.start)} with ${say.nurse(was.nurse)}`;
    const message = `${began}, and an edit cannot change that. ${HOW_TO_CORRECT}`;
    yield { rule: "past-changed", nurse: was.nurse, shift: was.shift, visits: [visit], message };
  }
}

function* backdatedVisitFaults({ past, say }: DayIndex, shift: MeasuredShift): Generator<Fault> {
  for (const { visit, start } of madeIn(shift).filter(({ visit, isPast }) => isPast && !past.hadBegun(visit.id))) {
    const message = `${say.visit(visit.id)} is put at ${say.time(start)}, but had not begun by ${say.time(past.now)}. ${HOW_TO_CORRECT}`;
    yield { rule: "past-changed", nurse: shift.nurse.id, shift: shift.shift, visits: [visit.id], message };
  }
}

function* shiftBreaches({ past, say }: DayIndex, is: MeasuredShift, was?: PlannedShift): Generator<Breach> {
  const changed = (how: string): Breach => ["past-changed", `${say.shift(is.nurse, is.shift)} ${how}.`];
  const stays = (what: string, time: number): Breach =>
    changed(`${what} at ${say.time(time)}, and an edit cannot change that`);
  const gone = (what: string, time: number): Breach =>
    changed(`${what} at ${say.time(time)}, but it is ${say.time(past.now)} already`);
  const hasBegun = ({ start }: Interval): boolean => exceeds(past.now, start);
  const isUnderWay = was?.visits.some(({ visit, start }) => past.holds(visit, start)) || is.stops[0].isAttempt;
  if (was && isUnderWay) {
    if (differs(is.start, was.start)) yield stays("began", was.start);
    if (was.end < past.now && exceeds(was.end, is.end)) yield stays("ended", was.end);
  } else if (hasBegun(is) && !is.stops[0].isPast && exceeds(was?.start ?? Infinity, is.start))
    yield gone("starts", is.start);
  const [had, has] = [was ? breaksOf(was) : [], is.breaks];
  const notIn = (breaks: Interval[]) => (pause: Interval) => !breaks.some((other) => isSameTime(pause, other));
  for (const pause of had.filter(hasBegun).filter(notIn(has))) yield stays("began a break", pause.start);
  for (const pause of has.filter(hasBegun).filter(notIn(had))) yield gone("is given a break", pause.start);
}

/** When and where the nurse can set off for another visit than was planned. A break is taken at the next door, if that could be reached. */
export function outsetOf(index: DayIndex, nurse: Nurse, shift: number): { time: number; place: string | undefined } {
  const { past, visits } = index;
  const was = past.issuedShift(nurse.id, shift);
  const stops = (was?.visits ?? []).filter(({ visit }) => visits.has(visit));
  const last = stops.findLast(({ visit, start }) => past.holds(visit, start));
  const next = stops.find(({ visit, start }) => !past.holds(visit, start));
  const pause = was && breaksOf(was).findLast(({ start }) => start < past.now && start >= (last?.start ?? 0));
  const [from, to] = index.basesOf(nurse, nurse.shifts[shift]);
  const [here, ahead] = [last, next].map((stop) => stop && index.placeOf(visits.get(stop.visit) as Visit));
  const hasDriven = pause && last && next && !exceeds(last.end + index.drive(nurse, here, ahead), pause.start);
  const isBack = was !== undefined && !next && was.end <= past.now && nurse.contract !== "firstVisit";
  const time = Math.max(past.now, past.heldUntil(nurse.id), last?.end ?? 0, pause?.end ?? 0);
  return { time, place: isBack ? to : hasDriven ? ahead : (here ?? from) };
}

/** The first visit to come must be within reach from where the day has left the nurse. */
function* reachFaults(index: DayIndex, is: MeasuredShift, was?: PlannedShift): Generator<Fault> {
  const [{ past, say }, { nurse, shift }] = [index, is];
  const about = (visit: string): Concerned => ({ nurse: nurse.id, shift, visits: [visit] });
  const [coming, begun] = [is.stops.filter(({ isPast }) => !isPast), is.breaks.filter(({ start }) => start < past.now)];
  const planned = was?.visits.find(({ visit, start }) => !past.holds(visit, start));
  for (const [at, stop] of coming.entries()) {
    const { visit, start } = stop;
    const starts = (): string => `${say.visit(visit.id)} starts at ${say.time(start)}`;
    const pause = begun.find((each) => overlaps(each, stop));
    if (pause) {
      const message = `${starts()}, but ${say.nurse(nurse.id)} is on a break until ${say.time(pause.end)}.`;
      yield { rule: "past-changed", ...about(visit.id), message };
    } else if (at === 0 && (planned?.visit !== visit.id || exceeds(planned.start, start))) {
      const { time, place } = outsetOf(index, nurse, shift);
      const arrival = time + countable(index.drive(nurse, place, index.placeOf(visit)));
      // Arriving too soon for the ordinary reasons is a fault of its own.
      if (!exceeds(arrival, start) || exceeds(stop.arrival, start)) continue;
      const message = `${starts()}, but ${say.nurse(nurse.id)} cannot be there before ${say.time(arrival)}.`;
      yield { rule: "arrival", ...about(visit.id), message };
    }
  }
}

function lostAttemptFaults({ past, say, visits }: DayIndex, shifts: MeasuredShift[]): Fault[] {
  const tried = new Set(
    shifts.flatMap(({ stops }) => stops.flatMap(({ visit, isAttempt }) => (isAttempt ? visit.id : []))),
  );
  return [...past.calledOff.values()].flatMap(({ visit, calledAt }): Fault[] => {
    if (calledAt === undefined || tried.has(visit) || !visits.has(visit)) return [];
    const message = `A nurse came for ${say.visit(visit)} at ${say.time(calledAt)}, and an edit cannot change that.`;
    return [{ rule: "past-changed", visits: [visit], message }];
  });
}

/**
 * What an edit of a day under way does to the part that has happened, by the record of the schedule as it was issued.
 * With `only`, the shifts are those of some nurses, and nobody else's are missed.
 */
export function pastFaults(index: DayIndex, shifts: MeasuredShift[], only?: Set<string>): Fault[] {
  const { past } = index;
  if (!past.issued) return [];
  const stated = ({ nurse, shift }: PlannedShift): MeasuredShift | undefined =>
    shifts.find((each) => each.nurse.id === nurse && each.shift === shift);
  return [
    ...past.issued.shifts
      .filter(({ nurse }) => (only ?? index.nurses).has(nurse))
      .flatMap((was) => [...lostVisitFaults(index, was, stated(was))]),
    ...(only ? [] : lostAttemptFaults(index, shifts)),
    ...shifts.flatMap((is) => {
      const was = past.issuedShift(is.nurse.id, is.shift);
      return [
        ...backdatedVisitFaults(index, is),
        ...faultsAbout({ nurse: is.nurse.id, shift: is.shift }, shiftBreaches(index, is, was)),
        ...reachFaults(index, is, was),
      ];
    }),
  ];
}

/** Whether what the shift as a whole breaks has happened: no visit is to come, and no edit has made it worse. */
export function isBeyondMending({ past }: DayIndex, shift: MeasuredShift): boolean {
  const { nurse, stops, end } = shift;
  if (!stops.every(({ isPast }) => isPast)) return false;
  if (!past.issued) return stops.some((stop) => past.excuses(nurse.id, stop.visit.id, stop));
  const was = past.issuedShift(nurse.id, shift.shift);
  if (!was || !shift.breaks.every((pause) => breaksOf(was).some((other) => isSameTime(pause, other)))) return false;
  return !differs(end, was.end) || !differs(end, Math.min(was.end, shift.passages[stops.length].arrival));
}
