import { BrokenPlanError, describePlan } from "../../checker/build-schedule.ts";
import { inspectSchedule } from "../../checker/check-schedule.ts";
import { DayIndex } from "../../checker/day-index.ts";
import { fieldsOf, Past } from "../../checker/past.ts";
import { readSchedule, statedIn } from "../../formats/read-schedule.ts";
import type { Day } from "../../model/day.ts";
import { InputError, type InputProblem, usageError } from "../../model/errors.ts";
import type { Reported } from "../../model/facts.ts";
import { sum } from "../../model/lists.ts";
import { NO_PROOF, placementsOf } from "../../model/plan.ts";
import type { News } from "../../model/replan-summary.ts";
import type { Asks, Effect, Moment, Revision } from "../../model/revision.ts";
import { leftOutOf, type Schedule } from "../../model/schedule.ts";
import { clock } from "../../solver/effort.ts";
import type { SolveOptions } from "../../solver/options.ts";
import { parseEarlier } from "../earlier.ts";
import { inPlaceOf } from "../news/news.ts";
import { publish } from "../publish.ts";
import { replan } from "../replan/replan.ts";
import { alternativesFor, disturbedBetween } from "./alternatives.ts";
import { asOption, DAY_ENDS, type Person, type ReadAsks, readAsks } from "./asks.ts";
import { renumbered } from "./changed-file.ts";
import { type Absences, absencesOn, asOf } from "./day-facts.ts";
import { dayInFile, daysOf, dayToSolve, type PlanDay } from "./days.ts";
import { datesOfFile, minutesInto, momentText, nowOf } from "./moments.ts";
import { withNewerFile } from "./newer-file.ts";
import { fileOf, type PlanResult, resultOfRevision } from "./revisions.ts";
import { undone } from "./undo.ts";
import { coverWishes, orphansOf, rotaWishes, untoldWishes, type Wishes } from "./wishes.ts";

/** So heavy that no saving pays for a change, and only a visit that would be left out does. */
const CHANGE_WEIGHT = 100;
const VISITS_PER_SECOND = 80;
const DEFAULT_SECONDS = [3, 9];
/** A day that only loses visits needs timing again, and no search. */
const TIMING_STEPS = 1;
/** From so many disturbed visits on, it is worth looking for someone to call in. */
const MANY_DISTURBED = 3;
const REPORTS = ["actual", "late", "missed", "cancel"] as const;

export interface ReviseOptions
  extends Asks,
    Pick<SolveOptions, "seconds" | "threads" | "seed" | "iterations" | "signal" | "changeWeight"> {
  /** A file saved from a day's board, or an edited schedule.xlsx or schedule.json. */
  edit?: Uint8Array;
  /** Takes the edit in spite of its faults. */
  force?: boolean;
  /** A newer file for some or all of the plan's days. */
  update?: Pick<Revision, "file" | "warnings" | "reading">;
  /** Gives an earlier revision, for `undo`. */
  recall?: (number: number) => Promise<Revision>;
}

export interface Revised {
  revision: Revision;
  result: PlanResult;
  /** From reading the edit. */
  warnings: InputProblem[];
}

/** What one day needs of the solver. */
interface Need extends Absences {
  reports: Reported;
  wishes: Wishes;
  /** Some visit may have to find a place. */
  needsSearch: boolean;
}

/** Carries what is asked through the plan's days in order, each within what the others then leave it. */
class Reviser {
  readonly next: Revision;
  readonly effects: Effect[] = [];
  private readonly options: ReviseOptions;
  private readonly asks: ReadAsks;
  private readonly now: Moment;
  /** The days before a newer file, whose rota it may have changed. */
  private readonly before: PlanDay[] | undefined;
  private days: PlanDay[];

  constructor(previous: Revision, next: Revision, asks: ReadAsks, now: Moment, options: ReviseOptions) {
    const schedules = daysOf(next).map(({ own }, at) => renumbered(own, next.schedules[at]));
    this.next = { ...next, schedules };
    this.options = options;
    this.asks = asks;
    this.now = now;
    this.before = options.update && daysOf(previous);
    this.days = daysOf(this.next);
  }

  async applyEdit(bytes: Uint8Array, at: number): Promise<InputProblem[]> {
    // Cover for the hours away that are asked with an edit is sought after it.
    const changes = this.next.changes.filter((change) => change.kind !== "busy" || !this.asks.changes.includes(change));
    const { own, rooms } = daysOf({ ...this.next, changes })[at];
    const { schedule: edited, warnings } = await readSchedule(own, bytes);
    const current = this.next.schedules[at];
    const since = this.nowOn(at) > 0 ? asOf(current, this.nowOn(at)) : current;
    this.set(
      at,
      publish(own, { ...edited, history: rooms }, { since: { ...since, history: rooms }, force: this.options.force }),
    );
    const placed = this.next.schedules[at].edit?.changes.map(({ visit }) => visit) ?? [];
    const { byHand = {} } = this.next;
    this.next.byHand = { ...byHand, [own.date]: [...new Set([...(byHand[own.date] ?? []), ...placed])] };
    return warnings;
  }

  async solveDays(): Promise<void> {
    const sizeOf = (at: number): number => (this.needOn(at)?.needsSearch ? this.days[at].own.visits.length : 0);
    const sizes = this.days.map((_, at) => sizeOf(at));
    const wanted = Math.ceil(sum(sizes, (size) => size) / VISITS_PER_SECOND);
    const seconds = this.options.seconds ?? Math.min(DEFAULT_SECONDS[1], Math.max(DEFAULT_SECONDS[0], wanted));
    const deadline = clock() + seconds;
    for (const at of this.days.keys()) {
      const need = this.needOn(at);
      if (!need) {
        const { date } = this.days[at].own;
        const isAsked = [...this.asks.changes, ...this.asks.returns].some((each) => each.date === date);
        if (this.before || isAsked) this.reissue(at);
        continue;
      }
      const size = this.days[at].own.visits.length;
      const share = size / (size + sum(sizes.slice(at + 1), (later) => later));
      await this.solve(at, need, Math.max(seconds / this.days.length / 4, share * (deadline - clock())));
    }
  }

  private nowOn(at: number): number {
    const { date, timeZone } = this.days[at].own;
    return Math.max(0, minutesInto(date, this.now, timeZone));
  }

  private isOver(at: number): boolean {
    return this.days.length > 1 && this.days[at].own.date < this.now.date;
  }

  private set(at: number, schedule: Schedule): void {
    this.next.schedules[at] = schedule;
    this.days = daysOf(this.next);
  }

  /** Faults that were forced stay, and are no reason to plan a day again. */
  private hasNewFaults(at: number, schedule: Schedule): boolean {
    const index = new DayIndex(this.days[at].cut, { past: new Past(asOf(schedule, this.nowOn(at)).facts) });
    const { faults } = inspectSchedule(index, { shifts: schedule.shifts, unassigned: schedule.unassigned }).verdict;
    return faults.length > (schedule.edit?.faults.length ?? 0);
  }

  private needOn(at: number): Need | undefined {
    if (this.isOver(at)) return undefined;
    const { asks, next, options, now } = this;
    const [{ own }, schedule] = [this.days[at], next.schedules[at]];
    const isToday = this.days.length === 1 || own.date === now.date;
    const reports: Reported = Object.fromEntries(
      REPORTS.flatMap((name) => (isToday && options[name]?.length ? [[name, options[name]]] : [])),
    );
    const absences = absencesOn(own, schedule, next.changes, asks.returns, this.nowOn(at));
    const gainsHands =
      asks.changes.some(({ kind, date }) => kind === "hours" && date === own.date) ||
      asks.returns.some(({ date }) => date === own.date);
    const wishes = {
      ...(gainsHands && untoldWishes(own, schedule, next.byHand?.[own.date])),
      ...rotaWishes(this.before?.[at].own, own),
    };
    const needsSearch =
      absences.absent.length + absences.back.length + Object.keys(wishes).length > 0 ||
      absences.earlier !== schedule ||
      !!(reports.actual ?? reports.late) ||
      (gainsHands && leftOutOf(schedule).length > 0) ||
      this.hasNewFaults(at, schedule);
    const isNeeded = needsSearch || absences.cancel.length + Object.keys(reports).length > 0;
    return isNeeded
      ? { ...absences, reports, wishes, needsSearch: needsSearch || leftOutOf(schedule).length > 0 }
      : undefined;
  }

  private async solve(at: number, need: Need, seconds: number): Promise<void> {
    const { next, options } = this;
    const { threads, seed, signal, changeWeight = CHANGE_WEIGHT } = options;
    const { absent, back, reports, earlier } = need;
    const [day, file] = [dayToSolve(this.days[at], next), fileOf(next)];
    const now = options.now === undefined ? asOf(earlier, this.nowOn(at)).facts.now : this.nowOn(at);
    const orphans = orphansOf(earlier, absent, now).filter(({ visit }) => !need.cancel.includes(visit));
    const wishes = { ...coverWishes(file, day, orphans, next.schedules, next.changes), ...need.wishes };
    const cancel = [...need.cancel, ...(reports.cancel ?? [])];
    const iterations = need.needsSearch ? options.iterations : TIMING_STEPS;
    const request = {
      ...reports,
      now,
      absent,
      back,
      cancel,
      wishes,
      disturbance: { excused: orphans.map(({ visit }) => visit) },
      changeWeight,
      seconds,
      threads,
      seed,
      iterations,
      signal,
    };
    const solved = await replan(day, { ...earlier, history: this.days[at].rooms } as Schedule, request);

    const disturbed = disturbedBetween(day, earlier, solved, orphans);
    const made = placementsOf(solved);
    const isDear = disturbed >= MANY_DISTURBED || orphans.some(({ visit }) => !made.has(visit));
    const dayWith = (changed: Day): Day => dayInFile(changed, this.days[at]);
    const alternatives = isDear && solved.facts ? alternativesFor(file, earlier, solved.facts, orphans, dayWith) : [];
    this.effects.push({ date: day.date, disturbed, alternatives });
    this.set(at, solved);
  }

  /** A changed day has other figures and no proof, even where nobody's place changes. A day that is over stays as it went. */
  private reissue(at: number): void {
    const [{ cut }, schedule] = [this.days[at], this.next.schedules[at]];
    const plan = this.nowOn(at) > 0 ? asOf(schedule, Math.min(DAY_ENDS, this.nowOn(at))) : schedule;
    const described = describePlan(cut, plan, NO_PROOF).schedule;
    const { pins, edit } = schedule;
    this.next.schedules[at] = { ...inPlaceOf(cut, parseEarlier(cut, schedule), described).schedule, pins, edit };
  }
}

function withPeopleTold(schedule: Schedule, told: ReadAsks["told"]): Schedule {
  const isUntold = ({ to, id }: Person): boolean =>
    told !== "all" && !told.some((each) => each.to === to && each.id === id);
  const untold = <Own extends News>(news: Own | undefined): Own | undefined =>
    news && {
      ...news,
      notices: news.notices.filter(isUntold),
      shiftChanges: news.shiftChanges?.filter(({ nurse }) => isUntold({ to: "nurse", id: nurse })),
    };
  const { told: beliefs, toTell, replan, edit } = schedule;
  return {
    ...schedule,
    told: beliefs?.filter(isUntold),
    toTell: toTell?.filter(isUntold),
    replan: untold(replan),
    edit: untold(edit),
  };
}

function asksForChange(options: ReviseOptions): boolean {
  const { away, back, hours, edit, update } = options;
  return (
    !!(edit ?? update) || [away, back, hours, ...REPORTS.map((name) => options[name])].some((list) => list?.length)
  );
}

/** A file from the board may also ask for hours, and say who is away. */
function withAsksOf(saved: Record<string, unknown>, options: ReviseOptions): ReviseOptions {
  const texts = (list: unknown): string[] => (Array.isArray(list) ? list.map(String) : []);
  const { away, hours } = fieldsOf(saved.asks);
  return {
    ...options,
    away: [...texts(away), ...(options.away ?? [])],
    hours: [...texts(hours), ...(options.hours ?? [])],
  };
}

function assertReportable(file: Day, now: Moment, options: ReviseOptions): void {
  const name = REPORTS.find((each) => options[each]?.length);
  const dates = datesOfFile(file);
  if (name && dates.length > 1 && !dates.includes(now.date))
    throw usageError(
      `It is now ${momentText(now)}, which is on none of the plan's days. Give --now with a date.`,
      name,
    );
}

async function changed(previous: Revision, now: Moment, given: ReviseOptions): Promise<Omit<Revised, "result">> {
  const saved = given.edit ? await statedIn(given.edit) : {};
  const options = withAsksOf(saved, given);
  const update = options.update && {
    ...options.update,
    file: withNewerFile(previous.file, options.update.file, previous.schedules, now),
  };
  const base = { ...previous, ...update };
  assertReportable(base.file, now, options);
  const asks = readAsks(base.file, base.schedules, base.changes, now, { ...options, told: [] });
  const next = { ...base, number: previous.number + 1, parent: previous.number, now, changes: asks.standing };
  const reviser = new Reviser(previous, next, asks, now, options);
  const dates = datesOfFile(base.file);
  const at = dates.indexOf(typeof saved.date === "string" ? saved.date : dates.length === 1 ? dates[0] : "");
  if (options.edit && at < 0)
    throw usageError(`This is no schedule for a day from ${dates[0]} to ${dates.at(-1)}.`, "edit");
  const warnings = options.edit ? await reviser.applyEdit(options.edit, at) : [];
  await reviser.solveDays();
  return { revision: { ...reviser.next, effects: reviser.effects }, warnings };
}

async function earlierOf(previous: Revision, now: Moment, options: ReviseOptions): Promise<Revision> {
  if (asksForChange(options)) throw usageError("Undo by itself, and then ask for the other changes.", "undo");
  if (previous.parent === undefined || !options.recall)
    throw usageError("This is the plan as it was first made.", "undo");
  return undone(previous, await options.recall(previous.parent), now);
}

/**
 * The one way to change a plan: what is asked and what has happened give its next revision. Nothing moves that need not,
 * and the weekly rules hold. Telling people changes only whom to tell, and keeps the revision's number.
 */
export async function revise(previous: Revision, options: ReviseOptions): Promise<Revised> {
  const now = asOption("now", () => nowOf(previous.file, options.now, previous.now, Date.now()));
  const begun = previous.schedules.find(
    ({ date, facts }) =>
      date > now.date && (facts?.now ?? 0) > Math.max(0, minutesInto(date, now, previous.file.timeZone)),
  );
  if (begun && asksForChange(options))
    throw usageError(`The plan records that ${begun.date} has begun. Give a later time.`, "now");
  // Those who are named were told of the plan as it was, and not of what this call changes.
  const { told } = readAsks(previous.file, previous.schedules, [], now, { told: options.told });
  const current = { ...previous, schedules: previous.schedules.map((schedule) => withPeopleTold(schedule, told)) };
  const { revision, warnings } = options.undo
    ? { revision: await earlierOf(current, now, options), warnings: [] }
    : asksForChange(options)
      ? await changed(current, now, options)
      : { revision: current, warnings: [] };
  try {
    return { revision, result: resultOfRevision(revision), warnings };
  } catch (error) {
    // A newer file may owe visits on days that a revision does not choose.
    if (!(error instanceof BrokenPlanError && options.update)) throw error;
    throw new InputError(
      error.faults.map(({ message }) => ({ path: "update", message: `${message} Plan this file afresh.` })),
    );
  }
}
