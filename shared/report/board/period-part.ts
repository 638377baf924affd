import { datesOf, mondayOf } from "../../model/dates.ts";
import type { Day } from "../../model/day.ts";
import { DEFAULT_BREAK_MINUTES, NEVER } from "../../model/defaults.ts";
import { knowing, knownIn, NO_HISTORY } from "../../model/history.ts";
import { byId, groupBy } from "../../model/lists.ts";
import { existsOn, type Period } from "../../model/period.ts";
import { type PeriodResult, planIn } from "../../model/period-result.ts";
import { type DayWithinRooms, daysWithinRooms } from "../../planning/period/rooms.ts";
import { dayFolder, shortDate } from "../period/period-view.ts";
import type { BoardPeriod } from "./data.ts";

/** Finding the rooms checks the whole period, so it is done once for all of a result's boards. */
const found = new WeakMap<PeriodResult, DayWithinRooms[]>();

/** A day of a period drops the nurses who are off, and all that is said of them. With a shift of no length they stay. */
function withDaysOff(period: Period): Period {
  const nurses = period.nurses.map((nurse) => {
    const on = datesOf(period).filter((date) => !nurse.shifts.some(existsOn(date)));
    const { breakMinutes = DEFAULT_BREAK_MINUTES, breakAfterMinutes, breaks } = nurse.shifts[0] ?? {};
    return { ...nurse, shifts: [...nurse.shifts, { available: NEVER, breakMinutes, breakAfterMinutes, breaks, on }] };
  });
  return { ...period, nurses };
}

function contractsLeftOn(date: string, period: Period, { totals, days }: PeriodResult): BoardPeriod["contractsLeft"] {
  const today = days.find((day) => day.date === date)?.schedule.nurses ?? [];
  return period.nurses.flatMap(({ id, weeklyContractMinutes: contract }, at): BoardPeriod["contractsLeft"] => {
    const week = totals.nurses[at].weeks.find(({ monday }) => monday === mondayOf(date));
    if (contract === undefined || !week) return [];
    const planned = today.find(({ nurse }) => nurse === id)?.workMinutes ?? 0;
    return [[id, planned + Math.max(0, contract - week.earlierMinutes - week.workMinutes)]];
  });
}

/** A period's day with the nurses who are off, and with what the board needs to keep the weekly rules for anyone. */
export function periodPart(day: Day, period: Period, result: PeriodResult): { day: Day; period: BoardPeriod } {
  const { history = NO_HISTORY } = result;
  const all = found.get(result) ?? daysWithinRooms(withDaysOff(period), planIn(result), history);
  found.set(result, all);
  const { own, rooms } = all[datesOf(period).indexOf(day.date)];
  const [working, visits] = [byId(day.nurses.filter(({ shifts }) => shifts[0].available[1] > 0)), byId(own.visits)];
  const earlier = result.days.flatMap(({ date, schedule }) => (date < day.date ? schedule.patients : []));
  const [met, knownBefore] = [groupBy(earlier, ({ patient }) => patient), knownIn(history)];
  return {
    day: {
      ...day,
      nurses: own.nurses.map((nurse) => working.get(nurse.id) ?? nurse),
      patients: knowing(own, (id) => [...knownBefore(id), ...(met.get(id) ?? []).flatMap(({ nurses }) => nurses)]),
      visits: day.visits.map((visit) => visits.get(visit.id) ?? visit),
    },
    period: {
      days: datesOf(period).map((date) => ({
        date,
        label: shortDate(date),
        link: `../../${dayFolder(date)}board.html`,
      })),
      otherDays: rooms.otherDays ?? [],
      contractsLeft: contractsLeftOn(day.date, period, result),
    },
  };
}
