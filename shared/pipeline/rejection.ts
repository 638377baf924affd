import { type InputProblem, isCoded } from "../model/errors.ts";
import { indentedJson } from "../report/output-file.ts";
import type { PipelineEvent } from "./event.ts";
import { noticesOf } from "./notices.ts";
import type { Store } from "./store.ts";

/** Stores the problems in full as error.json in the event's folder, and gives the event their notices. */
export async function withProblems(store: Store, event: PipelineEvent, found: InputProblem[]): Promise<PipelineEvent> {
  const key = `${event.folder}error.json`;
  const problems = found.map((problem) => {
    const { path, id, message } = problem;
    return { code: isCoded(problem) ? problem.code : "other", path, id, message };
  });
  await store.put(indentedJson(key, { version: 1, upload: event.upload, problems }));
  return { ...event, files: { "error.json": key }, ...noticesOf(found) };
}
