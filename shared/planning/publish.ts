import { describePlan } from "../checker/build-schedule.ts";
import { checkSchedule } from "../checker/check-schedule.ts";
import { DayIndex } from "../checker/day-index.ts";
import type { Fault } from "../checker/faults.ts";
import { fieldsOf, pastIn } from "../checker/past.ts";
import { PlainWording } from "../checker/plain-wording.ts";
import type { Day } from "../model/day.ts";
import { InputError, quote } from "../model/errors.ts";
import type { Facts } from "../model/facts.ts";
import { asSolved } from "../model/history.ts";
import { packIssued, unpackIssued } from "../model/issued.ts";
import { NO_PROOF, placementsOf } from "../model/plan.ts";
import { type EditSummary, leftOutOf, type Schedule } from "../model/schedule.ts";
import { type Earlier, parseEarlier } from "./earlier.ts";
import { explainHeldBack } from "./held-back.ts";
import { keptCalendarKeys } from "./news/calendars.ts";
import { inPlaceOf } from "./news/news.ts";
import { isStale, mergeEdit } from "./stale-edit.ts";

export interface PublishOptions {
  /** Publish in spite of faults, unless they change the past. They then show on the report and on the run sheets concerned. */
  force?: boolean;
  /** The schedule that people have. Default: the edited one as it was issued, or if it does not tell, none. */
  since?: unknown;
}

export type PublishedSchedule = Schedule & { edit: EditSummary };

/** An edited schedule breaks a rule. The faults' messages name people as a coordinator knows them. */
export class FaultyScheduleError extends Error {
  override readonly name = "FaultyScheduleError";
  readonly faults: Fault[];

  constructor(faults: Fault[]) {
    super(faults.map(({ message }) => message).join("\n"));
    this.faults = faults;
  }
}

/** The schedule before the edit, if it still tells. */
export function asIssued(schedule: unknown): object | undefined {
  const issued = unpackIssued(fieldsOf(schedule).asIssued);
  return issued && { ...fieldsOf(schedule), ...issued };
}

function assertDate(day: Day, { date = day.date }: Earlier): void {
  if (date === day.date) return;
  throw new InputError([
    { path: "schedule.date", message: `The schedule is for ${quote(date)}, but the day is ${day.date}.` },
  ]);
}

/** A visit that was put in the past would count as made from then on, and a stale edit would undo somebody's work. */
export function mayBeForced(faults: Fault[]): boolean {
  return faults.every(({ rule }) => rule !== "past-changed" && rule !== "changed-since");
}

function knowsMore(facts: Facts | undefined, than: Facts): boolean {
  if (!facts || facts.now !== than.now) return facts !== undefined && facts.now > than.now;
  const entriesOf = ({ now: _, ...lists }: Facts): string[] =>
    Object.entries(lists).flatMap(([name, list]) => list.map((entry) => JSON.stringify([name, entry])));
  const known = new Set(entriesOf(than));
  return entriesOf(facts).some((entry) => !known.has(entry));
}

/** The past of the schedule that people have, unless the edited one comes from a later re-plan. So no edit unsays a fact. */
function knownPast(edited: Earlier, since: Earlier | undefined): Pick<Earlier, "facts" | "asIssued"> {
  if (since?.facts && !(asIssued(edited) && knowsMore(edited.facts, since.facts)))
    return { facts: since.facts, asIssued: asIssued(since) ? since.asIssued : packIssued(since) };
  return { facts: edited.facts, asIssued: edited.asIssued };
}

/**
 * A whole schedule from the decisions of an edited one, with what has changed and who must be told. Its other figures
 * are not read, since an edit outdates them. An edit of a schedule that `since` has replaced is applied to that one. Throws a FaultyScheduleError if it breaks a rule.
 */
export function publish(own: Day, stated: unknown, { force = false, since }: PublishOptions = {}): PublishedSchedule {
  const [edited, issued] = [parseEarlier(own, stated), asIssued(stated)];
  const earlier = parseEarlier(own, since ?? issued ?? { ...edited, shifts: [], unassigned: [] });
  const base = since !== undefined && issued ? parseEarlier(own, issued) : undefined;
  const isOutdated = base !== undefined && isStale(base, earlier);
  const { history } = isOutdated ? earlier : edited;
  const day = asSolved(own, { history });
  assertDate(day, edited);
  assertDate(day, earlier);
  const merge = isOutdated ? mergeEdit(day, base, edited, earlier) : undefined;
  if (merge?.clashes.length) throw new FaultyScheduleError(merge.changedSince());
  const plan = { shifts: (merge ?? edited).shifts, ...knownPast(edited, since === undefined ? undefined : earlier) };
  const { schedule: described, faults } = describePlan(day, plan, NO_PROOF, pastIn(plan));
  if (faults.length > 0 && !(force && mayBeForced(faults)))
    throw new FaultyScheduleError([
      ...checkSchedule(day, plan, new PlainWording(day)).faults,
      ...(merge?.changedSince() ?? []),
    ]);

  const calendarKeys = { ...keptCalendarKeys(new DayIndex(day), edited), ...earlier.calendarKeys };
  const { schedule, news } = inPlaceOf(
    day,
    { ...earlier, calendarKeys, history },
    explainHeldBack(own, day, described),
  );
  const [had, has] = [placementsOf(earlier), placementsOf(schedule)];
  const wasTakenOut = (visit: string): boolean => had.has(visit) || (earlier.edit?.takenOut.includes(visit) ?? false);
  const takenOut = leftOutOf(schedule)
    .filter(({ visit, reason }) => reason === "capacity" && wasTakenOut(visit))
    .map(({ visit }) => visit);
  const pinnedSince = merge ? (earlier.pins ?? []) : [];
  const pins = [...new Set([...(edited.pins ?? []), ...pinnedSince])].filter((visit) => has.has(visit));
  return {
    ...schedule,
    unassigned: schedule.unassigned.map((entry) =>
      takenOut.includes(entry.visit) ? { ...entry, detail: `${entry.visit} was taken out by hand.` } : entry,
    ),
    ...(pins.length > 0 && { pins }),
    // A schedule that replaces none begins its plan.
    ...(since === undefined && !issued && { revision: 0, supersedes: [], told: [], toTell: [] }),
    edit: { ...news, faults, takenOut },
  };
}
