import type { Day, Window } from "./day.ts";
import type { InputProblem } from "./errors.ts";
import type { Reported } from "./facts.ts";
import type { History } from "./history.ts";
import type { SolverReport } from "./plan.ts";
import type { ReadingRecord } from "./reading-record.ts";
import type { Schedule } from "./schedule.ts";

/** A time on the clock of one of a plan's days. The night after it counts on past 24:00. */
export interface Moment {
  date: string;
  minutes: number;
}

/** What has been asked of one person on one day, in the times of the plan's file. It outlasts a newer file. */
export interface Change {
  /** An `absent` nurse starts nothing more that day. One who is `busy` is away for a part of it that is still to come. */
  kind: "absent" | "busy" | "hours" | "patientAway";
  id: string;
  date: string;
  window: Window;
}

/** What a coordinator asks of a plan, in the words of the command line. */
export interface Asks extends Pick<Reported, "actual" | "late" | "missed" | "cancel"> {
  /** `[DATE T]HH:MM`. What starts before it has started. Default: the clock's time. */
  now?: string;
  /** `WHO=FROM[..TO]`, for a nurse or a patient. A date alone is the whole day. */
  away?: string[];
  /** `WHO=FROM`. */
  back?: string[];
  /** `NURSE=DATE T HH:MM-HH:MM`. It lengthens a shift, or calls someone in. */
  hours?: string[];
  /** Those who have been told, or `all`. */
  told?: string[];
  /** Goes back to the revision before. */
  undo?: boolean;
}

/** A verified way to cover a day without moving anybody else. */
export interface Alternative {
  date: string;
  nurse: string;
  /** What to ask for, as `hours`. */
  window: Window;
  /** The nurse is off on that day. */
  isCallIn: boolean;
}

/** What a revision did to one day. */
export interface Effect {
  date: string;
  /** Visits that stood in nobody's way, and yet lost their nurse or moved by more than the quiet minutes. */
  disturbed: number;
  alternatives: Alternative[];
}

/** A plan as it stands, with all that it was made from. A day is a period of one. */
export interface Revision {
  version: 1;
  /** From 0. */
  number: number;
  /** The day or the period as it was read, without the changes. */
  file: Day;
  changes: Change[];
  /** One for each date. */
  schedules: Schedule[];
  /** From reading the file. */
  warnings: InputProblem[];
  reading?: ReadingRecord;
  /** Of a period. A day's schedule has its own. */
  history?: History;
  solver?: SolverReport;
  /** The revision that undoing this one goes back to. */
  parent?: number;
  /** When it was made, as far as the plan's days are concerned. */
  now?: Moment;
  /** By date: the visits that somebody has placed by hand, which no later revision takes for its own doing. */
  byHand?: Record<string, string[]>;
  effects?: Effect[];
}
