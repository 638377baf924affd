import type { Synthesized } from "../../infra/synthesize.ts";
import { isPeriod } from "../../shared/model/period.ts";
import { Dice } from "../../shared/planning/generate/dice.ts";
import type { Call, Reply } from "../calls.ts";
import type { Interceptor } from "../emulator.ts";
import { type LocalPipeline, startPipeline } from "../pipeline.ts";
import { audit } from "./audit.ts";
import { Chaos } from "./chaos.ts";
import { play } from "./play.ts";
import { startRelay } from "./relay.ts";
import { planStories } from "./uploads.ts";
import { Witness } from "./witness.ts";

/** On a busy machine a message can outlast its claim so often that it is held again. */
const MOST_REDRIVES = 3;

export interface SoakOptions {
  uploads: number;
  consumers: number;
  seed: number;
  retrySeconds: number;
  /** The steps at which handlers are killed, such as `after … PUT schedule.json`. Default: all. */
  killsAt?: RegExp;
  onUpload?: (count: number) => void;
}

export interface SoakReport {
  faults: string[];
  counts: Record<string, number>;
  stepsKilled: string[];
}

function interceptorOf(witness: Witness, chaos: Chaos): Interceptor {
  const isHandler = ({ caller }: Call): boolean => caller !== "local";
  return {
    async before(call): Promise<Reply | undefined> {
      if (!isHandler(call)) return undefined;
      return (await chaos.strike(call, "before")) ?? witness.before(call).then(() => undefined);
    },
    async after(call, status): Promise<Reply | undefined> {
      witness.after(call, status);
      return isHandler(call) ? chaos.strike(call, "after") : undefined;
    },
  };
}

/** Puts uploads through the pipeline while much goes wrong, redrives the dead letters, and audits what is left. */
export async function soak(app: Synthesized, options: SoakOptions): Promise<SoakReport> {
  const dice = new Dice(options.seed);
  const stories = planStories(dice, options.uploads);
  const logs: string[] = [];
  const witness = new Witness();
  const chaos = new Chaos(dice, (caller) => pipeline.lambda.kill(caller), options.killsAt ?? /./);
  const pipeline: LocalPipeline = await startPipeline(app, {
    consumers: options.consumers,
    retrySeconds: options.retrySeconds,
    interceptor: interceptorOf(witness, chaos),
    onUsage: ({ functionId }) => chaos.survived(functionId),
    onLog: (line) => logs.push(line),
  });
  try {
    const relay = await startRelay(pipeline, dice);
    const uploads = await play({ pipeline, relay, witness, chaos, dice, onUpload: options.onUpload }, stories);
    await relay.finish();
    await pipeline.drain();
    chaos.isOn = false;
    let redriven = 0;
    for (let round = 0; round < MOST_REDRIVES; round++) {
      redriven += await pipeline.redrive();
      await pipeline.drain();
    }
    const { store, notifications } = pipeline;
    const { filesWhenNamed } = witness;
    const faults = await audit({ store, uploads, sequencers: relay.sequencers, notifications, logs, filesWhenNamed });
    const ended = (status: string): number =>
      new Set(notifications.flatMap(({ attributes }) => (attributes.status === status ? attributes.id : []))).size;
    const statuses = ["solved", "partial", "rejected", "superseded", "failed"].map((status) => [status, ended(status)]);
    return {
      faults: [...witness.faults, ...faults],
      counts: {
        uploads: uploads.length,
        events: relay.sent(),
        ...chaos.counts,
        withdrawn: uploads.filter(({ isWithdrawn }) => isWithdrawn).length,
        lateFailures: uploads.filter(({ failsUnheard }) => failsUnheard).length,
        replans: uploads.filter(({ day }) => day?.replan).length,
        revisions: uploads.filter(({ revises }) => revises).length,
        collisions: witness.collisions,
        periods: uploads.filter(({ day }) => day && isPeriod(day)).length,
        periodsPlanned: new Set(
          notifications.flatMap(({ attributes }) => (attributes.type === "period" ? attributes.id : [])),
        ).size,
        redriven,
        ...Object.fromEntries(statuses),
      },
      stepsKilled: [...chaos.stepsKilled],
    };
  } finally {
    await pipeline.close();
  }
}
