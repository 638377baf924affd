import { keptVisits, NONE } from "../problem/problem.ts";
import type { Tour } from "../tour.ts";
import type { Workbench } from "./workbench.ts";

/** Replaces the routes with tours and times them afresh, dropping whatever breaks a rule. False if anything was dropped. */
export function load(bench: Workbench, tours: Tour[]): boolean {
  clear(bench);
  const attempt = (change: () => void): boolean => {
    change();
    return bench.keepIfWorkable();
  };
  const appendAll = (): void => {
    for (const tour of tours) append(bench, tour, tour.visits.keys());
    dropIncompleteGroups(bench);
  };
  if (!attempt(appendAll)) {
    for (const tour of tours) {
      if (attempt(() => append(bench, tour, tour.visits.keys()))) continue;
      for (const position of tour.visits.keys()) attempt(() => append(bench, tour, [position]));
    }
    if (!attempt(() => dropIncompleteGroups(bench))) clear(bench);
  }
  return holdsAll(bench, tours);
}

function clear(bench: Workbench): void {
  const { routes } = bench;
  const kept = keptVisits(routes.problem);
  for (let visit = 0; visit < routes.firstHead; visit++) {
    if (routes.routeOf[visit] !== NONE && !kept.has(visit)) routes.remove(visit);
  }
  for (let node = 0; node < routes.firstTail; node++) if (routes.routeOf[node] !== NONE) routes.setPause(node, 0);
  bench.keepIfWorkable();
}

/** Replaces the routes with tours that keep every rule, at the times that they have. False if some had to be dropped. */
export function resume(bench: Workbench, tours: Tour[]): boolean {
  const { routes, draft, timetable, retimer } = bench;
  clear(bench);
  for (const tour of tours) append(bench, tour, tour.visits.keys());
  if (holdsAll(bench, tours)) {
    for (const tour of tours) {
      routes.touch(routes.firstHead + tour.route);
      timetable.setTimes(tour);
      retimer.updateRoute(tour.route);
    }
    if (draft.settle()) {
      for (const { route } of tours) timetable.price(routes.nurseOfRoute[route]);
      routes.keep();
      return true;
    }
  }
  routes.undo();
  return load(bench, tours);
}

function holdsAll({ routes }: Workbench, tours: Tour[]): boolean {
  return tours.every(({ route, visits }) => visits.every((visit) => routes.routeOf[visit] === route));
}

function append({ routes, draft }: Workbench, { route, visits, starts }: Tour, positions: Iterable<number>): void {
  for (const position of positions) {
    if (routes.mayTake(route, visits[position])) draft.append(route, visits[position], starts[position]);
  }
}

export function dropIncompleteGroups({ routes }: Workbench): void {
  for (const { visits } of routes.problem.groups) {
    const placed = visits.filter((visit) => routes.routeOf[visit] !== NONE);
    if (placed.length < visits.length) for (const visit of placed) routes.remove(visit);
  }
}
