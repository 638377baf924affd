import type { Highs } from "../highs.ts";
import { type Entry, LinearModel } from "../mip/linear-model.ts";
import { keptVisits, type Problem } from "../problem/problem.ts";
import { leavesOutLess } from "../solution.ts";
import { type Column, twinsOf } from "./column.ts";

/** What a partition may leave out, and what each unit of priority left out costs. */
export interface Goal {
  mostLeftOut: number;
  costPerPriority: number;
}

export function mayLeaveOut(goal: Goal, priority: number): boolean {
  return !leavesOutLess(goal.mostLeftOut, priority);
}

/** Set partitioning: each visit is in one chosen column or its group is left out, and each nurse works one at most. */
export class PartitionModel {
  readonly model: LinearModel;
  readonly columns: Column[] = [];
  /** Rows 0 up to `visitCount` are the visits'. */
  readonly leftOutRow: number;
  private readonly teamRow: number;
  private readonly twinRows = new Map<number, number>();
  private readonly entries: Entry[][] = [];

  constructor(highs: Highs, problem: Problem, goal: Goal) {
    const model = new LinearModel(highs);
    this.model = model;
    const kept = keptVisits(problem);
    for (const [visit, group] of problem.groupOf.entries()) model.addRow(group >= 0 || kept.has(visit) ? 1 : 0, 1);
    this.leftOutRow = model.addRow(-Infinity, goal.mostLeftOut);
    this.teamRow = model.addRow(-Infinity, problem.teamSize < problem.nurses.length ? problem.teamSize : Infinity);
    for (const [twin, nurses] of twinsOf(problem)) this.twinRows.set(twin, model.addRow(-Infinity, nurses.length));
    for (const { visits, priority } of problem.groups) {
      if (!mayLeaveOut(goal, priority)) continue;
      const entries: Entry[] = [...visits.map((visit): Entry => [visit, 1]), [this.leftOutRow, priority]];
      model.addColumn({ cost: goal.costPerPriority * priority, integer: true, entries });
    }
  }

  add(column: Column, more: Entry[] = []): void {
    const rows = [...column.visits, this.teamRow, this.twinRows.get(column.twin) as number];
    const entries = [...rows.map((row): Entry => [row, 1]), ...more];
    this.model.addColumn({ cost: column.cost, integer: true, entries });
    this.columns.push(column);
    this.entries.push(entries);
  }

  /** The model's index of the column that was added in this position. */
  indexOf(position: number): number {
    return this.model.columnCount - this.columns.length + position;
  }

  reducedCost(position: number, duals: Float64Array): number {
    return this.entries[position].reduce(
      (cost, [row, value]) => cost - (duals[row] ?? 0) * value,
      this.columns[position].cost,
    );
  }

  chosen(values: Float64Array): Column[] {
    return this.columns.filter((_, position) => values[this.indexOf(position)] > 0.5);
  }
}
