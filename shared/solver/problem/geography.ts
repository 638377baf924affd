import type { Day } from "../../model/day.ts";
import { numbered } from "../../model/lists.ts";
import { travelFor } from "../../model/travel.ts";
import { NO_WAY, type TravelMatrix } from "./problem.ts";
import { sharedReals, sharedSingles } from "./shared-arrays.ts";

/** The place of a nurse without a home: no minutes from anywhere. */
export const NOWHERE = 0;

/** Beyond this many legs in all modes, memory matters more than how quickly they are read. */
const MOST_LEGS_AT_EASE = 12e6;

/** Numbers the places and modes that a day really uses, and builds their matrices. */
export class Geography {
  readonly #day: Day;
  readonly #indexInDay: Map<string, number>;
  readonly #places = new Map<string, number>();
  readonly #modes = new Map<string, number>();

  constructor(day: Day) {
    this.#day = day;
    this.#indexInDay = new Map(day.places.map((place, index) => [place.id, index]));
  }

  get placeCount(): number {
    return this.#places.size + 1;
  }

  place(id: string | undefined): number {
    return id === undefined ? NOWHERE : numbered(this.#places, id) + 1;
  }

  mode(name: string): number {
    return numbered(this.#modes, name);
  }

  matrices(): TravelMatrix[] {
    return [...this.#modes.keys()].map((mode) => this.#matrix(mode));
  }

  #matrix(mode: string): TravelMatrix {
    const size = this.placeCount;
    if (this.#modes.size * size * size > MOST_LEGS_AT_EASE) return { from: this.#compactLegs(mode) };
    const from = sharedReals(size * size);
    this.#fill(from, mode);
    return { from, into: isSymmetric(from, size) ? from : transposed(from, size) };
  }

  /** In half the memory, if that changes no leg. */
  #compactLegs(mode: string): TravelMatrix["from"] {
    const singles = sharedSingles(this.placeCount ** 2);
    if (this.#fill(singles, mode)) return singles;
    const doubles = sharedReals(singles.length);
    this.#fill(doubles, mode);
    return doubles;
  }

  /** False as soon as the array cannot hold a leg exactly. */
  #fill(legs: TravelMatrix["from"], mode: string): boolean {
    const travel = travelFor(this.#day, mode);
    const size = this.placeCount;
    const indices = [...this.#places.keys()].map((id) => this.#indexInDay.get(id) as number);
    for (let a = 1; a < size; a++) {
      for (let b = 1; b < size; b++) {
        const minutes = Math.min(NO_WAY, travel.minutes(indices[a - 1], indices[b - 1]));
        legs[a * size + b] = minutes;
        if (legs[a * size + b] !== minutes) return false;
      }
    }
    return true;
  }
}

function isSymmetric(matrix: Float64Array, size: number): boolean {
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) if (matrix[a * size + b] !== matrix[b * size + a]) return false;
  }
  return true;
}

function transposed(matrix: Float64Array, size: number): Float64Array {
  const result = sharedReals(matrix.length);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) result[b * size + a] = matrix[a * size + b];
  }
  return result;
}
