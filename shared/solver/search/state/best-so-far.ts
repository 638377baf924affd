import { isBetter, type Score } from "../../solution.ts";
import type { Tour } from "../../tour.ts";
import { IndexSet } from "./index-set.ts";

/** The best solution that a search has passed through. A new best copies only the nurses changed since the last. */
export class BestSoFar {
  private score: Score = { leftOut: 0, cost: 0 };
  private readonly byNurse: Tour[][];
  private readonly changedSince: IndexSet;
  private readonly presentTours: (nurse: number) => Tour[];

  constructor(nurseCount: number, presentTours: (nurse: number) => Tour[]) {
    this.byNurse = Array.from({ length: nurseCount }, () => []);
    this.changedSince = new IndexSet(nurseCount);
    this.presentTours = presentTours;
  }

  restart(leftOut: number, cost: number): void {
    for (const nurse of this.byNurse.keys()) this.changedSince.add(nurse);
    this.record({ leftOut, cost });
  }

  /** To be called after every step that is kept, with the nurses that it changed. */
  offer(changed: IndexSet, leftOut: number, cost: number): void {
    for (let index = 0; index < changed.size; index++) this.changedSince.add(changed.items[index]);
    if (isBetter({ leftOut, cost }, this.score)) this.record({ leftOut, cost });
  }

  tours(): Tour[] {
    return this.byNurse.flat();
  }

  private record(score: Score): void {
    const { items, size } = this.changedSince;
    for (let index = 0; index < size; index++) this.byNurse[items[index]] = this.presentTours(items[index]);
    this.changedSince.clear();
    this.score = score;
  }
}
