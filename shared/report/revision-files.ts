import { packRevision, revisionPath } from "../formats/revision-file.ts";
import type { RoadMap } from "../maps/road-map.ts";
import type { Period } from "../model/period.ts";
import type { Revision } from "../model/revision.ts";
import { fileOf, type PlanResult } from "../planning/revise/revisions.ts";
import { scheduleFiles } from "./files.ts";
import type { OutputFile } from "./output-file.ts";

export function revisionFile(revision: Revision): OutputFile {
  return { path: revisionPath(revision.number), contentType: "application/gzip", body: packRevision(revision) };
}

/** Every file of a plan's folder, in batches: the plan's own with the revision, and then each day's of a period. */
export async function* revisionFiles(
  revision: Revision,
  result: PlanResult,
  map?: RoadMap,
): AsyncGenerator<OutputFile[]> {
  const { warnings } = revision;
  if (!("days" in result)) {
    yield [...(await scheduleFiles(fileOf(revision), result, warnings, map)), revisionFile(revision)];
    return;
  }
  const period = fileOf(revision) as Period;
  const [{ periodFiles, planFile, dayFilesMaker }, { dayFolder }] = await Promise.all([
    import("./period/files.ts"),
    import("./period/period-view.ts"),
  ]);
  yield [planFile(result), ...(await periodFiles(period, result, warnings, revision.effects)), revisionFile(revision)];
  const filesOf = dayFilesMaker(period, result, map);
  for (const day of result.days)
    yield (await filesOf(day)).map((file) => ({ ...file, path: dayFolder(day.date) + file.path }));
}
