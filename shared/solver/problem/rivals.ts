import type { Day } from "../../model/day.ts";
import { type Problem, TIME_EPSILON } from "./problem.ts";

/** By visit: the other visits of its patient that it must not overlap. */
export function rivalsOf(day: Day, problem: Problem, visitIndex: Map<string, number>): number[][] {
  if (!day.rules.oneAtATime) return day.visits.map(() => []);
  const { patientOf, visitsOfPatient, visitCount } = problem;
  const ends = day.links.map(({ first, second }) => [first, second].map((id) => visitIndex.get(id) as number));
  const atOnce = ends.filter((_, link) => day.links[link].gap.every((minutes) => minutes === 0));
  const call = callsOf(visitCount, atOnce);
  const pairOf = (a: number, b: number): number => Math.min(call[a], call[b]) * visitCount + Math.max(call[a], call[b]);
  const joined = new Set(ends.map(([first, second]) => pairOf(first, second)));
  const mayShare = (a: number, b: number): boolean =>
    a === b || day.visits[a].alongside || day.visits[b].alongside || joined.has(pairOf(a, b));
  return day.visits.map((_, visit) => visitsOfPatient[patientOf[visit]].filter((other) => !mayShare(visit, other)));
}

/** By visit: a number that it shares with the visits that start with it. */
function callsOf(visitCount: number, atOnce: number[][]): number[] {
  const parent = Array.from({ length: visitCount }, (_, visit) => visit);
  const root = (visit: number): number => {
    let node = visit;
    while (parent[node] !== node) node = parent[node];
    return node;
  };
  for (const [first, second] of atOnce) parent[root(second)] = root(first);
  return parent.map((_, visit) => root(visit));
}

/** Two visits whose windows keep them apart need no tie. */
export function dropDistantRivals(problem: Problem): void {
  problem.rivals = problem.rivals.map((own, visit) => own.filter((other) => mayOverlap(problem, visit, other)));
}

function mayOverlap({ opens, closes, minutes }: Problem, a: number, b: number): boolean {
  return opens[a] < closes[b] + minutes[b] - TIME_EPSILON && opens[b] < closes[a] + minutes[a] - TIME_EPSILON;
}
