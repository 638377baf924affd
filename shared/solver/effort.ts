/** Seconds on a clock that all threads share and that never jumps. */
export function clock(): number {
  return process.uptime();
}

/** What a task may spend. A repeatable run counts `steps`, and `until` is then only the deadline. */
export interface Allowance {
  until: number;
  steps: number;
}

/** On one thread. A rough figure is enough, and a repeatable run may not measure one. */
export const STEPS_PER_SECOND = 20_000;

/** About as many elementary operations as one search step takes. */
export const OPERATIONS_PER_STEP = 10_000;
const OPERATIONS_PER_LOOK = 100_000;

/** Counts work against an allowance, looking at the clock only now and then. */
export class Effort {
  private readonly until: number;
  private operationsLeft = 0.5;
  private untilLook = 0;
  private isOver = false;

  constructor({ until, steps }: Allowance) {
    this.until = until;
    this.operationsLeft = steps * OPERATIONS_PER_STEP;
  }

  get isSpent(): boolean {
    return this.isOver;
  }

  get isCounted(): boolean {
    return this.operationsLeft < Infinity;
  }

  get seconds(): number {
    return Math.max(0, this.until - clock());
  }

  /** False once the allowance is used up. */
  spend(operations: number): boolean {
    this.operationsLeft -= operations;
    this.untilLook -= operations;
    if (this.untilLook <= 0) {
      this.untilLook = OPERATIONS_PER_LOOK;
      this.isOver = this.operationsLeft <= 0 || clock() >= this.until;
    }
    return !this.isOver;
  }
}
