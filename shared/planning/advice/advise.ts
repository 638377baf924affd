import { setImmediate as nextTurn } from "node:timers/promises";
import { DayIndex } from "../../checker/day-index.ts";
import { sum } from "../../checker/measure.ts";
import { groupsOf } from "../../checker/reasons/explain.ts";
import { Trials } from "../../checker/reasons/trials.ts";
import type { Day, Visit } from "../../model/day.ts";
import type { Schedule, UnassignedVisit } from "../../model/schedule.ts";
import { clock } from "../../solver/effort.ts";
import type { Commitments } from "../../solver/options.ts";
import { Neighbourhood } from "./neighbourhood.ts";
import { type Acceptance, RemedyFinder } from "./remedies.ts";

/** So many groups take turns at each kind of remedy, so that a deadline leaves each of them one. */
const GROUPS_AT_ONCE = 12;

export interface AdviceOptions {
  /** On the solver's clock. */
  until: number;
  signal?: AbortSignal;
  commitments?: Commitments;
  accepts?: Acceptance;
}

/** The schedule with remedies for the visits that it leaves out, as far as time allows. The most important come first. */
export async function withRemedies<Result extends Schedule>(
  day: Day,
  schedule: Result,
  options: AdviceOptions,
): Promise<Result> {
  const { until, signal, commitments, accepts = () => true } = options;
  const index = new DayIndex(day);
  const { shifts, unassigned } = schedule;
  const setting = { index, shifts, neighbourhood: new Neighbourhood(index, shifts), commitments, until };
  const priorityOf = (group: Visit[]): number => sum(group, ({ priority }) => priority);
  const waiting = groupsOf(
    new Trials(index),
    unassigned.map(({ visit }) => visit),
  )
    .map((ids) => ids.map((id) => index.visits.get(id) as Visit))
    .sort((a, b) => priorityOf(b) - priorityOf(a));
  const hasTime = (): boolean => clock() < until && !signal?.aborted;
  const finders = new Map<string, RemedyFinder>();
  while (waiting.length > 0 && hasTime()) {
    const turns = waiting.splice(0, GROUPS_AT_ONCE).map((group) => {
      const finder = new RemedyFinder(setting, group, accepts);
      for (const { id } of group) finders.set(id, finder);
      return finder.steps();
    });
    for (let steps = turns.shift(); steps && hasTime(); steps = turns.shift()) {
      if (!steps.next().done) turns.push(steps);
      await nextTurn();
    }
  }
  const advised = (entry: UnassignedVisit): UnassignedVisit => {
    const remedies = finders.get(entry.visit)?.remediesFor(entry.visit) ?? [];
    return remedies.length > 0 ? { ...entry, remedy: remedies[0].sentence, remedies } : entry;
  };
  return { ...schedule, unassigned: unassigned.map(advised) };
}
