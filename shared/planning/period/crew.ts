import type { Allowance } from "../../solver/effort.ts";
import type { Revision } from "../../solver/run/tasks.ts";
import { Temperatures } from "../../solver/run/temperature.ts";
import { Thread } from "../../solver/run/thread.ts";
import { type Draft, type DraftDay, draftDay } from "./draft.ts";
import type { Horizon } from "./horizon.ts";
import { type Outlook, surroundingsOf } from "./surroundings.ts";

/** One turn of the day's search on some days of a period. */
export interface Turn extends Outlook, Pick<Revision, "repair"> {
  allowance: Allowance;
  /** From the day's own temperatures to those at the turn's start and end. Without it the turn is cold, and keeps its best. */
  heat?: (temperatures: Temperatures) => [number, number];
  /** The visits of a day around which to search. */
  near?: (day: number) => number[];
}

const COLD_SHARE = 0.5;

/** The threads, each of which can search any day. */
export class Crew {
  /** Search steps on all threads so far. */
  steps = 0;
  turns = 0;
  /** There are fewer where the period has too few days for them. */
  readonly threadsAllowed: number;
  private readonly horizon: Horizon;
  private readonly threads: Thread[];
  private readonly seed: number;

  constructor(horizon: Horizon, threadCount: number, seed: number) {
    this.horizon = horizon;
    this.seed = seed;
    this.threadsAllowed = threadCount;
    // Days that follow each other are never searched at once, since the rest between them could only be guessed.
    this.threads = Array.from(
      { length: Math.min(threadCount, Math.ceil(horizon.days.length / 2)) },
      () => new Thread(),
    );
    for (const thread of this.threads)
      thread.send({ kind: "problems", problems: horizon.days.map(({ problem }) => problem) });
  }

  get size(): number {
    return this.threads.length;
  }

  /** The first of these days that can be searched at once. */
  batchFrom(days: number[]): number[] {
    const batch: number[] = [];
    for (const day of days)
      if (batch.length < this.size && batch.every((other) => Math.abs(other - day) > 1)) batch.push(day);
    return batch;
  }

  /** Searches the days of one batch side by side. */
  private async reviseAtOnce(draft: Draft, batch: number[], turn: Turn): Promise<Draft> {
    const revised = await Promise.all(
      batch.map((day, at) => this.reviseOn(this.threads[at], draft, day, { ...turn, beside: batch })),
    );
    return { ...draft, days: draft.days.map((own, day) => revised[batch.indexOf(day)] ?? own) };
  }

  /** Searches any days, batch after batch. */
  async revise(draft: Draft, days: number[], turn: Turn): Promise<Draft> {
    if (days.length === 0) return draft;
    const batch = this.batchFrom(days);
    const others = days.filter((day) => !batch.includes(day));
    return this.revise(await this.reviseAtOnce(draft, batch, turn), others, turn);
  }

  end(): void {
    for (const thread of this.threads) thread.end();
  }

  private async reviseOn(thread: Thread, draft: Draft, day: number, turn: Turn): Promise<DraftDay> {
    const { allowance, heat, repair, near } = turn;
    const temperatures = this.temperaturesOf(draft.days[day], day);
    const stretch: Revision["stretch"] = {
      start: draft.days[day].tours,
      seeds: [this.seed, this.turns++],
      temperatures: heat?.(temperatures) ?? [COLD_SHARE * temperatures.cold, (COLD_SHARE * temperatures.cold) / 10],
      allowance,
    };
    const surroundings = surroundingsOf(this.horizon, draft, day, turn);
    const { current, best, steps } = await thread.run(
      "revise",
      { surroundings, stretch, repair, near: near?.(day) },
      day,
    );
    this.steps += steps;
    return draftDay(this.horizon, draft.choice, day, (heat ? current : best).tours);
  }

  /** As if the day stood alone and paid for each of its faces. */
  private temperaturesOf({ tours, cost, pairs }: DraftDay, day: number): Temperatures {
    const { problem } = this.horizon.days[day];
    const faces = [...pairs].filter((pair) => !this.horizon.known.has(pair)).length;
    return new Temperatures(problem, {
      tours,
      leftOut: 0,
      cost: cost / problem.objectivePerCost + faces * problem.weights.newFaces,
    });
  }
}
