import { type Allowance, clock, STEPS_PER_SECOND } from "../effort.ts";

/** Shares out a run's time or, when it must be repeatable, its search steps. */
export class Budget {
  readonly #end: number;
  #reserve: number;
  readonly #began = clock();
  readonly #steps: number;
  #stepsSpent = 0;

  constructor(deadline: number, steps: number = Infinity, reserve = 0) {
    this.#end = deadline;
    this.#steps = steps;
    this.#reserve = reserve;
  }

  get deadline(): number {
    return this.#end - this.#reserve;
  }

  /** Adds the seconds that were held back. */
  releaseReserve(): void {
    this.#reserve = 0;
  }

  get isCounted(): boolean {
    return this.#steps < Infinity;
  }

  /** The whole budget in seconds. A counted one is converted at a fixed rate, so that no decision reads the clock. */
  get seconds(): number {
    return this.isCounted ? this.#steps / STEPS_PER_SECOND : Math.max(1e-3, this.deadline - this.#began);
  }

  /** From 0 to 1. */
  get spent(): number {
    if (clock() >= this.deadline) return 1;
    if (!this.isCounted) return (clock() - this.#began) / this.seconds;
    return this.#stepsSpent >= this.#steps ? 1 : this.#stepsSpent / this.#steps;
  }

  /** What there is from now until this share of the budget is spent. */
  upTo(share: number): Allowance {
    const capped = Math.min(1, share);
    if (this.isCounted)
      return { until: this.deadline, steps: Math.max(1, Math.ceil(capped * this.#steps) - this.#stepsSpent) };
    return { until: this.#began + capped * this.seconds, steps: Infinity };
  }

  count({ steps }: Allowance): void {
    if (this.isCounted) this.#stepsSpent += steps;
  }
}
