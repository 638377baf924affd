import { randomUUID } from "node:crypto";
import { type RunRef, workKey } from "./keys.ts";
import { retrySeconds } from "./repeat.ts";
import type { Store } from "./store.ts";

const STAGES = ["working", "announced", "done"] as const;
type Stage = (typeof STAGES)[number];

export interface ClaimState {
  stage: Stage;
  holder: string;
  /** The holder's queue message, which comes again if the holder dies. */
  messageId: string;
  /** Epoch milliseconds. */
  expiresAt: number;
}

function claimKey(ref: RunRef): string {
  return workKey(ref, "claim.json");
}

export async function isDone(store: Store, ref: RunRef): Promise<boolean> {
  return (await store.read<ClaimState>(claimKey(ref)))?.stage === "done";
}

/**
 * One attempt's lease on a run, and the record of how far the run has come. It spares a second solve and a second
 * notice. Results do not rest on it: they stay right when a stalled holder and its successor both carry on.
 */
export class Claim {
  readonly #holder = randomUUID();
  readonly #store: Store;
  readonly #key: string;
  readonly #messageId: string;

  constructor(store: Store, ref: RunRef, messageId: string) {
    this.#store = store;
    this.#key = claimKey(ref);
    this.#messageId = messageId;
  }

  /** Takes the run unless it is done or another attempt is alive. */
  async take(): Promise<ClaimState & { taken: boolean }> {
    const state = await this.#store.update<ClaimState>(this.#key, (current) => {
      if (current && (current.stage === "done" || current.expiresAt > Date.now())) return current;
      const stage = current?.stage ?? "working";
      return { stage, holder: this.#holder, messageId: this.#messageId, expiresAt: leaseEnd() };
    });
    return { ...state, taken: state.holder === this.#holder };
  }

  renew(): Promise<void> {
    return this.#expireAt(leaseEnd());
  }

  release(): Promise<void> {
    return this.#expireAt(0);
  }

  reach(stage: Stage): Promise<void> {
    return this.#change((state) => (STAGES.indexOf(stage) > STAGES.indexOf(state.stage) ? { ...state, stage } : state));
  }

  #expireAt(expiresAt: number): Promise<void> {
    return this.#change((state) => (state.holder === this.#holder ? { ...state, expiresAt } : state));
  }

  async #change(change: (state: ClaimState) => ClaimState): Promise<void> {
    await this.#store.update<ClaimState | undefined>(this.#key, (current) => current && change(current));
  }
}

function leaseEnd(): number {
  return Date.now() + retrySeconds() * 1000;
}
