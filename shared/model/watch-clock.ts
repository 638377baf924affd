import { formatClock } from "./clock-text.ts";
import type { Day, Window } from "./day.ts";
import { duration } from "./display-text.ts";
import { clockFor, MINUTES_PER_DAY } from "./time.ts";

const NO_BREAK_SPACE = "\u00a0";

/** Times as a nurse's watch shows them, to the nearest minute. */
export interface Clock {
  /** `08:30`; `01:30 +1` on the next day; `02:30 +1 (2nd)` in an hour that comes twice. */
  time(minutes: number): string;
  span(window: Window): string;
  /** `25:30` for 01:30 on the next day, as a day's file has it. */
  running(minutes: number): string;
  /** The last full hour on the clock. */
  hourBefore(minutes: number): number;
  /** What a reader needs to know about midnight or a clock change in this window, or nothing. */
  note(window: Window): string;
}

export function clockOf(day: Day): Clock {
  const { toWall, fromWall, occurrences, clock } = clockFor(day);

  function time(minutes: number): string {
    const whole = Math.round(minutes);
    const wall = toWall(whole);
    const days = Math.floor(wall / MINUTES_PER_DAY);
    const repeat = occurrences(wall) === 2 && (fromWall(wall) === whole ? "(1st)" : "(2nd)");
    return [formatClock(wall - days * MINUTES_PER_DAY), days > 0 && `+${days}`, repeat]
      .filter(Boolean)
      .join(NO_BREAK_SPACE);
  }

  function note([from, to]: Window): string {
    const jump = Math.round(toWall(to) - to - (toWall(from) - from));
    const repeats = jump < 0 || [from, to].some((end) => occurrences(toWall(end)) === 2);
    return [
      toWall(Math.round(to)) >= MINUTES_PER_DAY && "+1 is the next day.",
      jump !== 0 && `The clocks go ${jump > 0 ? "forward" : "back"} ${duration(Math.abs(jump))} in the night.`,
      repeats && "Times that come twice are marked 1st and 2nd.",
    ]
      .filter(Boolean)
      .join(" ");
  }

  return {
    time,
    span: ([from, to]) => (from === to ? time(from) : `${time(from)}–${time(to)}`),
    running: clock,
    hourBefore: (minutes) => minutes - (toWall(minutes) % 60),
    note,
  };
}
