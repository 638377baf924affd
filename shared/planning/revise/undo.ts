import { DayIndex } from "../../checker/day-index.ts";
import { PlainWording } from "../../checker/plain-wording.ts";
import { usageError } from "../../model/errors.ts";
import type { Moment, Revision } from "../../model/revision.ts";
import { parseEarlier } from "../earlier.ts";
import { visitChanges } from "../news/changes.ts";
import { inPlaceOf } from "../news/news.ts";
import { issueOf } from "../stale-edit.ts";
import { daysOf } from "./days.ts";
import { minutesInto } from "./moments.ts";

/**
 * The next revision, with the decisions of `target`. People are told of it as of any other, and what has begun since the
 * undone revision was made cannot be taken back. What that revision itself said of the past can.
 */
export function undone(current: Revision, target: Revision, now: Moment): Revision {
  const schedules = daysOf(target).map(({ own: day }, at) => {
    const [is, { replan: _replan, edit: _edit, withdrawn: _withdrawn, ...was }] = [
      current.schedules[at],
      target.schedules[at],
    ];
    const [from, to] = [current.now, now].map((moment) =>
      moment ? minutesInto(day.date, moment, day.timeZone) : -Infinity,
    );
    const hasBegun = (start = Infinity): boolean => start >= from && start < to;
    const begun = visitChanges(new DayIndex(day), is, was).find(
      ({ before, after }) => hasBegun(before?.start) || hasBegun(after?.start),
    );
    if (begun) {
      const visit = new PlainWording(day).visit(begun.visit);
      throw usageError(
        `The time of ${visit} on ${day.date} has come since, so this cannot be undone. Give --back or an edit instead.`,
        "undo",
      );
    }
    const { schedule, news } = inPlaceOf(day, parseEarlier(day, is), was);
    const { faults = [], takenOut = [] } = target.schedules[at].edit ?? {};
    const isSame = issueOf(is) === issueOf(was) && !target.schedules[at].edit;
    return { ...schedule, history: was.history, ...(!isSame && { edit: { ...news, faults, takenOut } }) };
  });
  return { ...target, number: current.number + 1, schedules, effects: undefined };
}
