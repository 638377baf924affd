import { driveMinutes, NO_WAY, NONE, type Problem, type Route, TIME_EPSILON } from "../problem/problem.ts";

/**
 * The minutes of driving of each way that windows allow from one visit to the next of a shift: the direct one, and
 * those by the places of appointments, which may be shorter. NO_WAY alone if there is none.
 */
export function drivesBetween(problem: Problem, route: Route, from: number, to: number): number[] {
  const drive = (here: number, there: number): number => driveMinutes(problem, route, here, there);
  const [origin, goal] = [problem.place[from], problem.place[to]];
  const { appointments } = problem.nurses[route.nurse];
  const drives = [drive(origin, goal)];
  if (appointments.length === 0) return drives;
  for (let first = 0; first < appointments.length; first++) {
    let [here, free, driven] = [origin, problem.opens[from] + problem.minutes[from], 0];
    for (const { start, end, place } of appointments.slice(first)) {
      if (place === NONE) continue;
      if (free + drive(here, place) > start + TIME_EPSILON) break;
      [here, free, driven] = [place, end, driven + drive(here, place)];
      if (free + drive(here, goal) <= problem.closes[to] + TIME_EPSILON) drives.push(driven + drive(here, goal));
    }
  }
  const possible = drives.filter((minutes) => minutes < NO_WAY);
  return possible.length > 0 ? possible : [NO_WAY];
}

export function leastDrive(problem: Problem, route: Route, from: number, to: number): number {
  if (problem.nurses[route.nurse].appointments.length > 0) return Math.min(...drivesBetween(problem, route, from, to));
  return driveMinutes(problem, route, problem.place[from], problem.place[to]);
}

/** Beside those of visits, the places that a drive between two visits of this route can lead to or come from. */
export function appointmentPlaces(problem: Problem, route: Route): number[] {
  return problem.nurses[route.nurse].appointments.map(({ place }) => place).filter((place) => place !== NONE);
}
