import type { DayIndex } from "../../checker/day-index.ts";
import { type CalendarKeys, keyName, NO_KEY } from "../../model/calendar-keys.ts";
import { breaksOf, type Plan, placedVisits } from "../../model/plan.ts";
import type { Withdrawal } from "../../model/replan-summary.ts";
import type { Earlier } from "../earlier.ts";

/** The calendar keys under which the earlier schedule's events were written, whatever has been corrected since. */
export function keptCalendarKeys(index: DayIndex, earlier: Earlier): CalendarKeys {
  const { calendarKeys = {}, version, shifts, unassigned = [] } = earlier;
  // A bare plan has had no calendars.
  if (version === undefined || Object.keys(calendarKeys).some((name) => !name.startsWith("visit:")))
    return calendarKeys;
  const visits: { visit: string; patient?: string }[] = [...placedVisits(earlier), ...unassigned];
  const patients = visits.flatMap(({ visit, patient }) => index.visits.get(visit)?.patient ?? patient ?? []);
  const names = [
    ...patients.map((id) => keyName("patient", id)),
    ...shifts.map(({ nurse }) => keyName("nurse", nurse)),
  ];
  return { ...calendarKeys, ...Object.fromEntries(names.map((name) => [name, NO_KEY])) };
}

function eventsIn(index: DayIndex, plan: Plan): Withdrawal[] {
  const visits = placedVisits(plan).flatMap(
    ({ nurse, visit, start, end, patient = index.visits.get(visit)?.patient }) =>
      patient === undefined ? [] : [{ nurse, visit, patient, start, end }],
  );
  const breaks = plan.shifts.flatMap((worked) =>
    breaksOf(worked).map(({ start, end }, at) => ({ nurse: worked.nurse, shift: worked.shift, break: at, start, end })),
  );
  return [...visits, ...breaks];
}

function nameOf(event: Withdrawal): string {
  return JSON.stringify("visit" in event ? [event.nurse, event.visit] : [event.nurse, event.shift, event.break]);
}

/** All that the nurses' calendars have ever had and now lack, since a phone may have missed an update. */
export function withdrawals(index: DayIndex, earlier: Earlier, plan: Plan): Withdrawal[] {
  const events = new Map(
    [...(earlier.withdrawn ?? []), ...eventsIn(index, earlier)].map((event) => [nameOf(event), event]),
  );
  for (const event of eventsIn(index, plan)) events.delete(nameOf(event));
  return [...events.values()];
}
