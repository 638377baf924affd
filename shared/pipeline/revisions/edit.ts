import { fieldsOf } from "../../checker/past.ts";
import { isZip } from "../../formats/bytes/buffer.ts";
import { readOrigin, statedIn } from "../../formats/read-schedule.ts";
import { InputError, isCoded, problemAt, refusal } from "../../model/errors.ts";
import { WHOLE_FILE } from "../../model/location.ts";
import type { Revision } from "../../model/revision.ts";
import { parseEarlier } from "../../planning/earlier.ts";
import { asIssued, FaultyScheduleError } from "../../planning/publish.ts";
import { daysOf } from "../../planning/revise/days.ts";
import { momentText } from "../../planning/revise/moments.ts";
import { issueOf } from "../../planning/stale-edit.ts";
import type { PipelineEvent } from "../event.ts";
import type { Job } from "../job.ts";
import { isUsableKey, resultKey } from "../keys.ts";
import { refused } from "../problem-sentences.ts";
import { type Applied, type Change, reviseInTime } from "./commit.ts";
import { isPlannedAgain, planOf } from "./plans.ts";

/** An upload that is named like `schedule.force.xlsx` is published in spite of its faults. */
const FORCED_NAME = /\.force\.[^./]+$/i;

export function isScheduleUpload(error: unknown): boolean {
  return (
    error instanceof InputError && error.problems.some((each) => isCoded(each) && each.code === "schedule-for-day")
  );
}

function asRejection(error: unknown): never {
  if (error instanceof FaultyScheduleError) {
    const problems = error.faults.map(({ rule, message, visits }) =>
      problemAt(
        WHOLE_FILE,
        rule === "changed-since" ? "schedule-outdated" : "schedule-breaks-rule",
        message,
        visits?.[0],
      ),
    );
    throw refusal(problems);
  }
  if (!(error instanceof InputError)) throw error;
  throw refusal(error.problems.map((problem) => ({ ...WHOLE_FILE, code: "schedule-unreadable", ...problem })));
}

/** The edit's origin proves that its schedule was one of this plan's, which those of earlier releases do not record. */
function superseding(head: Revision, date: string, base: object): Revision {
  const days = daysOf(head);
  const schedules = head.schedules.map((each, at) =>
    each.date === date
      ? { ...each, supersedes: [...(each.supersedes ?? []), issueOf(parseEarlier(days[at].own, base))] }
      : each,
  );
  return { ...head, schedules };
}

/** An edited schedule, for the plan that it came from. */
export async function readEdit(job: Job, bytes: Uint8Array): Promise<Change> {
  const { store, run } = job;
  const [edited, stated] = [await readOrigin(bytes), await statedIn(bytes)];
  if (!edited || !isUsableKey(resultKey(edited))) throw refused("schedule-for-day");
  const source = await store.read<PipelineEvent>(resultKey(edited));
  if (!source?.summary || source.edited || source.type === "period") throw refused("schedule-day-gone");
  const [plan, { date }] = [await planOf(store, source), source.summary];
  if ((stated.date ?? date) !== date) throw refused("run-of-other-date");
  if (await isPlannedAgain(store, plan, date)) throw refused("schedule-outdated");
  const base = isZip(bytes) ? stated : asIssued(stated);
  const asksMore = Object.values(fieldsOf(stated.asks)).flat().length > 0;
  return {
    plan,
    async apply(head, log): Promise<Applied> {
      // Without a record of what was edited, it would replace all that has changed since.
      if (!base && (stated.revision ?? 0) !== head.number) throw refused("schedule-outdated");
      // A move is checked against the past that the plan records, but an absence begins by the clock.
      const now = asksMore ? undefined : momentText(head.now ?? { date: head.file.date, minutes: 0 });
      const options = { now, edit: bytes, force: FORCED_NAME.test(run.upload.key) };
      try {
        const { revision, warnings } = await reviseInTime(
          job,
          base ? superseding(head, date, base) : head,
          log,
          options,
        );
        return { revision, warnings, date, edited };
      } catch (error) {
        return asRejection(error);
      }
    },
  };
}
