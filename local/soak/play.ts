import { setTimeout as sleep } from "node:timers/promises";
import { DeleteObjectCommand } from "@aws-sdk/client-s3";
import type { PipelineEvent, Upload } from "../../shared/pipeline/event.ts";
import { latestKey, pathOf, runOf, workKey } from "../../shared/pipeline/keys.ts";
import type { Dice } from "../../shared/planning/generate/dice.ts";
import type { LocalPipeline } from "../pipeline.ts";
import { messagesIn } from "../queues.ts";
import type { MadeUpload } from "./audit.ts";
import type { Chaos } from "./chaos.ts";
import type { Relay } from "./relay.ts";
import type { PlannedUpload, Story } from "./uploads.ts";
import type { Witness } from "./witness.ts";

const STORIES_AT_ONCE = 3;
/** A longer queue would supersede most first versions before a handler saw them. */
const LONGEST_QUEUE = 12;
const PAUSES_MILLISECONDS = [100, 400, 1200];

export interface Stage {
  pipeline: LocalPipeline;
  relay: Relay;
  witness: Witness;
  chaos: Chaos;
  dice: Dice;
  onUpload?: (count: number) => void;
}

/** What a script can do to its own key. */
interface Scene extends Stage {
  key: string;
  /** With a suffix, under another name. */
  upload(planned: PlannedUpload, suffix?: string): Promise<MadeUpload>;
  remove(versionId?: string): Promise<unknown>;
}

type Script = (scene: Scene, uploads: PlannedUpload[]) => Promise<unknown>;

async function uploadEach({ upload }: Scene, uploads: PlannedUpload[]): Promise<void> {
  for (const planned of uploads) await upload(planned);
}

function claimKeyOf({ relay }: Scene, { key, eTag }: Upload): string {
  return workKey({ path: pathOf(key), run: runOf(relay.sequencers.get(eTag)?.toString(16) ?? "") }, "claim.json");
}

const SCRIPTS: Record<Story["kind"], Script> = {
  atOnce: uploadEach,
  async apart({ upload, dice }, uploads): Promise<void> {
    for (const planned of uploads) await upload(planned).then(() => sleep(dice.pick(PAUSES_MILLISECONDS)));
  },
  race: ({ upload, witness, key }, [first, second]) =>
    Promise.all([witness.race(key, () => upload(second)), upload(first)]),
  outage(scene, uploads): Promise<void> {
    scene.chaos.deniedKeys.add(scene.key);
    return uploadEach(scene, uploads);
  },
  async withdrawn({ upload, remove, relay, witness }, [first, second]): Promise<void> {
    const [releaseFirst, releaseSecond] = [relay.hold(first.body), relay.hold(second.body)];
    const [skipped, correction] = [await upload(first), await upload(second)];
    releaseFirst();
    if (await witness.sees("result.json", skipped.upload)) {
      await remove(correction.upload.versionId);
      correction.isWithdrawn = true;
    }
    releaseSecond();
  },
  deleted: ({ upload, remove }, [only]) => upload(only).then(() => remove()),
  async lostReply({ upload, relay, witness, chaos }, [first, second]): Promise<void> {
    const release = relay.hold(first.body);
    const announced = (await upload(first)).upload;
    chaos.unansweredETags.add(announced.eTag);
    release();
    await witness.sees("event", announced);
    await witness.sees("latest.json", (await upload(second)).upload);
    chaos.unansweredETags.delete(announced.eTag);
  },
  async lateFailure(scene, [first, second]): Promise<void> {
    const release = scene.relay.hold(first.body);
    const failing = await scene.upload(first);
    failing.failsUnheard = await scene.witness.sees("latest.json", (await scene.upload(second)).upload);
    scene.chaos.deniedToSolve.add(claimKeyOf(scene, failing.upload));
    release();
  },
  async replan({ upload, witness }, uploads): Promise<void> {
    for (const planned of uploads) if (!(await witness.sees("latest.json", (await upload(planned)).upload))) return;
  },
  async revisions({ upload, witness, pipeline: { store }, key }, [day, first, second, replan, edit]): Promise<void> {
    if (!(await witness.sees("latest.json", (await upload(day)).upload))) return;
    const { files } = (await store.read<PipelineEvent>(latestKey(pathOf(key)))) as PipelineEvent;
    const body = JSON.stringify(await store.read(files["schedule.json"]));
    witness.collide(pathOf(key));
    await upload(first, " changes");
    await upload(replan, " noon");
    await upload(second, " changes");
    await upload({ ...edit, body }, " edit");
  },
  clutter: ({ pipeline, key }) => pipeline.store.put({ path: key, body: "", contentType: "text/plain" }),
};

/** Plays the stories, a few at once, and returns their uploads in the order in which they were made. */
export async function play(stage: Stage, stories: Story[]): Promise<MadeUpload[]> {
  const { emulator, stack, store } = stage.pipeline;
  const made: MadeUpload[] = [];
  const sceneOf = (path: string, key = `inbox/${path}`): Scene => ({
    ...stage,
    key,
    async upload(planned, suffix = ""): Promise<MadeUpload> {
      const entry = { ...planned, upload: await stage.pipeline.upload(path + suffix, planned.body) };
      made.push(entry);
      stage.onUpload?.(made.length);
      return entry;
    },
    remove: (VersionId) => emulator.s3.send(new DeleteObjectCommand({ Bucket: store.bucket, Key: key, VersionId })),
  });
  const waiting = [...stories];
  const playEach = async (): Promise<void> => {
    for (let story = waiting.shift(); story; story = waiting.shift()) {
      while ((await messagesIn(emulator.sqs, stack.setting("queueUrl"))) > LONGEST_QUEUE) await sleep(100);
      await SCRIPTS[story.kind](sceneOf(story.path), story.uploads);
    }
  };
  await Promise.all(Array.from({ length: STORIES_AT_ONCE }, playEach));
  return made;
}
