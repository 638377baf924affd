import { isDeepStrictEqual } from "node:util";
import { daysAfter } from "../../model/dates.ts";
import type { Day } from "../../model/day.ts";
import { byId } from "../../model/lists.ts";
import { parseDay } from "../../model/parse-day.ts";
import type { Revision } from "../../model/revision.ts";
import { withCurrentIds } from "../../model/row-ids.ts";
import type { Schedule } from "../../model/schedule.ts";
import { clockFor } from "../../model/time.ts";
import { daysOf, type PlanDay } from "./days.ts";
import { minutesInto } from "./moments.ts";
import { idFrom, withNewerFile } from "./newer-file.ts";

/** What the user has changed in a day of a period. Its nurses' limits and faces are the plan's doing, and no change. */
export function editedDay({ own, cut }: PlanDay, given: Day): Day | undefined {
  const [ownNurses, cutNurses, patients] = [byId(own.nurses), byId(parseDay(cut).day.nurses), byId(own.patients)];
  const day = {
    ...given,
    nurses: given.nurses.map(
      (nurse) => (isDeepStrictEqual(nurse, cutNurses.get(nurse.id)) && ownNurses.get(nurse.id)) || nurse,
    ),
    patients: given.patients.map((patient) => ({ ...patient, knownNurses: patients.get(patient.id)?.knownNurses })),
  };
  const [is, was] = [day, own].map(({ replan: _, ...each }) => parseDay(each).day);
  return isDeepStrictEqual(is, was) ? undefined : is;
}

/**
 * A period's plan whose file has `given` for that day. A visit that now differs from its other days gets an id of its own,
 * which `renamed` has. The plan's schedule for the day is out of date.
 */
export function withDayFile(revision: Revision, given: Day): [next: Revision, renamed: Map<string, string>] {
  const { file, schedules } = revision;
  const at = schedules.findIndex(({ date }) => date === given.date);
  const edited = editedDay(daysOf(revision)[at], given);
  if (!edited) return [revision, new Map()];
  const newer = withNewerFile(file, edited, schedules, { date: daysAfter(file.date, -1), minutes: 0 });
  const [had, has] = [byId(given.visits), byId(newer.visits)];
  const renamed = new Map(
    given.visits.flatMap(({ id }): [string, string][] => {
      const own = idFrom(id, given.date);
      return has.has(own) && !had.has(own) ? [[id, own]] : [];
    }),
  );
  return [
    { ...revision, file: newer, schedules: schedules.with(at, withCurrentIds(given, schedules[at], renamed)) },
    renamed,
  ];
}

/** The plan with a schedule that says itself who is absent, and how far its day has come. */
export function withDayReplanned(revision: Revision, schedule: Schedule): Revision {
  const { date, timeZone, facts } = schedule;
  const hasCome = facts && facts.now > (revision.now ? Math.max(0, minutesInto(date, revision.now, timeZone)) : 0);
  return {
    ...revision,
    schedules: revision.schedules.map((each) => (each.date === date ? schedule : each)),
    changes: revision.changes.filter(
      (change) => change.date !== date || change.kind !== "absent" || facts?.absent.includes(change.id),
    ),
    now: hasCome ? { date, minutes: clockFor({ date, timeZone }).toWall(facts.now) } : revision.now,
  };
}
