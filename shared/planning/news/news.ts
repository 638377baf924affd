import { indexFor } from "../../checker/check-schedule.ts";
import type { Day } from "../../model/day.ts";
import type { News } from "../../model/replan-summary.ts";
import type { Schedule } from "../../model/schedule.ts";
import type { Earlier } from "../earlier.ts";
import { issueOf } from "../stale-edit.ts";
import { keptCalendarKeys, withdrawals } from "./calendars.ts";
import { shiftChanges, visitChanges } from "./changes.ts";
import { noticesOf } from "./notices.ts";
import { toldAfter, toTellOf } from "./to-tell.ts";

/** What differs from the schedule that people have, and the new one with calendars that update theirs. */
export function inPlaceOf(day: Day, earlier: Earlier, schedule: Schedule): { schedule: Schedule; news: News } {
  const index = indexFor(day, schedule);
  const [changes, shifts] = [visitChanges(index, earlier, schedule), shiftChanges(earlier, schedule)];
  const withdrawn = withdrawals(index, earlier, schedule);
  const told = toldAfter(index, earlier, schedule);
  return {
    schedule: {
      ...schedule,
      calendarKeys: { ...schedule.calendarKeys, ...keptCalendarKeys(index, earlier) },
      ...(earlier.history && { history: earlier.history }),
      ...(withdrawn.length > 0 && { withdrawn }),
      revision: (earlier.revision ?? 0) + 1,
      supersedes: [...new Set([...(earlier.supersedes ?? []), issueOf(earlier)])],
      told,
      toTell: toTellOf(index, schedule, told),
    },
    news: { changes, shiftChanges: shifts, notices: noticesOf(index, changes, shifts) },
  };
}
