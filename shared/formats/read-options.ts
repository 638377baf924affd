import * as z from "zod";
import { DATE_ORDERS, type DateOrder } from "../model/date-text.ts";
import type { Day } from "../model/day.ts";
import { isIsoDate } from "../model/time.ts";
import type { Fields, Findings } from "../model/validate/findings.ts";
import { isTimeZone } from "../model/zone.ts";

/** What a file may not say itself. */
export interface ReadOptions {
  /** `YYYY-MM-DD`. It picks one day from several, or a period's first, and dates a file that has none. */
  date?: string;
  /** For dates such as 03/04/2027. */
  dateOrder?: DateOrder;
  /** An IANA zone. It replaces the file's own. */
  timeZone?: string;
  /** How many minutes either way a call of an export may move. Default 30. */
  slack?: number;
  /** By a header in the file: the column that it stands for, or `ignore`. */
  columns?: Record<string, string>;
  /** By a value in an export, such as a status: what it means, such as `cancelled` or `uncovered`. */
  values?: Record<string, string>;
}

export const LONGEST_SLACK_MINUTES = 720;

export const dateOption = z.string().refine(isIsoDate, "Must be year-month-day, such as 2027-04-03").optional();

export const readOptionsSchema = z.strictObject({
  date: dateOption,
  dateOrder: z.enum(DATE_ORDERS).optional(),
  timeZone: z.string().refine(isTimeZone, "Must be an IANA time zone, such as Europe/London").optional(),
  slack: z.number().min(0).max(LONGEST_SLACK_MINUTES).optional(),
  columns: z.record(z.string(), z.string()).optional(),
  values: z.record(z.string(), z.string()).optional(),
} satisfies Record<keyof ReadOptions, z.ZodType>);

export interface Reading extends ReadOptions {
  /**
   * Without it the result is one day. `stated` also lets a file with a last date be a period, `dated` one whose rows have
   * several dates too, and `always` makes one of any file.
   */
  period?: "stated" | "dated" | "always";
  /** With `always`: the last date, in place of the file's own. */
  until?: string;
  /** For a file without a zone. */
  defaultTimeZone?: string;
  /** For sheets without a date, in place of today's. */
  defaultDate?: string;
  /** The headers in `columns` that serve many files, so that it is no error if this one lacks them. */
  spareColumns?: string[];
  /** What problems call a single CSV file. */
  fileName?: string;
  /** Adds coordinates and travel times to a day file before it is validated. */
  locate?: (file: Fields, findings: Findings) => Promise<void>;
}

/** A day file that is not yet validated, and what its reader has found. */
export interface Draft {
  file: Fields;
  findings: Findings;
  /** Adds to the valid day what its reader could not know without the travel times. */
  complete?: (day: Day) => void;
}
