import { groupBy } from "../../model/lists.ts";
import type { Findings } from "../plain-findings.ts";
import { type PeriodView, shortDate } from "./period-view.ts";

/** One list for the whole plan: each person once, nurses first, with the day before each message. */
export function periodNotices({ days }: PeriodView): NonNullable<Findings["notices"]> {
  const all = days.flatMap(({ day, findings: { notices = [] } }) =>
    notices.map((notice) => ({
      ...notice,
      messages: notice.messages.map((message) => `${shortDate(day.date)}: ${message}`),
    })),
  );
  return [...groupBy(all, ({ to, id }) => `${to} ${id}`).values()]
    .map((own) => ({ ...own[0], messages: own.flatMap(({ messages }) => messages) }))
    .sort((a, b) => a.to.localeCompare(b.to));
}
