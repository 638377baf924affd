import type { Day, Link, Window } from "../../model/day.ts";
import { clipWindows } from "../../model/window-sets.ts";
import { ANY_NURSE, DIFFERENT_NURSE, type LinkTable, SAME_NURSE, TIME_EPSILON } from "./problem.ts";

const NARROWING_PASSES = 10;

interface LinkEnd {
  other: number;
  /** The position of the opposite end among the other visit's. */
  position: number;
  least: number;
  most: number;
  rule: number;
  isOptional: boolean;
}

export function linkTable(day: Day, links: Link[], visitIndex: Map<string, number>): LinkTable {
  const ends: LinkEnd[][] = day.visits.map(() => []);
  for (const link of links) {
    const [first, second] = [link.first, link.second].map((id) => visitIndex.get(id) as number);
    const rule = nurseRule(link, day.visits[first].minutes, day.visits[second].minutes);
    const terms = { rule, isOptional: link.whenBothMade === true };
    ends[second].push({ other: first, position: ends[first].length, least: link.gap[0], most: link.gap[1], ...terms });
    ends[first].push({
      other: second,
      position: ends[second].length - 1,
      least: -link.gap[1],
      most: -link.gap[0],
      ...terms,
    });
  }
  const first = new Int32Array(ends.length + 1);
  ends.forEach((own, visit) => {
    first[visit + 1] = first[visit] + own.length;
  });
  const all = ends.flat();
  return {
    first,
    other: Int32Array.from(all, (end) => end.other),
    opposite: Int32Array.from(all, (end) => first[end.other] + end.position),
    least: Float64Array.from(all, (end) => end.least),
    most: Float64Array.from(all, (end) => end.most),
    rule: Int8Array.from(all, (end) => end.rule),
    isOptional: Uint8Array.from(all, (end) => Number(end.isOptional)),
  };
}

/** Visits that must overlap need two nurses, whether or not the link says so. */
function nurseRule({ gap, nurse }: Link, firstMinutes: number, secondMinutes: number): number {
  if (nurse === "same") return SAME_NURSE;
  const mustOverlap = gap[1] < firstMinutes - TIME_EPSILON && gap[0] > TIME_EPSILON - secondMinutes;
  return nurse === "different" || mustOverlap ? DIFFERENT_NURSE : ANY_NURSE;
}

export function allowsNurses(rule: number, nurse: number, otherNurse: number): boolean {
  return rule !== (nurse === otherNurse ? DIFFERENT_NURSE : SAME_NURSE);
}

/** The sets of visits that are made all or none. A visit with only optional links is a set of its own. */
export function linkedSets(links: LinkTable): number[][] {
  const seen = new Uint8Array(links.first.length - 1);
  const sets: number[][] = [];
  for (let visit = 0; visit < seen.length; visit++) {
    if (seen[visit]) continue;
    seen[visit] = 1;
    const set = [visit];
    for (const member of set) {
      for (let end = links.first[member]; end < links.first[member + 1]; end++) {
        if (links.isOptional[end] || seen[links.other[end]]) continue;
        set.push(links.other[end]);
        seen[links.other[end]] = 1;
      }
    }
    sets.push(set);
  }
  return sets;
}

/** Cuts from the windows of `visits` the starts that leave a linked visit none. */
export function narrowByLinks(links: LinkTable, windows: Window[][], visits: number[]): void {
  for (let pass = 0; pass < Math.min(NARROWING_PASSES, visits.length); pass++) {
    for (const visit of visits) {
      for (let end = links.first[visit]; end < links.first[visit + 1]; end++) {
        if (links.isOptional[end]) continue;
        const theirs = windows[links.other[end]];
        const from = (theirs[0]?.[0] ?? Infinity) + links.least[end];
        const to = (theirs.at(-1)?.[1] ?? -Infinity) + links.most[end];
        windows[visit] = clipWindows(windows[visit], from, to);
      }
    }
  }
}
