const SHORTEST_SOLVE_SECONDS = 0.05;

/** Wall time that several solves draw on, so that what one leaves goes to the next. */
export class StudyBudget {
  readonly #deadline: number;

  constructor(seconds: number) {
    this.#deadline = performance.now() + seconds * 1000;
  }

  /** Negative once the time is overrun. */
  get secondsLeft(): number {
    return (this.#deadline - performance.now()) / 1000;
  }

  /** The seconds for one of so many solves still to come. */
  share(solves: number): number {
    return Math.max(SHORTEST_SOLVE_SECONDS, this.secondsLeft / solves);
  }
}
