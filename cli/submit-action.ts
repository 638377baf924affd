import { S3Client } from "@aws-sdk/client-s3";
import { InputError, type InputProblem, usageError } from "../shared/model/errors.ts";
import { DownloadError, httpStatusOf } from "../shared/pipeline/aws-errors.ts";
import { clientConfig } from "../shared/pipeline/client-config.ts";
import { emailFor } from "../shared/pipeline/emails.ts";
import type { PipelineEvent } from "../shared/pipeline/event.ts";
import { PREFIXES } from "../shared/pipeline/keys.ts";
import { localClientConfig } from "../shared/pipeline/local-client.ts";
import { isClutter } from "../shared/pipeline/s3-events.ts";
import { Store } from "../shared/pipeline/store.ts";
import { fetchFiles, fileToUpload, uploadAndWait } from "../shared/pipeline/submit.ts";
import { EXIT } from "./common/exit-codes.ts";
import { prepareFolder, writeFiles } from "./common/files.ts";
import { print, printJson, tell } from "./common/output.ts";

export interface SubmitFlags {
  bucket: string;
  endpoint?: string;
  name?: string;
  wait?: boolean;
  timeout: number;
  out?: string;
  format: "text" | "json";
}

function giveUp(reason: string): void {
  tell(`error: ${reason}`);
  process.exitCode = EXIT.ourFault;
}

async function show(store: Store, result: PipelineEvent, { out, format }: SubmitFlags): Promise<void> {
  if (result.status === "superseded") return giveUp("Another upload under the same name has replaced this one.");
  if (result.status === "failed") return giveUp(emailFor(result).body);
  if (out !== undefined) await writeFiles(out, await fetchFiles(store, result.folder));
  if (result.status === "rejected") {
    const error = await store.getJson<{ problems: InputProblem[] }>(result.files["error.json"]);
    throw new InputError(error?.value.problems ?? result.problems ?? []);
  }
  if (format === "json")
    process.stdout.write(
      (await store.getBytes(result.files["schedule.json"] ?? result.files["plan.json"]))?.value ?? "",
    );
  else print(emailFor(result).body);
}

/** S3 is silent, breaks off or fails. That is nobody's fault here, and may pass. */
function isOutage(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  // The SDK gives that name to a reset connection too, which has a code and is more often a proxy's doing.
  const isSilence = error.name === "TimeoutError" && !("code" in error);
  return isSilence || error instanceof DownloadError || (httpStatusOf(error) ?? 0) >= 500;
}

/** What stands between this machine and the bucket is the user's to mend, so it is not reported as our fault. */
function isAccessTrouble(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  return "$metadata" in error || error.name === "CredentialsProviderError" || error.message === "Region is missing";
}

export async function submit(path: string, flags: SubmitFlags): Promise<void> {
  const { name, body } = await fileToUpload(path);
  const file = { path: PREFIXES.inbox + (flags.name ?? name), body, contentType: "application/octet-stream" };
  if (isClutter(file.path)) {
    throw usageError(
      "The pipeline skips this name, as that of a folder, lock or temporary file. Give --name.",
      file.path,
    );
  }
  if (flags.out !== undefined) await prepareFolder(flags.out);
  const config = flags.endpoint ? localClientConfig(flags.endpoint) : { followRegionRedirects: true };
  const store = new Store(new S3Client({ ...config, ...clientConfig(flags.timeout) }), flags.bucket);
  const address = `s3://${store.bucket}/${file.path}`;
  try {
    if (!flags.wait) {
      const upload = await store.put(file);
      return flags.format === "json" ? printJson({ bucket: store.bucket, upload }) : print(`Uploaded ${address}`);
    }
    const result = await uploadAndWait(store, file, flags.timeout, () => tell(`Uploaded ${address}. Waiting…`));
    if (result) await show(store, result, flags);
    else giveUp(`No result came within ${flags.timeout} s. The upload stands, and its email will still be sent.`);
  } catch (error) {
    if (isOutage(error)) return giveUp(`S3 gave no answer that could be used (${error.name}). Try again later.`);
    throw isAccessTrouble(error)
      ? usageError(`The bucket cannot be used: ${error.message || error.name}`, address)
      : error;
  }
}
