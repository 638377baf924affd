import { couplesNurses } from "../problem/problem.ts";
import { chooseAndTimeTogether } from "../timing/time-together.ts";
import type { Tour } from "../tour.ts";
import { type Candidate, type Column, toursOfColumns } from "./column.ts";
import type { Generation } from "./column-generation.ts";
import { CoupledFloor } from "./coupled-floor.ts";
import type { Lagrangian } from "./lagrangian.ts";
import { PartitionModel } from "./partition-model.ts";
import { PartitionSearch } from "./partition-search.ts";

const MOST_CANDIDATES = 400_000;
/** The gap grows from this share of the bound. Each round lifts the bound, and may find a better schedule. */
const FIRST_GAP = 0.005;
const QUICK_GROWTH = 2;
const SLOW_GROWTH = 1.3;
const FEW_CANDIDATES = 1500;
/** Our own search settles small gaps sooner than HiGHS starts. It has no cuts, so it hands over after this much. */
const OPERATIONS_BEFORE_HIGHS = 3e8;
const OPERATIONS_PER_LISTED_DAY = 5000;
const OPERATIONS_PER_JOINT_TIMING = 3e6;
const OPERATIONS_PER_JOINT_FLOOR = 5000;
const MOST_COUNTED_NODES = 500;

export interface Closing extends Generation {
  /** Must lower the cutoff if the tours are an improvement. */
  offer: (tours: Tour[]) => void;
}

/**
 * A partition that costs less than the bound plus some gap uses only days whose surcharge is less than that gap.
 * This lists those days and tries their partitions, and tells `isEnough` of each bound so proved.
 */
export function closeGap(closing: Closing, relaxation: Lagrangian, mostListed: number = Infinity): void {
  const { bound } = relaxation;
  const whole = closing.cutoff() - bound;
  let gap = Math.max(whole / 64, Math.min(whole / 8, FIRST_GAP * bound));
  for (;;) {
    const target = bound + SLOW_GROWTH * gap >= closing.cutoff() ? closing.cutoff() : bound + gap;
    const size = raiseBound(closing, relaxation, target, mostListed);
    if (size === Infinity || closing.isEnough(Math.min(target, closing.cutoff()))) return;
    gap *= size < FEW_CANDIDATES ? QUICK_GROWTH : SLOW_GROWTH;
  }
}

/**
 * Offers every partition that costs less than the target and the cutoff, so that the lesser of them is then a bound.
 * Returns the size of that task, in days listed or their like in work, or Infinity if it was given up.
 */
export function raiseBound(closing: Closing, relaxation: Lagrangian, target: number, mostListed: number): number {
  const { problem, goal, effort, pricer } = closing;
  const candidates = pricer.within(relaxation, target - relaxation.bound, Math.min(mostListed, MOST_CANDIDATES));
  if (!candidates) return Infinity;
  const floor = couplesNurses(problem) ? new CoupledFloor(problem) : undefined;
  const cutoff = (): number => Math.min(target, closing.cutoff());
  const examine = (columns: Column[], leftOut: number): boolean => {
    const room = cutoff() - goal.costPerPriority * leftOut;
    const cost = columns.reduce((sum, column) => sum + column.cost, 0);
    if (cost >= room) return true;
    const tours = toursOfColumns(problem, columns);
    if (!floor) {
      closing.offer(tours);
      return true;
    }
    effort.spend(OPERATIONS_PER_JOINT_FLOOR);
    return !floor.mayBeat(columns, room) || timeCoupled(closing, tours);
  };
  const search = new PartitionSearch(problem, goal, relaxation, effort, { cutoff, examine }, candidates);
  const isSettled = floor
    ? search.run(mostListed * OPERATIONS_PER_LISTED_DAY)
    : search.run(OPERATIONS_BEFORE_HIGHS) || (!effort.isSpent && partitionInHighs(closing, candidates, cutoff()));
  return isSettled ? Math.max(candidates.length, search.operations / OPERATIONS_PER_LISTED_DAY) : Infinity;
}

function timeCoupled({ highs, problem, effort, offer }: Closing, tours: Tour[]): boolean {
  effort.spend(OPERATIONS_PER_JOINT_TIMING);
  const timed = chooseAndTimeTogether(highs, problem, tours, effort.seconds);
  if (timed.tours) offer(timed.tours);
  return timed.status !== "stopped";
}

/** Offers the cheapest partition if it costs less than `cutoff`. False if HiGHS did not settle that. */
export function partitionInHighs(
  { highs, problem, goal, effort, offer }: Closing,
  candidates: Candidate[],
  cutoff: number,
): boolean {
  const partition = new PartitionModel(highs, problem, goal);
  try {
    for (const candidate of candidates) partition.add(candidate);
    const options = {
      objective_bound: cutoff,
      presolve: "off",
      ...(effort.isCounted && { mip_max_nodes: MOST_COUNTED_NODES }),
    };
    const { status, values } = partition.model.solveMip({ seconds: effort.seconds, options });
    if (values) offer(toursOfColumns(problem, partition.chosen(values)));
    return status !== "stopped";
  } finally {
    partition.model.dispose();
  }
}
