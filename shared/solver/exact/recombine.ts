import type { Effort } from "../effort.ts";
import type { Highs } from "../highs.ts";
import { type Entry, LEAN_SEARCH } from "../mip/linear-model.ts";
import { COST_EPSILON, type Problem } from "../problem/problem.ts";
import { type Solution, worstDeviation } from "../solution.ts";
import type { Tour } from "../tour.ts";
import { type Column, columnsOf, toursOfColumns } from "./column.ts";
import { PairRows } from "./pair-rows.ts";
import { PartitionModel } from "./partition-model.ts";

const MOST_COLUMNS = 800;
const MOST_COUNTED_NODES = 50;

/** Picks the cheapest partition among pooled days. Null if none beats the best solution in the time. */
export function recombine(
  highs: Highs,
  problem: Problem,
  pooled: Column[],
  best: Solution,
  effort: Effort,
): Tour[] | null {
  const own = columnsOf(problem, best.tours);
  const ownCost = own.reduce((sum, column) => sum + column.cost, 0);
  // With no day worse than the present worst visit, that term cannot rise.
  const worst = problem.weights.worstVisitTiming > 0 ? worstDeviation(problem, best.tours) : Infinity;
  const others = pooled.filter((column) => worstDeviation(problem, column.tours) <= worst);

  const promising = withModel(highs, problem, best, [...own, ...others], (partition) => {
    const { duals, objective } = partition.model.solveLp({ seconds: effort.seconds });
    if (!duals) return [];
    const ranked = others.map((column, index) => ({
      column,
      surcharge: partition.reducedCost(own.length + index, duals),
    }));
    return ranked
      .filter(({ surcharge }) => objective + surcharge < ownCost - COST_EPSILON)
      .sort((a, b) => a.surcharge - b.surcharge);
  });
  if (promising.length === 0) return null;

  const columns = [...own, ...promising.slice(0, MOST_COLUMNS).map(({ column }) => column)];
  return withModel(highs, problem, best, columns, (partition) => {
    const start = columns.map((_, position): Entry => [partition.indexOf(position), Number(position < own.length)]);
    const options = { ...LEAN_SEARCH, ...(effort.isCounted && { mip_max_nodes: MOST_COUNTED_NODES }) };
    const { values, objective } = partition.model.solveMip({ seconds: effort.seconds, start, options });
    return values && objective < ownCost - COST_EPSILON ? toursOfColumns(problem, partition.chosen(values)) : null;
  });
}

function withModel<Result>(
  highs: Highs,
  problem: Problem,
  best: Solution,
  columns: Column[],
  use: (partition: PartitionModel) => Result,
): Result {
  const partition = new PartitionModel(highs, problem, { mostLeftOut: best.leftOut, costPerPriority: 0 });
  try {
    const pairs = new PairRows(partition.model, problem, columns, best.tours);
    for (const column of columns) partition.add(column, pairs.entriesOf(column));
    return use(partition);
  } finally {
    partition.model.dispose();
  }
}
