import { type RunRef, workKey } from "./keys.ts";
import { whileRepeating } from "./repeat.ts";
import { jsonFile, type Store } from "./store.ts";

/** After this many resumed searches have died too, the checkpoint is delivered while the message still has receives. */
const MOST_RESUMES = 2;
const LEAST_SHARE_OF_BUDGET = 0.1;

export type Checkpoint<Best> = Best & { secondsSpent: number; resumes: number };

/** Keeps a run's best result in the bucket while it is searched, for an attempt that follows a crash. */
export class Checkpoints<Best extends object> {
  /** What an earlier attempt has left. */
  readonly saved: Checkpoint<Best> | undefined;
  readonly resumes: number;
  readonly #put: (checkpoint: Checkpoint<Best>) => Promise<unknown>;
  #startedAt = performance.now();
  #best: (() => Best) | undefined;

  private constructor(store: Store, key: string, saved: Checkpoint<Best> | undefined) {
    this.saved = saved;
    this.resumes = saved ? saved.resumes + 1 : 0;
    this.#put = (checkpoint) => store.put(jsonFile(key, checkpoint));
  }

  /** What was found on one `step` of a plan is of no use on the next. */
  static async open<Best extends object>(store: Store, run: RunRef, step = 0): Promise<Checkpoints<Best>> {
    const key = workKey(run, step > 0 ? `checkpoint-${step}.json` : "checkpoint.json");
    return new Checkpoints(store, key, await store.read<Checkpoint<Best>>(key));
  }

  /** No further search is to be tried. */
  get isExhausted(): boolean {
    return this.resumes > MOST_RESUMES;
  }

  /** In this attempt's search. */
  get secondsElapsed(): number {
    return (performance.now() - this.#startedAt) / 1000;
  }

  /** Of any attempt. */
  get best(): Checkpoint<Best> | undefined {
    const secondsSpent = (this.saved?.secondsSpent ?? 0) + this.secondsElapsed;
    return this.#best ? { ...this.#best(), secondsSpent, resumes: this.resumes } : this.saved;
  }

  secondsLeftOf(budget: number): number {
    return Math.max(budget - (this.saved?.secondsSpent ?? 0), budget * LEAST_SHARE_OF_BUDGET);
  }

  /** `best` is called only when it is saved. */
  offer(best: () => Best): void {
    this.#best = best;
  }

  /** Counts the attempt, and saves what is offered while `search` runs. */
  async during<Result>(search: () => Promise<Result>): Promise<Result> {
    if (this.saved) await this.#put({ ...this.saved, resumes: this.resumes });
    this.#startedAt = performance.now();
    let lastSaved: (() => Best) | undefined;
    const save = async (): Promise<void> => {
      const offered = this.#best;
      if (offered !== lastSaved) await this.#put(this.best as Checkpoint<Best>);
      lastSaved = offered;
    };
    return whileRepeating("save a checkpoint", save, search);
  }
}
