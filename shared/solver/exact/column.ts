import type { Problem } from "../problem/problem.ts";
import { handedTo, nurseCost, toursByNurse } from "../solution.ts";
import type { Tour } from "../tour.ts";

/** One nurse's whole day. Any nurse interchangeable with `twin` can work it. */
export interface Column {
  twin: number;
  tours: Tour[];
  visits: number[];
  /** Beyond that of the nurse idle, so it can be negative, and without the worst visit's term. */
  cost: number;
  /** Where starts have tolls: the cell of each visit, and what the day costs on the grid with those. */
  timetable?: { cells: number[]; cost: number };
}

export interface Candidate extends Column {
  surcharge: number;
}

/** A day of a fractional schedule, and how much of it is worked. */
export interface Part {
  column: Column;
  share: number;
}

export function columnOf(problem: Problem, tours: Tour[], cost: number = nurseCost(problem, tours)): Column {
  const { twin } = problem.nurses[problem.routes[tours[0].route].nurse];
  return { twin, tours, visits: tours.flatMap((tour) => tour.visits), cost };
}

export function columnsOf(problem: Problem, tours: Tour[]): Column[] {
  return [...toursByNurse(problem, tours).values()].map((own) => columnOf(problem, own));
}

/** The nurses of each kind, by their first. */
export function twinsOf(problem: Problem): Map<number, number[]> {
  const twins = new Map<number, number[]>();
  problem.nurses.forEach(({ twin }, nurse) => {
    twins.set(twin, [...(twins.get(twin) ?? []), nurse]);
  });
  return twins;
}

/** Gives each column to a nurse of its own. */
export function toursOfColumns(problem: Problem, columns: Column[]): Tour[] {
  const free = twinsOf(problem);
  return columns.flatMap((column) => handedTo(problem, column.tours, free.get(column.twin)?.shift() as number));
}

export function prizeOf(visits: number[], prizes: Float64Array): number {
  let total = 0;
  for (const visit of visits) total += prizes[visit];
  return total;
}
