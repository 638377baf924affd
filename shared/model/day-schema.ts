import * as z from "zod";
import { parseClock } from "./clock-text.ts";
import { type Matrix, TERMS, type Term } from "./day.ts";
import { plainFigures, trimmed } from "./digits.ts";
import { quote } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import type { ProblemCode } from "./problem-codes.ts";
import { isIsoDate } from "./time.ts";
import { zoneProblem } from "./zone.ts";

/** Larger numbers would swamp the solver's arithmetic. */
export const LARGEST_NUMBER = 1_000_000;

function dateProblem(text: string): string | undefined {
  const date = plainFigures(text);
  if (!isIsoDate(date)) return `${quote(text)} is not a date written as year-month-day, such as 2027-04-03.`;
  if (date < "1970" || date >= "2200") return "The year must be from 1970 to 2199, in the Gregorian calendar.";
  return undefined;
}

function timeProblem(value: string | number): string | undefined {
  const minutes = typeof value === "number" ? value : parseClock(value);
  if (minutes === undefined) return `${quote(String(value))} is not a time. Write it like "08:30".`;
  if (minutes < 0) return "A time cannot be negative: it counts minutes from midnight.";
  return minutes > LIMITS.minutes ? `A time must be within ${LIMITS.minutes} minutes of midnight.` : undefined;
}

function idProblem(value: string | number): string | undefined {
  if (typeof value === "number") return Number.isSafeInteger(value) ? undefined : "Write this id as text, in quotes.";
  if (trimmed(value) === "") return "Must not be empty.";
  if (value.length > LIMITS.idCharacters) return `Must be at most ${LIMITS.idCharacters} characters long.`;
  return /[\p{Cc}\p{Cs}]/u.test(value) ? "Must not hold a line break or another control character." : undefined;
}

/** A check that words its own message. */
function explained<Value>(code: ProblemCode, problemOf: (value: Value) => string | undefined): z.core.CheckFn<Value> {
  return ({ value, issues }) => {
    const message = problemOf(value);
    if (message) issues.push({ code: "custom", message, input: value, params: { code } });
  };
}

function textOrNumber(error: string): z.ZodUnion<readonly [z.ZodString, z.ZodNumber]> {
  return z.union([z.string(), z.number()], { error });
}

const id = textOrNumber("Must be text or a whole number.")
  .check(explained("not-an-id", idProblem))
  .meta({ id: "id", description: "Text. A whole number stands for its digits." });
const time = textOrNumber('Must be a time such as "08:30", or minutes since midnight.')
  .check(explained("not-a-time", timeProblem))
  .meta({ id: "time", description: 'Minutes elapsed since the midnight that starts `date`, or "HH:MM" on the clock.' });
const window = z
  .tuple([time, time], { error: 'Must be two times, such as ["08:00", "12:00"].' })
  .meta({ id: "window", description: "[from, to]. A clock string `to` that is before `from` is on the next day." });
const ids = z.array(id).nullish();
const name = z.string().max(LIMITS.nameCharacters).nullish();
const note = z.string().max(LIMITS.cellCharacters).nullish();
const amount = z.number().min(0).max(LARGEST_NUMBER);
const positive = z.number().positive().max(LARGEST_NUMBER);
const duration = z.number().min(0).max(LIMITS.minutes);
const level = z.int().min(0).max(LARGEST_NUMBER).nullish();

function range(end: z.ZodNumber, example: string): z.ZodTuple<[z.ZodNumber, z.ZodNumber], null> {
  return z
    .tuple([end, end], { error: `Must be two numbers, the least and the most, such as ${example}.` })
    .check(
      explained("ends-reversed", ([min, max]) =>
        min > max ? `The least, ${min}, is above the most, ${max}.` : undefined,
      ),
    );
}

const place = z.strictObject({
  id,
  address: note.describe("With a map, it stands for the coordinates."),
  lat: z.number().min(-90).max(90).nullish(),
  lon: z.number().min(-180).max(180).nullish(),
});

const breaks = z
  .array(
    z.strictObject({
      after: positive.describe("Owed once the time worked passes this, and taken by then."),
      minutes: duration.positive(),
      notBefore: amount.nullish().describe("The least time worked before it. Default 0."),
    }),
  )
  .max(LIMITS.breaksPerShift)
  .nullish();

const on = z
  .array(z.string().max(LIMITS.idCharacters), { error: 'Must be a list of days, such as ["mon", "thu"].' })
  .max(LIMITS.listEntries)
  .nullish()
  .describe("The days on which it exists: dates, or mon to sun. Default: every day.");
const date = z.string().check(explained("not-a-date", dateProblem)).meta({ format: "date" });

const appointment = z.strictObject({
  name,
  start: time,
  minutes: duration.positive(),
  place: id.nullish().describe("Without one, it is spent at a door."),
  paid: z.boolean().nullish().describe("Whether it is work when it lies between two visits. Default true."),
  on,
});

const shift = z.strictObject({
  available: window.nullish().describe("Hard window for the whole shift. Default [0, 2880]."),
  preferred: window.nullish().describe("Soft window for the whole shift."),
  breakMinutes: duration.nullish().describe("Length of the break, and of the rest before a later shift. Default 30."),
  preferredBreak: window.nullish().describe("Soft window for the start of the break."),
  breakAfterMinutes: positive.nullish().describe("Overrides the rule; null means that this shift has no break."),
  breaks: breaks.describe("Overrides the rule. Not together with breakAfterMinutes."),
  from: id.nullish().describe("The place where it starts, if not the contract's."),
  to: id.nullish().describe("The place where it ends, if not the contract's."),
  on,
});

const nurse = z.strictObject({
  id,
  name,
  phone: note,
  contract: z.enum(["clinic", "home", "firstVisit"]).nullish().describe("Where paid work starts. Default clinic."),
  home: id.nullish().describe("A place. Required on the home contract."),
  mode: id.nullish().describe("A key of `travel`, or car, bike, walk or transit for an estimate. Default car."),
  level: level.describe("Qualification. Default 1."),
  skills: ids,
  languages: ids.describe("None listed means any."),
  refuses: ids.describe("Patients."),
  contractMinutes: amount.nullish().describe("Work beyond this is overtime."),
  maxWorkMinutes: amount.nullish().describe("Overrides the rule."),
  weeklyContractMinutes: amount.nullish().describe("Work beyond this from Monday to Sunday is overtime."),
  maxWeeklyMinutes: amount.nullish().describe("Most work from Monday to Sunday."),
  contractInferred: z.boolean().nullish().describe("The contract's minutes were read off a rota. Pages say so."),
  hourlyCost: amount.nullish().describe("Money for each hour of work."),
  calloutCost: amount.nullish().describe("Money for working at all."),
  minPaidMinutes: amount.nullish().describe("A nurse who works is paid for at least this long."),
  shifts: z.array(shift).min(1).nullish().describe("In the order of the day. Default: one, with the defaults."),
  appointments: z.array(appointment).nullish().describe("Fixed stops."),
});

const patient = z.strictObject({
  id,
  name,
  address: note.describe("With a map, it locates a place that has neither coordinates nor an address."),
  phone: note,
  notes: note,
  place: id,
  languages: ids.describe("None listed means any."),
  refuses: ids.describe("Nurses."),
  knownNurses: ids.describe("Nurses who are no new face to this patient."),
});

const visit = z.strictObject({
  id,
  patient: id,
  minutes: duration,
  level: level.describe("The least level of its nurse. Default 1."),
  skills: ids.describe("The nurse needs every one."),
  startWindows: z.array(window).min(1).nullish().describe("Hard: it starts inside one. Default [[0, 2880]]."),
  preferred: window.nullish().describe("Soft: the whole visit lies inside it."),
  preferredNurses: ids,
  priority: positive.nullish().describe("What leaving it out costs. Default 1."),
  includesBreak: z.boolean().nullish().describe("The nurse rests on pay during it. Default false."),
  alongside: z.boolean().nullish().describe("The patient's other calls may take place during it. Default false."),
  pin: z.strictObject({ nurse: id.nullish(), start: time.nullish() }).nullish().describe("Hard: by whom, and when."),
  planned: z.strictObject({ nurse: id.nullish(), start: time }).nullish().describe("As in the agency's own rota."),
  callType: note,
  notes: note,
  on,
  timesPerWeek: z.int().min(1).max(7).nullish().describe("In a period: so many of its days a week. Default: all."),
  minDaysApart: z.int().min(1).max(LARGEST_NUMBER).nullish().describe("In a period. Default 1."),
});

const link = z.strictObject({
  first: id,
  second: id,
  gap: range(z.number(), "[0, 30]").describe("The least and most minutes from the start of first to that of second."),
  nurse: z.enum(["any", "same", "different"]).nullish(),
  whenBothMade: z.boolean().nullish().describe("Either visit may be left out alone. Default false."),
});

function reports<Fields extends z.ZodObject>(
  fields: Fields,
): z.ZodOptional<z.ZodNullable<z.ZodArray<z.ZodUnion<readonly [z.ZodString, Fields]>>>> {
  const error = `Must be text as on the command line, or have ${Object.keys(fields.shape).join(", ")}.`;
  return z
    .array(z.union([z.string().max(LIMITS.nameCharacters), fields], { error }))
    .max(LIMITS.visits)
    .nullish();
}

const weights = Object.fromEntries(TERMS.map((term) => [term, amount.nullish()]));

/** A schema per cell would take seconds on a large day, so validate/matrices.ts checks the cells. */
const travel = z.custom<Record<string, Matrix>>().meta({
  type: "object",
  description: "Per mode, minutes from each place (row) to each place (column); null means no way.",
  additionalProperties: { type: "array", items: { type: "array", items: { type: ["number", "null"], minimum: 0 } } },
});

export const dayFileSchema = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal([1, 2]).describe("The versions differ only in their defaults."),
    date,
    until: date.nullish().describe(`Makes the file a period of up to ${LIMITS.days} days, with this as the last.`),
    timeZone: z
      .string()
      .check(explained("not-a-zone", (zone) => zoneProblem(trimmed(zone))))
      .nullish()
      .describe("An IANA zone. Default UTC."),
    clinic: id.nullish().describe("A place. Required if a nurse has the clinic contract."),
    rules: z
      .strictObject({
        maxWorkMinutes: amount.nullish().describe("Most work for one nurse, all shifts together."),
        breakAfterMinutes: positive.nullish().describe("The longest stretch before a break."),
        breaks: breaks.describe("The breaks that the law owes, by rising after. Not together with breakAfterMinutes."),
        maxStretchMinutes: positive.nullish().describe("The longest stretch without a break or another rest."),
        maxSpreadMinutes: positive.nullish().describe("Most time from a nurse's first start to the last end."),
        restMinutes: duration.nullish().describe("Least time from a nurse's last end to the next day's first start."),
        quietMinutes: amount
          .nullish()
          .describe("No patient is told of a move by this many minutes or less. Default 10."),
        oneAtATime: z
          .boolean()
          .nullish()
          .describe("Two calls on one patient do not overlap. Default: true in version 2."),
      })
      .nullish(),
    weights: z
      .strictObject(weights as Record<Term, (typeof weights)[string]>)
      .nullish()
      .describe(
        "Default 0.16 each, but 0 for worstVisitTiming; newFaces 0.05 and imbalance 0.04, or 0 in version 1; pay 0.16 over the mean hourlyCost.",
      ),
    places: z.array(place).max(LIMITS.places),
    nurses: z.array(nurse).max(LIMITS.nurses),
    patients: z.array(patient).max(LIMITS.patients),
    visits: z.array(visit).max(LIMITS.periodVisits),
    links: z.array(link).nullish(),
    travel: travel.nullish(),
    solver: z.strictObject({ seconds: positive.nullish(), seed: z.int().min(0).nullish() }).nullish(),
    studies: z
      .strictObject({
        staffing: z.strictObject({ nurses: range(z.int().min(1).max(LIMITS.nurses), "[3, 6]").nullish() }).nullish(),
        tradeoffs: z.boolean().nullish(),
        seeds: z.int().min(1).max(40).nullish().describe("Solve with this many seeds and keep the best."),
      })
      .nullish()
      .describe("Studies that the pipeline runs beside the day's own schedule."),
    replan: z
      .strictObject({
        run: z.string().min(1).max(1024).nullish().describe("The earlier run. Default: the last one of this file."),
        now: time,
        absent: ids.describe("Nurses who start nothing more, by id or name."),
        back: ids.describe("Nurses who were absent and can work again."),
        actual: reports(z.strictObject({ visit: id, start: time, end: time.nullish(), nurse: id.nullish() })).describe(
          "Visits as they went. As text: VISIT=START[-END][ by NURSE].",
        ),
        late: reports(z.strictObject({ nurse: id, minutes: duration })).describe("As text: NURSE=MINUTES."),
        missed: ids.describe("Visits at which nobody answered, by id or patient."),
        cancel: ids.describe("Visits that are cancelled, by id or patient."),
        changeWeight: amount.nullish(),
      })
      .nullish()
      .describe("What has happened since an earlier schedule, for the pipeline or `replan`."),
  })
  .meta({ title: "homerounds day" });

/** A day as it is written: times may be clock strings, and what has a default may be left out. */
export type DayFile = z.input<typeof dayFileSchema>;
