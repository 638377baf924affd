import { Calls } from "../../checker/calls.ts";
import { mayServe } from "../../model/barriers.ts";
import type { Day, Patient } from "../../model/day.ts";
import { byId, groupBy } from "../../model/lists.ts";
import { existsOn, type Period } from "../../model/period.ts";
import { type PlacedVisit, placedVisits } from "../../model/plan.ts";
import type { Change } from "../../model/revision.ts";
import type { Schedule } from "../../model/schedule.ts";
import type { Wish } from "../../solver/options.ts";

export type Wishes = Record<string, Wish>;

/** A nurse who could cover on every later day is worth this share of one who has covered already. */
const FORESIGHT = 0.4;
/** Calls that start this near to each other on two days are the same call. */
const SAME_CALL_MINUTES = 90;

/** The visits of a schedule that its absent nurses have yet to start. */
export function orphansOf(schedule: Schedule, absent: string[], now: number): PlacedVisit[] {
  return placedVisits(schedule).filter(({ nurse, start }) => absent.includes(nurse) && start >= now);
}

/**
 * Draws each call of an absent nurse to whoever has taken it on other days, and to those who could on the days to come.
 * `schedules` are the plan's, one for each date.
 */
export function coverWishes(
  file: Day,
  day: Day,
  orphans: PlacedVisit[],
  schedules: Schedule[],
  changes: Change[],
): Wishes {
  const [visits, patients] = [byId(day.visits), byId(day.patients)];
  const absences = groupBy(
    changes.filter(({ kind }) => kind === "absent"),
    ({ id }) => id,
  );
  const datesAway = (id: string): string[] => (absences.get(id) ?? []).map(({ date }) => date);
  const stopsOn = new Map(
    schedules.map((schedule) => [schedule.date, groupBy(placedVisits(schedule), ({ patient }) => patient)]),
  );
  const wishes = orphans.flatMap(({ visit: id, nurse: absent, start, end }): [string, Wish][] => {
    const visit = visits.get(id);
    if (!visit) return [];
    const callsOn = (date: string): PlacedVisit[] =>
      (stopsOn.get(date)?.get(visit.patient) ?? []).filter((stop) => Math.abs(stop.start - start) <= SAME_CALL_MINUTES);
    const others = datesAway(absent).filter((date) => date !== day.date);
    const open = others.filter((date) => callsOn(date).some(({ nurse }) => nurse === absent));
    const covers = others.flatMap((date) => (open.includes(date) ? [] : callsOn(date).map(({ nurse }) => nurse)));
    const able = (file as Period).nurses.filter((nurse) =>
      mayServe(nurse, visit, patients.get(visit.patient) as Patient),
    );
    const shares = able.map(({ id: nurse, shifts }): [string, number] => {
      const isFree = (date: string): boolean =>
        !datesAway(nurse).includes(date) &&
        shifts.some((shift) => existsOn(date)(shift) && shift.available[0] <= start && end <= shift.available[1]);
      return [nurse, covers.includes(nurse) ? 1 : (FORESIGHT * open.filter(isFree).length) / Math.max(1, open.length)];
    });
    return [[id, { nurses: Object.fromEntries(shares) }]];
  });
  return Object.fromEntries(wishes);
}

/** Where a day gains hands, a change that nobody has been told of is best taken back, unless it was made by hand. */
export function untoldWishes(day: Day, { told = [] }: Schedule, byHand: string[] = []): Wishes {
  const [known, calls] = [byId(day.visits), new Calls(day)];
  const wishes = told.flatMap(({ to, visit, was }) => {
    if (to !== "patient" || !was || !known.has(visit)) return [];
    const wish = { nurses: Object.fromEntries(was.nurses.map((nurse) => [nurse, 1])), start: was.start };
    return calls.of(visit).flatMap(({ id }) => (byHand.includes(id) ? [] : [[id, wish]]));
  });
  return Object.fromEntries(wishes);
}

/** What the agency has changed in its own rota, a newer file asks of the plan. */
export function rotaWishes(before: Day | undefined, day: Day): Wishes {
  const old = byId(before?.visits ?? day.visits);
  const wishes = day.visits.flatMap(({ id, planned }): [string, Wish][] => {
    const was = old.get(id)?.planned;
    if (!planned?.nurse || (planned.nurse === was?.nurse && planned.start === was.start)) return [];
    return [[id, { nurses: { [planned.nurse]: 1 }, ...(planned.start !== was?.start && { start: planned.start }) }]];
  });
  return Object.fromEntries(wishes);
}
