import { DayIndex } from "../checker/day-index.ts";
import type { Fault } from "../checker/faults.ts";
import { Past } from "../checker/past.ts";
import { PlainWording } from "../checker/plain-wording.ts";
import { refitShifts } from "../formats/edited-schedule/refit.ts";
import { digest } from "../model/calendar-keys.ts";
import type { Day } from "../model/day.ts";
import { groupBy } from "../model/lists.ts";
import {
  breaksOf,
  type PlacedVisit,
  type Plan,
  type PlannedShift,
  placedVisits,
  withAttemptsAsVisits,
} from "../model/plan.ts";
import type { Earlier } from "./earlier.ts";
import { hasMoved } from "./news/changes.ts";

/** Tells one issue of a day's schedule from the others, by who goes where and when. */
export function issueOf(plan: Plan): string {
  const stops = placedVisits(plan).map(({ visit, nurse, start }) => `${visit} ${nurse} ${start.toFixed(2)}`);
  return digest(stops.sort()).slice(0, 12);
}

/** Whether the edit was made on a schedule that `current` has since replaced. */
export function isStale(base: Plan, current: Earlier): boolean {
  return issueOf(base) !== issueOf(current) && (current.supersedes?.includes(issueOf(base)) ?? false);
}

function stopsOf({ shifts }: Plan): Map<string, PlacedVisit> {
  return new Map(placedVisits({ shifts: shifts.map(withAttemptsAsVisits) }).map((stop) => [stop.visit, stop]));
}

function isSameStop(a: PlacedVisit | undefined, b: PlacedVisit | undefined): boolean {
  return a && b ? a.nurse === b.nurse && !hasMoved(a.start, b.start) : a === b;
}

function roundText(shifts: PlannedShift[] = []): string {
  const times = ({ start, end }: { start: number; end: number }): string => `${start.toFixed(2)} ${end.toFixed(2)}`;
  return JSON.stringify(
    shifts.map((shift) => [
      times(shift),
      breaksOf(shift).map(times),
      shift.visits.map((stop) => stop.visit + times(stop)),
    ]),
  );
}

export interface Merge extends Plan {
  /** The visits that both have changed, each in its own way. */
  clashes: string[];
  /** What has changed since the edit's own schedule, the clashes first. */
  changedSince(): Fault[];
}

/** Applies to `current` what `edited` has changed in `base`. */
export function mergeEdit(day: Day, base: Earlier, edited: Earlier, current: Earlier): Merge {
  const index = new DayIndex(day, { past: new Past(current.facts) });
  const [was, ours, theirs] = [base, edited, current].map(stopsOf);
  const ids = [...new Set([was, ours, theirs].flatMap((stops) => [...stops.keys()]))];
  const isEdited = (id: string): boolean => !isSameStop(was.get(id), ours.get(id));
  const since = ids.filter((id) => !isSameStop(was.get(id), theirs.get(id)));
  const clashes = since.filter((id) => isEdited(id) && !isSameStop(ours.get(id), theirs.get(id)));
  const stops = ids.flatMap((id) => (index.visits.has(id) && (isEdited(id) ? ours : theirs).get(id)) || []);
  const byNurse = groupBy(stops, ({ nurse }) => nurse);
  const [before, own, latest] = [base, edited, current].map(({ shifts }) => groupBy(shifts, ({ nurse }) => nurse));

  const shifts = day.nurses.flatMap((nurse) => {
    const [old, mine, now] = [before, own, latest].map((rounds) => rounds.get(nurse.id) ?? []);
    if (roundText(old) === roundText(mine)) return now;
    if (roundText(old) === roundText(now) && old.every(({ shift }, at) => shift === now[at].shift)) return mine;
    const visits = (byNurse.get(nurse.id) ?? []).map(({ nurse: _, ...stop }) => stop);
    return refitShifts(index, { nurse, visits, typed: new Map(), original: now.map(withAttemptsAsVisits) });
  });

  function changedSince(): Fault[] {
    const say = new PlainWording(day);
    const text = (stop: PlacedVisit | undefined): string =>
      stop ? `with ${say.nurse(stop.nurse)} at ${say.time(stop.start)}` : "not made";
    return [...clashes, ...since.filter((id) => !clashes.includes(id))].map((id) => ({
      rule: "changed-since",
      visits: [id],
      message: `Since this edit's schedule, ${say.visit(id)} has changed: it was ${text(was.get(id))}, and is now ${text(theirs.get(id))}.`,
    }));
  }
  return { shifts, clashes, changedSince };
}
