import { type Allowance, clock } from "../effort.ts";
import type { Solution } from "../solution.ts";
import type { Tour } from "../tour.ts";
import type { Search } from "./search.ts";

const STEPS_PER_LOOK = 16;
const STEPS_PER_SAMPLE = 16 * STEPS_PER_LOOK;

/** One stretch of a cooling. */
export interface Stretch {
  start: Tour[];
  seeds: number[];
  /** The temperature falls geometrically from the first to the second. */
  temperatures: [number, number];
  allowance: Allowance;
}

export interface Annealed {
  current: Solution;
  best: Solution;
  steps: number;
  /** False if some of the start was dropped, which may have broken a link to another part. */
  isWhole: boolean;
}

/** `sample` is called now and then, with how the cost has changed since the start. */
export function anneal(search: Search, stretch: Stretch, sample?: (costChange: number) => void): Annealed {
  const { temperatures, allowance } = stretch;
  const [hot, cold] = temperatures;
  const began = clock();
  search.random.reseed(...stretch.seeds);
  const isWhole = search.resume(stretch.start);
  const startCost = search.cost;
  let steps = 0;
  for (let now = began; search.hasChoices && steps < allowance.steps && now < allowance.until; now = clock()) {
    const progress = allowance.steps < Infinity ? steps / allowance.steps : (now - began) / (allowance.until - began);
    const temperature = hot * (cold / hot) ** progress;
    const last = Math.min(allowance.steps, steps + STEPS_PER_LOOK);
    for (; steps < last; steps++) search.step(temperature);
    if (steps % STEPS_PER_SAMPLE === 0) sample?.(search.cost - startCost);
  }
  return { current: search.current(), best: search.bestSolution(), steps, isWhole };
}
