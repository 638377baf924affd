import type { Link } from "../../model/day.ts";
import { startsTogether } from "../calls.ts";
import type { Wording } from "../wording.ts";
import type { Explanation } from "./explanation.ts";
import { obstacleClause } from "./obstacles.ts";
import { LARGEST_TRIAL, type Trials } from "./trials.ts";

function pairsIn(trials: Trials, group: string[]): string[][] {
  const pairs = trials.linksAmong(group).map(({ first, second }) => [first, second]);
  return [...new Map(pairs.map((pair) => [JSON.stringify(pair.toSorted()), pair])).values()];
}

function needsPartner(say: Wording, id: string, partner: string): Explanation {
  return {
    reason: "link",
    detail: `${say.visit(id)} is made only together with ${say.visit(partner)}, which cannot be made.`,
  };
}

function linkDemand(say: Wording, links: Link[]): string {
  if (links.length > 1) return "so that all their links hold";
  const [{ gap, nurse }] = links;
  const when = startsTogether(links[0]) ? "at the same time" : `with a gap of ${say.gap(gap)} between their starts`;
  return when + { any: "", same: " by the same nurse", different: " by different nurses" }[nurse];
}

/** What cannot be had of these linked visits, to follow "made". */
export function demandOn(trials: Trials, ids: string[]): string {
  const obstacle = trials.obstacleTo(ids);
  const { say } = trials.index;
  return linkDemand(say, trials.linksAmong(ids)) + (obstacle ? ` while ${obstacleClause(say, obstacle)}` : "");
}

function conflictIn(trials: Trials, ids: string[]): Explanation {
  const detail = `${trials.index.say.visits(ids)} could each be made alone, but not ${demandOn(trials, ids)}.`;
  return { reason: "link", detail };
}

/**
 * Explains the visits that their own group rules out: links make them all or none. `possible` holds the visits that
 * could be made alone. Empty if nothing is found against the group.
 */
export function explainGroup(trials: Trials, group: string[], possible: Set<string>): [string, Explanation][] {
  const impossible = group.find((id) => !possible.has(id));
  const parts = [...pairsIn(trials, group), ...(group.length > 2 && group.length <= LARGEST_TRIAL ? [group] : [])];
  const conflict = impossible === undefined ? parts.find((ids) => trials.areImpossible(ids)) : undefined;
  const blocked = impossible ?? conflict?.[0];
  if (blocked === undefined) return [];
  const inConflict = conflict && conflictIn(trials, conflict);
  return group
    .filter((id) => possible.has(id))
    .map((id) => [id, inConflict && conflict.includes(id) ? inConflict : needsPartner(trials.index.say, id, blocked)]);
}
