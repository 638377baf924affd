import { setImmediate as nextTurn } from "node:timers/promises";
import { checkSchedule } from "../../checker/check-schedule.ts";
import { DayIndex } from "../../checker/day-index.ts";
import { Past } from "../../checker/past.ts";
import { groupsOf } from "../../checker/reasons/explain.ts";
import { Trials } from "../../checker/reasons/trials.ts";
import type { Day, Visit } from "../../model/day.ts";
import type { History } from "../../model/history.ts";
import { sum } from "../../model/lists.ts";
import { withChanges } from "../../model/remedy.ts";
import { leftOutOf, type Schedule, type UnassignedVisit } from "../../model/schedule.ts";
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
  /** No remedy may take the rest or the weekly hours that this leaves. */
  history?: History;
  underWay?: { commitments: Commitments; accepts: Acceptance };
}

/** The schedule with remedies for the visits that it leaves out, as far as time allows. The most important come first. */
export async function withRemedies<Result extends Schedule>(
  day: Day,
  schedule: Result,
  options: AdviceOptions,
): Promise<Result> {
  const { until, signal, history, underWay } = options;
  const [commitments, shifts] = [underWay?.commitments, schedule.shifts];
  const accepts: Acceptance =
    underWay?.accepts ?? ((changes, plan) => checkSchedule(withChanges(day, changes), { ...plan, history }).valid);
  const index = new DayIndex(day, { past: new Past(commitments?.facts) });
  const setting = { index, shifts, neighbourhood: new Neighbourhood(index, shifts), commitments, until };
  const priorityOf = (group: Visit[]): number => sum(group, ({ priority }) => priority);
  const leftOut = new Set(leftOutOf(schedule).map(({ visit }) => visit));
  // On a day under way, a link may lead to a visit that has started or is called off.
  const links = day.links.filter(({ first, second }) => leftOut.has(first) && leftOut.has(second));
  const waiting = groupsOf(new Trials(new DayIndex({ ...day, links }, index, index)), [...leftOut])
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
  const isCutShort = !hasTime();
  const advised = (entry: UnassignedVisit): UnassignedVisit => {
    const remedies = finders.get(entry.visit)?.remediesFor(entry.visit) ?? [];
    if (remedies.length > 0) return { ...entry, remedy: remedies[0].sentence, remedies };
    return isCutShort && leftOutOf({ unassigned: [entry] }).length > 0 ? { ...entry, adviceCutShort: true } : entry;
  };
  return { ...schedule, unassigned: schedule.unassigned.map(advised) };
}
