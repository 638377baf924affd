import type { Day, Link, Nurse, Visit } from "../../model/day.ts";
import { listText } from "../../model/display-text.ts";
import type { UnassignedVisit } from "../../model/schedule.ts";
import { DayIndex } from "../day-index.ts";
import type { Wording } from "../wording.ts";
import { explainTime, tryAlone } from "./alone.ts";
import { decisiveBarrier, explainBarrier } from "./eligible.ts";
import type { Explanation } from "./explanation.ts";
import { explainGroup } from "./links.ts";
import { MadeInstead } from "./made-instead.ts";
import { Trials } from "./trials.ts";

const NURSES_NAMED = 3;

function explainCapacity(say: Wording, visit: Visit, able: Nurse[], isLinked: boolean): Explanation {
  const ids = able.map(({ id }, position) => (position < NURSES_NAMED ? say.nurse(id) : "others"));
  const it = isLinked ? "it and what is linked to it" : "it";
  return {
    reason: "capacity",
    detail: `${listText(ids, "or")} could make ${say.visit(visit.id)} on an empty day, but no room was found for ${it}.`,
  };
}

function bindsBoth(link: Link): boolean {
  return !link.whenBothMade;
}

/** Visits that links join, directly or through others, so that they are made all or none. */
export function groupsOf(trials: Trials, ids: string[]): string[][] {
  const unseen = new Set(ids);
  return Array.from(unseen, (root) => {
    const group = trials.reach([root], bindsBoth);
    for (const id of group) unseen.delete(id);
    return group;
  });
}

/** Why each of these visits is left out, in the order given, when all the others are made. None has a remedy yet. */
export function explainUnassigned(index: DayIndex, ids: string[]): UnassignedVisit[] {
  const trials = new Trials(index);
  const possible = new Set<string>();

  function explainAlone(visit: Visit): Explanation {
    const barrier = decisiveBarrier(index, visit);
    if (barrier) return explainBarrier(index, visit, barrier);
    const { able, nearest } = tryAlone(index, visit, NURSES_NAMED + 1);
    if (able.length === 0) return explainTime(index, visit, nearest);
    possible.add(visit.id);
    return explainCapacity(index.say, visit, able, trials.linksOf(visit.id).some(bindsBoth));
  }

  const entries = ids
    .map((id) => index.visits.get(id) as Visit)
    .map((visit) => ({ visit: visit.id, patient: visit.patient, priority: visit.priority, ...explainAlone(visit) }));
  const groups = groupsOf(trials, ids);
  const byOthers = new Map(groups.flatMap((group) => explainGroup(trials, group, possible)));
  const madeInstead = new MadeInstead(index, trials, new Set(ids));
  for (const group of groups.filter((own) => own.every((id) => possible.has(id) && !byOthers.has(id)))) {
    const explanation = madeInstead.explain(group);
    if (explanation) for (const id of group) byOthers.set(id, explanation);
  }
  return entries.map((entry) => ({ ...entry, ...byOthers.get(entry.visit), remedy: "" }));
}

/** The visits that could not be made even if the nurses had nothing else to do. */
export function impossibleVisits(day: Day, say?: Wording): UnassignedVisit[] {
  const ids = day.visits.map(({ id }) => id);
  return explainUnassigned(new DayIndex(day, { say }), ids).filter(({ reason }) => reason !== "capacity");
}
