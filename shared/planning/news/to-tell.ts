import type { DayIndex } from "../../checker/day-index.ts";
import { groupBy } from "../../model/lists.ts";
import { type PlacedVisit, type Plan, placedVisits } from "../../model/plan.ts";
import { type Booking, DEFAULT_QUIET_MINUTES, type Tiding, type Told, type ToTell } from "../../model/to-tell.ts";
import { hasMoved } from "./changes.ts";

type Person = Pick<Told, "to" | "id">;
/** What a plan has for each person at each visit, by `keyOf`. */
type Diary = Map<string, Told & { was: Booking }>;

function keyOf({ to, id, visit }: Omit<Told, "was" | "patient">): string {
  return JSON.stringify([to, id, visit]);
}

/** A two-person call goes by its first visit, so that it is told once, and so that its nurses may swap halves unnoticed. */
function diaryOf(index: DayIndex, plan: Plan): Diary {
  const patientOf = ({ visit, patient = "" }: PlacedVisit): string => index.visits.get(visit)?.patient ?? patient;
  const callOf = (stop: PlacedVisit): string =>
    index.visits.has(stop.visit) ? index.calls.of(stop.visit)[0].id : String(stop.start);
  const calls = groupBy(placedVisits(plan), (stop) => JSON.stringify([patientOf(stop), callOf(stop)]));
  const entries = [...calls.values()].flatMap((stops) => {
    const [first] = stops;
    const visit = index.visits.has(first.visit) ? callOf(first) : first.visit;
    const [patient, was] = [patientOf(first), { start: first.start, nurses: stops.map(({ nurse }) => nurse).sort() }];
    const people: Person[] = [{ to: "patient", id: patient }, ...was.nurses.map((id): Person => ({ to: "nurse", id }))];
    return people.map((person) => ({ ...person, visit, patient, was }));
  });
  return new Map(entries.map((entry) => [keyOf(entry), entry]));
}

function haveSameNurses(a: Booking, b: Booking): boolean {
  return JSON.stringify(a.nurses) === JSON.stringify(b.nurses);
}

function isSame(a: Booking | null, b: Booking | null): boolean {
  return a && b ? !hasMoved(a.start, b.start) && haveSameNurses(a, b) : a === b;
}

/** What people believe once `plan` has replaced `earlier`, where that is not so. It adds up until they are told. */
export function toldAfter(index: DayIndex, earlier: Plan & { told?: Told[] }, plan: Plan): Told[] {
  const [before, after] = [diaryOf(index, earlier), diaryOf(index, plan)];
  const beliefs = new Map<string, Told>([
    ...[...after].map(([key, entry]): [string, Told] => [key, { ...entry, was: null }]),
    ...before,
    ...(earlier.told ?? []).map((entry): [string, Told] => [keyOf(entry), entry]),
  ]);
  return [...beliefs].flatMap(([key, entry]) => (isSame(entry.was, after.get(key)?.was ?? null) ? [] : entry));
}

function changeFor(index: DayIndex, told: Told, now: Booking | null, isMade: boolean): Tiding["change"] | undefined {
  const { to, visit, was } = told;
  const { day, past, visits } = index;
  if (!was) return "added";
  if (!now)
    return isMade ? "reassigned" : (past.calledOff.get(visit)?.how ?? (visits.has(visit) ? "leftOut" : "cancelled"));
  // Those who are at a call know its time.
  if (past.holds(visit, now.start) && haveSameNurses(was, now)) return undefined;
  if (to === "nurse") return hasMoved(was.start, now.start) ? "moved" : "partner";
  if (!haveSameNurses(was, now)) return "reassigned";
  return Math.abs(now.start - was.start) > (day.rules.quietMinutes ?? DEFAULT_QUIET_MINUTES) ? "moved" : undefined;
}

function timeOf({ before, after }: Tiding): number {
  return Math.min(before?.start ?? Infinity, after?.start ?? Infinity);
}

/** One entry for each person: nurses, then patients, each with the soonest news first. */
export function gathered(lists: ToTell[]): ToTell[] {
  const all = lists
    .flatMap(({ changes, ...person }) => changes.map((change) => ({ ...person, change })))
    .sort(
      (a, b) =>
        a.to.localeCompare(b.to) || a.change.date.localeCompare(b.change.date) || timeOf(a.change) - timeOf(b.change),
    );
  return [...groupBy(all, ({ to, id }) => `${to} ${id}`).values()].map((own) => ({
    to: own[0].to,
    id: own[0].id,
    changes: own.map(({ change }) => change),
  }));
}

/** Whom to tell what, by what they were last told. */
export function toTellOf(index: DayIndex, plan: Plan, told: Told[] = []): ToTell[] {
  if (told.length === 0) return [];
  const diary = diaryOf(index, plan);
  const ofPatients = new Map(told.flatMap(({ to, visit, was }) => (to === "patient" ? [[visit, was]] : [])));
  const lists = told.flatMap((entry): ToTell[] => {
    const { to, id, visit, patient, was } = entry;
    const before = was ?? (to === "nurse" ? (ofPatients.get(visit) ?? null) : null);
    const [own, call] = [entry, { to: "patient", id: patient, visit } as const].map(
      (each) => diary.get(keyOf(each))?.was ?? null,
    );
    const change = changeFor(index, entry, own, call !== null);
    // Only the patient need hear that a call was missed, since the nurse was at the door.
    if (!change || (change === "missed" && to === "nurse")) return [];
    return [{ to, id, changes: [{ date: index.day.date, visit, patient, change, before, after: own ?? call }] }];
  });
  return gathered(lists);
}
