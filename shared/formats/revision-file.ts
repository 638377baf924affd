import { gunzipSync, gzipSync } from "node:zlib";
import { usageError } from "../model/errors.ts";
import type { Revision } from "../model/revision.ts";
import { isFields } from "../model/validate/findings.ts";

export const REVISIONS = "revisions";

/** Below a plan's folder. */
export function revisionPath(number: number): string {
  return `${REVISIONS}/${number}.json.gz`;
}

/** The numbers of the revisions among some file names, the last first. */
export function revisionNumbers(names: string[]): number[] {
  return names
    .flatMap((name) => /(?:^|\/)(\d+)\.json\.gz$/.exec(name)?.[1] ?? [])
    .map(Number)
    .sort((a, b) => b - a);
}

/** Each holds its whole file, and so is packed. The checksum also shows any damage. */
export function packRevision(revision: Revision): Uint8Array {
  return gzipSync(JSON.stringify(revision), { level: 3 });
}

function jsonOf(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(gunzipSync(bytes).toString());
  } catch {
    return undefined;
  }
}

export function unpackRevision(bytes: Uint8Array, path: string): Revision {
  const json = jsonOf(bytes);
  if (!isFields(json) || typeof json.version !== "number")
    throw usageError(
      "This revision is damaged. Put it back from a backup, or delete it to go on from the one before.",
      path,
    );
  if (json.version !== 1) throw usageError("This revision was written by a later homerounds.", path);
  return json as unknown as Revision;
}
