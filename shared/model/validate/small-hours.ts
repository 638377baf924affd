import { formatClock } from "../clock-text.ts";
import type { Day, Window } from "../day.ts";
import { isPeriod } from "../period.ts";
import { type DayClock, MINUTES_PER_DAY } from "../time.ts";
import type { Findings, Path } from "./findings.ts";

/** A window that is over by then may have been typed without PM, or for the coming night. */
const SMALL_HOURS = 7 * 60;
/** From then on, it is as likely to be the first call of the morning. */
const DAWN = 5 * 60;
/** A number up to this has been reported as hours typed for minutes. */
const HOURS_AS_MINUTES = 24;

function meets([opens, closes]: Window, [from, to]: Window, later = 0): boolean {
  return opens <= to + later && from + later <= closes;
}

/** Warns of early times that were probably meant for the afternoon, or for the night that ends the day. */
export function warnOfSmallHours(day: Day, clock: DayClock, findings: Findings): void {
  const { nurses, visits } = day;
  const wall = (window: Window): Window => [clock.toWall(window[0]), clock.toWall(window[1])];
  const hours = nurses.flatMap(({ shifts }) => shifts.map(({ available }) => wall(available)));

  function doubtOf(window: Window, offered: Window[]): string | undefined {
    const typed = formatClock(window[0]);
    const meant = (delays: number[]): string => delays.map((later) => formatClock(window[0] + later)).join(" or ");
    const staffed = offered.filter((shift) => meets(shift, window));
    if (staffed.length === 0) {
      const delays = [MINUTES_PER_DAY / 2, MINUTES_PER_DAY].filter((later) =>
        offered.some((shift) => meets(shift, window, later)),
      );
      return delays.length > 0
        ? `No nurse is available at ${typed} on the day itself. If ${meant(delays)} is meant, write that.`
        : undefined;
    }
    const hasNightShift = offered.some((shift) => !meets(shift, window) && meets(shift, window, MINUTES_PER_DAY));
    if (!hasNightShift || (window[0] >= DAWN && staffed.some(([opens]) => opens > 0))) return undefined;
    return `${typed} is in the night that starts the day. If the night shift's ${meant([MINUTES_PER_DAY])} is meant, write that.`;
  }

  function check(path: Path, window: Window | undefined, offered = hours): void {
    if (!window || window[1] <= HOURS_AS_MINUTES || window[1] >= SMALL_HOURS) return;
    const doubt = doubtOf(wall(window), offered);
    if (doubt) findings.warn(path, doubt);
  }

  for (const [index, { startWindows, preferred, pin, planned }] of visits.entries()) {
    // In a rota of several days, each call has its own date.
    if (planned && isPeriod(day)) continue;
    check(["visits", index, "startWindows", 0], startWindows[0]);
    check(["visits", index, "preferred"], preferred);
    if (pin?.start !== undefined) check(["visits", index, "pin", "start"], [pin.start, pin.start]);
  }
  for (const [index, { appointments = [], shifts }] of nurses.entries()) {
    const own = shifts.map(({ available }) => wall(available));
    for (const [at, { start }] of appointments.entries())
      check(["nurses", index, "appointments", at, "start"], [start, start], own);
  }
}
