import type { Invocation } from "./budget.ts";
import type { PipelineEvent, Run } from "./event.ts";
import { whileRepeating } from "./repeat.ts";
import type { Solving } from "./solving.ts";
import type { Standing } from "./standing.ts";
import type { Store } from "./store.ts";

export interface Job {
  store: Store;
  run: Run;
  invocation: Invocation;
  standing: () => Promise<Standing>;
  /** Whether the state machine may take over a period that needs more time than this invocation has. */
  mayHandOver?: boolean;
}

/** The last step of a run, to be taken only if its upload is still the current one. */
export type Delivery = () => Promise<PipelineEvent>;

/** A correction ends the solve early: its result will not be wanted. */
export function whileCurrent<Result>(
  job: Job,
  isCurrent: () => Promise<boolean>,
  solve: (solving: Solving) => Promise<Result>,
): Promise<Result> {
  const stop = new AbortController();
  return whileRepeating(
    "look for a correction",
    async () => (await isCurrent()) || stop.abort(),
    () => solve({ ...job, signal: stop.signal }),
  );
}
