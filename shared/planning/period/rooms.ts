import { checkEachDay } from "../../checker/period/stated-days.ts";
import { rounded, roundedFields } from "../../checker/rounded.ts";
import { midnightOf, mondayOf } from "../../model/dates.ts";
import type { Day } from "../../model/day.ts";
import { type History, NO_HISTORY, withContractLeft, withinOtherDays } from "../../model/history.ts";
import { sum } from "../../model/lists.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodPlan } from "../../model/period-result.ts";
import { seriesOf } from "../../model/series.ts";

export interface DayWithinRooms {
  /** As the period has it. */
  own: Day;
  /** With its nurses' limits cut to the rooms, and their contracts to what is left of the week's. */
  cut: Day;
  /** What the other days leave each nurse. Whatever keeps to these keeps the weekly rules too. */
  rooms: History;
  /** The same for this day with other hours or nurses, without measuring the plan again. */
  cutAgain(own: Day): Day;
}

/** Each day of a period, as the plan's other days and the history leave it. */
export function daysWithinRooms(period: Period, plan: PeriodPlan, history: History): DayWithinRooms[] {
  const { days } = checkEachDay(period, seriesOf(period), plan);
  const midnights = days.map(({ day }) => midnightOf(day.date, period.timeZone));
  const mondays = days.map(({ day }) => mondayOf(day.date));
  const rest = period.rules.restMinutes ?? 0;
  const earlier = new Map(history.nurses.map((entry) => [entry.nurse, entry]));

  function around(id: string, at: number): Record<"planned" | "elsewhere" | "from" | "to", number> {
    const { weekMinutes = 0, lastEnd = -Infinity } = earlier.get(id) ?? {};
    const worked = days.flatMap(({ shifts }, day) =>
      (shifts.get(id) ?? []).map(({ start, end, figures }) => {
        const offset = midnights[day] - midnights[at];
        return { day, start: start + offset, end: end + offset, minutes: figures.workMinutes };
      }),
    );
    const minutesOn = (isCounted: (day: number) => boolean): number =>
      sum(worked, ({ day, minutes }) => (isCounted(day) ? minutes : 0));
    const ends = worked.flatMap(({ day, end }) => (day < at ? end : []));
    return {
      planned: minutesOn((day) => day === at),
      elsewhere:
        minutesOn((day) => day !== at && mondays[day] === mondays[at]) + (mondays[at] === mondays[0] ? weekMinutes : 0),
      from: Math.max(lastEnd + midnights[0] - midnights[at], ...ends) + rest,
      to: Math.min(...worked.flatMap(({ day, start }) => (day > at ? start : []))) - rest,
    };
  }

  function withinRooms(own: Day, at: number): DayWithinRooms {
    const found = own.nurses.map(({ id }) => around(id, at));
    const otherDays = own.nurses.flatMap(({ id, maxWeeklyMinutes = Infinity }, nurse) => {
      const { elsewhere, from, to } = found[nurse];
      const limits = Object.entries(roundedFields({ minutes: maxWeeklyMinutes - elsewhere, from, to }));
      const finite = limits.filter(([, limit]) => Number.isFinite(limit));
      return finite.length > 0 ? { nurse: id, ...Object.fromEntries(finite) } : [];
    });
    const within = withinOtherDays(own, otherDays);
    // Work that is added to the day later is overtime, once the week's contract is used up.
    const nurses = within.nurses.map((nurse, position) => {
      const { planned, elsewhere } = found[position];
      return withContractLeft(
        within,
        nurse,
        rounded(Math.max(planned, (nurse.weeklyContractMinutes ?? Infinity) - elsewhere)),
      );
    });
    return {
      own,
      cut: { ...within, nurses },
      rooms: { ...NO_HISTORY, otherDays },
      cutAgain: (other) => withinRooms(other, at).cut,
    };
  }
  return days.map(({ day }, at) => withinRooms(day, at));
}
