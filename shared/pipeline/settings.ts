import { ROUTER_VARIABLE } from "../maps/road-map.ts";

/** The environment variables through which the stack configures its functions. */
export const ENV = {
  bucket: "HOMEROUNDS_BUCKET",
  peopleTopicArn: "HOMEROUNDS_PEOPLE_TOPIC_ARN",
  eventsTopicArn: "HOMEROUNDS_EVENTS_TOPIC_ARN",
  queueUrl: "HOMEROUNDS_QUEUE_URL",
  heldQueueUrl: "HOMEROUNDS_HELD_QUEUE_URL",
  studyMachineArn: "HOMEROUNDS_STUDY_MACHINE_ARN",
  /** Optional: a routing server's address, or the `s3://` address of a zipped map. */
  map: "HOMEROUNDS_MAP",
  /** Optional: the folder of the router, which a map needs. */
  router: ROUTER_VARIABLE,
  /** Optional: the options for reading an upload, as JSON. */
  reading: "HOMEROUNDS_READING",
  /** Optional: set if uploads are solved after the earlier results of their folder. */
  history: "HOMEROUNDS_HISTORY",
  /** Optional: replaces every day's own solver budget. */
  solveSeconds: "HOMEROUNDS_SOLVE_SECONDS",
  /** Optional: how long after a crash the next attempt comes. */
  retrySeconds: "HOMEROUNDS_RETRY_SECONDS",
} as const;

export type Setting = keyof typeof ENV;

export function optionalSetting(name: Setting): string | undefined {
  return process.env[ENV[name]] || undefined;
}

export function setting(name: Setting): string {
  const value = optionalSetting(name);
  if (!value) throw new SettingError(`${ENV[name]} is not set.`);
  return value;
}

export function numberSetting(name: Setting): number | undefined {
  const text = optionalSetting(name);
  if (!text) return undefined;
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new SettingError(`${ENV[name]} must be a positive number.`);
  return value;
}

export class SettingError extends Error {
  override name = "SettingError";
}
