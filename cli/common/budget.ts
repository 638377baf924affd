import { DRAWING_SECONDS } from "../../shared/maps/drawing.ts";
import type { RoadMap } from "../../shared/maps/road-map.ts";
import type { SolverReport } from "../../shared/model/plan.ts";
import { tell } from "./output.ts";

/** A solver that is given less than this still has to find a first schedule. */
const LEAST_SECONDS = 0.05;

/** A slow map must not leave the search without time unnoticed, so only a budget that is `given` includes it. */
export function budgetOf(given: number | undefined, byDefault: number, mapSeconds: number): number {
  if (given === undefined) return byDefault + Math.round(mapSeconds);
  if (mapSeconds > given / 2)
    tell(
      `warning: the map took ${mapSeconds.toFixed(1)} s of --seconds ${given}, which leaves the search little time.`,
    );
  return given;
}

/** What remains of a budget that began when the process did, after keeping `reserve` seconds for the output. */
export function secondsLeft(budget: number, reserve: number): number {
  return Math.max(LEAST_SECONDS, budget - process.uptime() - reserve);
}

/** Roughly what it takes to print a schedule, and with `writesFiles` to render its files too, on a `map` with roads. */
export function outputSeconds(visits: number, writesFiles: boolean, map?: RoadMap): number {
  const drawing = map ? Math.min(DRAWING_SECONDS, visits / 300) : 0;
  return 0.03 + visits / 20_000 + (writesFiles ? 0.25 + visits / 1_000 + drawing : 0);
}

export function warnIfUnrepeatable(iterations: number | undefined, solver: SolverReport | undefined): void {
  if (iterations !== undefined && solver?.stoppedBy === "deadline")
    tell("warning: time ran out before --iterations did, so another run may differ. Give more --seconds.");
}
