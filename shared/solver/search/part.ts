import { clipWindows } from "../../model/window-sets.ts";
import { driveMinutes, type Group, NONE, type Problem, windowFields } from "../problem/problem.ts";
import { toursByNurse } from "../solution.ts";
import { startsOf } from "../timing/spacings.ts";
import type { Tour } from "../tour.ts";
import type { Random } from "./random.ts";

/** At most, a minute later in the day counts as this many minutes of driving when nurses are sorted into parts. */
const MOST_TIME_SHARE = 0.1;

/** Nurses shared out among threads, which can search at the same time and join their results. */
export interface Split {
  tours: Tour[];
  count: number;
  partOfNurse: Int32Array;
  /** The part that a visit is in, or that may try to place it; NONE if none may. */
  partOfVisit: Int32Array;
}

/** Splits the nurses along a random direction in place and time. */
export function split(problem: Problem, tours: Tour[], count: number, random: Random): Split {
  const position = randomDirection(problem, random);
  const working = [...toursByNurse(problem, tours)].map(([nurse, own]) => ({ nurse, at: position(own) }));
  const partOfNurse = Int32Array.from(problem.nurses, () => random.below(count));
  working.sort((a, b) => a.at - b.at);
  for (const [rank, { nurse }] of working.entries()) partOfNurse[nurse] = Math.floor((rank * count) / working.length);

  const partOfRoute = (route: number): number => partOfNurse[problem.routes[route].nurse];
  const partOfVisit = new Int32Array(problem.visitCount).fill(NONE);
  for (const { route, visits } of tours) for (const visit of visits) partOfVisit[visit] = partOfRoute(route);
  const leftOut = problem.groups.filter(({ visits }) => partOfVisit[visits[0]] === NONE);
  for (const { visits } of leftOut) {
    const candidates = problem.candidates[visits[0]];
    const part = partOfRoute(candidates[random.below(candidates.length)]);
    const belongs = (visit: number): boolean =>
      problem.candidates[visit].some((route) => partOfRoute(route) === part) &&
      tiedTo(problem, visit).every((other) => partOfVisit[other] === NONE || partOfVisit[other] === part);
    if (visits.every(belongs)) for (const visit of visits) partOfVisit[visit] = part;
  }
  return { tours, count, partOfNurse, partOfVisit };
}

function tiedTo({ links, rivals }: Problem, visit: number): number[] {
  return [...links.other.subarray(links.first[visit], links.first[visit + 1]), ...rivals[visit]];
}

function randomDirection(problem: Problem, random: Random): (tours: Tour[]) => number {
  const [from, to] = [0, 1].map(() => problem.place[random.below(problem.visitCount)]);
  const timeShare = MOST_TIME_SHARE * (2 * random.fraction() - 1);
  const distance = (a: number, b: number): number => driveMinutes(problem, problem.routes[0], a, b);
  return (tours) => {
    const positions = tours.flatMap(({ visits, starts }) =>
      visits.map(
        (visit, at) =>
          distance(from, problem.place[visit]) - distance(to, problem.place[visit]) + timeShare * starts[at],
      ),
    );
    return positions.reduce((sum, position) => sum + position, 0) / positions.length;
  };
}

export function toursIn(problem: Problem, { tours, partOfNurse }: Split, part: number): Tour[] {
  return tours.filter((tour) => partOfNurse[problem.routes[tour.route].nurse] === part);
}

/** The problem as one part sees it. Other parts' routes are closed, and their visits are in no group. */
export function restrict(problem: Problem, whole: Split, part: number): Problem {
  const isOurs = (route: number): boolean => whole.partOfNurse[problem.routes[route].nurse] === part;
  const groups = problem.groups.flatMap((group) => shareOf(group, whole, part));
  const groupOf = new Int32Array(problem.visitCount).fill(NONE);
  const candidates = problem.candidates.map((): Int32Array => NO_ROUTES);
  for (const [group, { visits }] of groups.entries()) {
    for (const visit of visits) [groupOf[visit], candidates[visit]] = [group, problem.candidates[visit].filter(isOurs)];
  }
  const routes = problem.routes.map((route, index) => (isOurs(index) ? route : { ...route, kept: [], closed: true }));
  return { ...problem, routes, groups, groupOf, candidates, ...windowsApart(problem, whole, part) };
}

const NO_ROUTES = new Int32Array();

/** A group that goes on in another part cannot be left out by this one. */
function shareOf({ visits, priority }: Group, { partOfVisit }: Split, part: number): Group[] {
  const own = visits.filter((visit) => partOfVisit[visit] === part);
  return own.length === 0 ? [] : [{ visits: own, priority: own.length === visits.length ? priority : Infinity }];
}

/** Each end of a tie between two parts may use half of its slack. */
function windowsApart(problem: Problem, whole: Split, part: number): Pick<Problem, "windows" | "opens" | "closes"> {
  const { links, rivals, minutes } = problem;
  const startOf = startsOf(problem, whole.tours);
  const windows = [...problem.windows];
  const hold = (visit: number, other: number, least: number, most: number): void => {
    if (whole.partOfVisit[other] === part || Number.isNaN(startOf[other])) return;
    const [start, gap] = [startOf[visit], startOf[visit] - startOf[other]];
    windows[visit] = clipWindows(
      windows[visit],
      start - Math.max(0, gap - least) / 2,
      start + Math.max(0, most - gap) / 2,
    );
  };
  for (const visit of toursIn(problem, whole, part).flatMap((tour) => tour.visits)) {
    for (let end = links.first[visit]; end < links.first[visit + 1]; end++)
      hold(visit, links.other[end], links.least[end], links.most[end]);
    for (const rival of rivals[visit]) {
      const isAfter = 2 * startOf[rival] + minutes[rival] < 2 * startOf[visit] + minutes[visit];
      hold(visit, rival, isAfter ? minutes[rival] : -Infinity, isAfter ? Infinity : -minutes[visit]);
    }
  }
  return windowFields(windows);
}
