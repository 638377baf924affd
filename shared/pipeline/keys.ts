import { createHash } from "node:crypto";
import { ROADS_FILE } from "../maps/kept-roads.ts";

export const PREFIXES = {
  /** An object put here is solved. */
  inbox: "inbox/",
  /** An object put here waits for a workflow's solve task. */
  days: "days/",
  results: "results/",
  /** Claims, checkpoints, histories and the state machine's inputs. Nothing here is needed once its run's message has expired. */
  work: "work/",
} as const;

/** Where a workflow's solve task may read a day. */
export const TASK_PREFIXES: string[] = [PREFIXES.inbox, PREFIXES.days];

const MOST_KEY_BYTES = 1024;
/** The run and its file names need room too. */
const MOST_PATH_BYTES = 600;

/** One upload's place in the bucket. */
export interface RunRef {
  path: string;
  run: string;
}

export function digest(...parts: string[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 16);
}

/** The `<path>` of `results/<path>/`: the key without `inbox/`, and when very long, its start and a digest. */
export function pathOf(key: string): string {
  const path = key.startsWith(PREFIXES.inbox) ? key.slice(PREFIXES.inbox.length) : key;
  if (Buffer.byteLength(path) <= MOST_PATH_BYTES) return path;
  const suffix = `~${digest(path)}`;
  const { read } = new TextEncoder().encodeInto(path, new Uint8Array(MOST_PATH_BYTES - suffix.length));
  return path.slice(0, read) + suffix;
}

/** An upload's run is its S3 sequencer, so that every copy of its event names the same run. */
export function runOf(sequencer: string): string {
  return sequencer.toUpperCase().replace(/^0+/, "").padStart(18, "0");
}

/** A workflow's runs are named otherwise, and have no order. */
export function isUploadRun(run: string): boolean {
  return /^[0-9A-F]+$/.test(run);
}

/** For a key that is made from what a file says. */
export function isUsableKey(key: string): boolean {
  return !/\p{Cs}/u.test(key) && Buffer.byteLength(key) <= MOST_KEY_BYTES;
}

/** Orders two runs of one path. Sequencers vary in length, so they compare as numbers. */
export function isLaterRun(run: string, other: string): boolean {
  return BigInt(`0x${run}`) > BigInt(`0x${other}`);
}

export function folderOf(key: string): string {
  return key.slice(0, key.lastIndexOf("/") + 1);
}

/** Holds the folders of every run of the path. */
export function pathFolder(path: string): string {
  return `${PREFIXES.results}${path}/`;
}

export function latestKey(path: string): string {
  return `${pathFolder(path)}latest.json`;
}

export function runFolder({ path, run }: RunRef): string {
  return `${pathFolder(path)}${run}/`;
}

/** One day of a period's run, as a run of its own inside that one's folder. */
export function dayRun({ path, run }: RunRef, date: string): RunRef {
  return { path, run: `${run}/days/${date}` };
}

/** The upload's run, of a day of a period too. */
export function wholeRun(run: string): string {
  return run.split("/")[0];
}

/** Written after the run's other files, so it marks them as complete. */
export function resultKey(ref: RunRef): string {
  return `${runFolder(ref)}result.json`;
}

/** Where the whole period's files are, for a run whose own are those of one day. */
export function wholePlanRun({ path, run }: RunRef): RunRef {
  return { path, run: `${run}/plan` };
}

/** The steps of the plan that the run began. */
export function revisionsKey(ref: RunRef): string {
  return `${runFolder(ref)}revisions.json`;
}

export function revisionKey(ref: RunRef, name: string): string {
  return `${runFolder(ref)}steps/${name}.json.gz`;
}

/** The event of the last revision of the run's schedule whose files are complete. */
export function publishedKey(ref: RunRef): string {
  return `${runFolder(ref)}published.json`;
}

/** The uploads that asked to re-plan a period's day, as releases without revisions noted them. */
export function replansKey(ref: RunRef): string {
  return `${runFolder(ref)}replans.json`;
}

export function scheduleKey(ref: RunRef): string {
  return `${runFolder(ref)}schedule.json`;
}

export function roadsKey(ref: RunRef): string {
  return runFolder(ref) + ROADS_FILE;
}

export function workKey({ path, run }: RunRef, file: string): string {
  return `${PREFIXES.work}${path}/${run}/${file}`;
}

/** The validated day, kept for a run that asks for studies. */
export function dayKey(ref: RunRef): string {
  return workKey(ref, "day.json");
}
