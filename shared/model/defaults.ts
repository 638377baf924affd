import {
  type Appointment,
  type Day,
  type Link,
  type Nurse,
  type OwedBreak,
  type Patient,
  type ReplanRequest,
  type Shift,
  TERMS,
  type Terms,
  type Visit,
  type Window,
} from "./day.ts";
import type { DayFile } from "./day-schema.ts";
import { LIMITS } from "./limits.ts";
import { sum } from "./lists.ts";
import type { Recurring } from "./period.ts";
import type { DayClock } from "./time.ts";
import { daysNamedBy } from "./validate/days.ts";
import { canonicalId } from "./validate/findings.ts";
import { mergeWindows, readTime, readWindow, type Time } from "./validate/windows.ts";

type Maybe<Value> = Value | null | undefined;
type Entry<List> = NonNullable<List> extends (infer Item)[] ? Item : never;
type Present<Fields> = { [Key in keyof Fields]?: NonNullable<Fields[Key]> };

export const ANY_TIME: Readonly<Window> = [0, 2880];
/** The hours of a shift that cannot be worked. */
export const NEVER: Window = [0, 0];
export const DEFAULT_BREAK_MINUTES = 30;
const PAPER_WEIGHT = 0.16;
const PAPER_WEIGHTS = {
  ...Object.fromEntries(TERMS.map((term) => [term, PAPER_WEIGHT])),
  worstVisitTiming: 0,
  pay: 0,
} as Terms;

/** For a day on which no nurse has an hourly cost; see `defaultWeights`. */
export const DEFAULT_WEIGHTS: Record<Day["version"], Terms> = {
  1: { ...PAPER_WEIGHTS, newFaces: 0, imbalance: 0 },
  2: { ...PAPER_WEIGHTS, newFaces: 0.05, imbalance: 0.04 },
};
export const DEFAULT_RULES: Record<Day["version"], Day["rules"]> = { 1: {}, 2: { oneAtATime: true } };

/** Of the nurses who have one; 0 if none has. */
export function meanHourlyCost(nurses: Pick<Nurse, "hourlyCost">[]): number {
  const rates = nurses.map(({ hourlyCost = 0 }) => hourlyCost).filter((rate) => rate > 0);
  return sum(rates, (rate) => rate) / (rates.length || 1);
}

/** An hour of average pay weighs as much as an hour of travel, in any currency. */
function defaultWeights({ version, nurses }: Pick<Day, "version" | "nurses">): Terms {
  return { ...DEFAULT_WEIGHTS[version], pay: PAPER_WEIGHT / (meanHourlyCost(nurses) || Infinity) };
}

/** The weights for a file. That of pay is left out at its default, so that it goes on following the nurses' costs. */
export function statedWeights(day: Day): Partial<Terms> {
  const { pay, ...others } = day.weights;
  return pay === defaultWeights(day).pay ? others : day.weights;
}

/** The fields that have a value, so that a day equals its own JSON. */
function present<Fields extends object>(fields: Maybe<Fields>): Present<Fields> {
  return Object.fromEntries(Object.entries(fields ?? {}).filter(([, value]) => value != null)) as Present<Fields>;
}

function ifGiven<Value, Result>(value: Maybe<Value>, read: (value: Value) => Result): Result | undefined {
  return value == null ? undefined : read(value);
}

function unlessEmpty<Fields extends object>(fields: Fields): Fields | undefined {
  return Object.keys(fields).length > 0 ? fields : undefined;
}

function idList(ids: Maybe<(string | number)[]>): string[] {
  return [...new Set(ids?.map(canonicalId))];
}

function nameOf({ name }: { name?: Maybe<string> }): string | undefined {
  return name?.trim().normalize().replaceAll("\u00a0", " ") || undefined;
}

function texts<Name extends string>(fields: Record<Name, Maybe<string>>): Partial<Record<Name, string>> {
  const entries = Object.entries<Maybe<string>>(fields).map(([field, name]) => [field, nameOf({ name })]);
  return Object.fromEntries(entries.filter(([, text]) => text));
}

function optionalWindow(window: Maybe<[Time, Time]>, clock: DayClock): Window | undefined {
  return ifGiven(window, (ends) => readWindow(ends, clock));
}

function fillBreaks(breaks: NonNullable<DayFile["rules"]>["breaks"]): OwedBreak[] | undefined {
  return breaks?.map(({ after, minutes, notBefore }) => ({ after, minutes, ...present({ notBefore }) }));
}

function fillDays({ on }: { on?: Maybe<string[]> }): Recurring {
  return on ? { on: [...new Set(on.flatMap(daysNamedBy))] } : {};
}

function fillAppointment(appointment: Entry<Entry<DayFile["nurses"]>["appointments"]>, clock: DayClock): Appointment {
  return {
    ...present({ name: nameOf(appointment), place: ifGiven(appointment.place, canonicalId) }),
    start: readTime(appointment.start, clock),
    minutes: appointment.minutes,
    paid: appointment.paid ?? true,
    ...fillDays(appointment),
  };
}

function fillShift(shift: Entry<Entry<DayFile["nurses"]>["shifts"]>, clock: DayClock): Shift {
  return {
    available: optionalWindow(shift.available, clock) ?? [...ANY_TIME],
    breakMinutes: shift.breakMinutes ?? DEFAULT_BREAK_MINUTES,
    ...present({
      preferred: optionalWindow(shift.preferred, clock),
      preferredBreak: optionalWindow(shift.preferredBreak, clock),
      breaks: fillBreaks(shift.breaks),
      from: ifGiven(shift.from, canonicalId),
      to: ifGiven(shift.to, canonicalId),
    }),
    ...(shift.breakAfterMinutes !== undefined && { breakAfterMinutes: shift.breakAfterMinutes }),
    ...fillDays(shift),
  };
}

function fillNurse(nurse: Entry<DayFile["nurses"]>, clock: DayClock): Nurse {
  const { contractMinutes, maxWorkMinutes, hourlyCost, calloutCost, minPaidMinutes, appointments } = nurse;
  return {
    id: canonicalId(nurse.id),
    ...present({ name: nameOf(nurse), home: ifGiven(nurse.home, canonicalId) }),
    ...texts({ phone: nurse.phone }),
    contract: nurse.contract ?? "clinic",
    mode: canonicalId(nurse.mode ?? "car"),
    level: nurse.level ?? 1,
    skills: idList(nurse.skills),
    languages: idList(nurse.languages),
    refuses: idList(nurse.refuses),
    ...present({ contractMinutes, maxWorkMinutes, hourlyCost, calloutCost, minPaidMinutes }),
    ...present({ weeklyContractMinutes: nurse.weeklyContractMinutes, maxWeeklyMinutes: nurse.maxWeeklyMinutes }),
    ...(nurse.contractInferred && { contractInferred: true }),
    shifts: (nurse.shifts ?? [{}]).map((shift) => fillShift(shift, clock)),
    ...(appointments?.length ? { appointments: appointments.map((each) => fillAppointment(each, clock)) } : {}),
  };
}

function fillPatient(patient: Entry<DayFile["patients"]>): Patient {
  return {
    id: canonicalId(patient.id),
    ...texts({ name: patient.name, address: patient.address, phone: patient.phone, notes: patient.notes }),
    place: canonicalId(patient.place),
    languages: idList(patient.languages),
    refuses: idList(patient.refuses),
    ...(patient.knownNurses?.length ? { knownNurses: idList(patient.knownNurses) } : {}),
  };
}

function fillVisit(visit: Entry<DayFile["visits"]>, clock: DayClock): Visit {
  const pin = present({
    nurse: ifGiven(visit.pin?.nurse, canonicalId),
    start: ifGiven(visit.pin?.start, (start) => readTime(start, clock)),
  });
  const planned = ifGiven(visit.planned, ({ nurse, start }) => ({
    ...present({ nurse: ifGiven(nurse, canonicalId) }),
    start: readTime(start, clock),
  }));
  return {
    id: canonicalId(visit.id),
    patient: canonicalId(visit.patient),
    minutes: visit.minutes,
    level: visit.level ?? 1,
    skills: idList(visit.skills),
    startWindows: mergeWindows(visit.startWindows?.map((window) => readWindow(window, clock)) ?? [[...ANY_TIME]]),
    preferredNurses: idList(visit.preferredNurses),
    priority: visit.priority ?? 1,
    ...(visit.includesBreak && { includesBreak: true }),
    ...(visit.alongside && { alongside: true }),
    ...present({ preferred: optionalWindow(visit.preferred, clock), pin: unlessEmpty(pin), planned }),
    ...texts({ callType: visit.callType, notes: visit.notes }),
    ...fillDays(visit),
    ...present({ timesPerWeek: visit.timesPerWeek, minDaysApart: visit.minDaysApart }),
  };
}

function fillLink({ first, second, gap, nurse, whenBothMade }: Entry<DayFile["links"]>): Link {
  // People write a huge number for "no most". No two starts are this far apart, so cutting it changes nothing.
  const cut = (minutes: number): number => Math.max(-2 * LIMITS.minutes, Math.min(2 * LIMITS.minutes, minutes));
  return {
    first: canonicalId(first),
    second: canonicalId(second),
    gap: [cut(gap[0]), cut(gap[1])],
    nurse: nurse ?? "any",
    ...(whenBothMade && { whenBothMade }),
  };
}

function fillReplan(request: NonNullable<DayFile["replan"]>, clock: DayClock): ReplanRequest {
  const timeText = (time: Time): string => (typeof time === "string" ? time : clock.clock(time));
  const actual = request.actual?.map((report) => {
    if (typeof report === "string") return report;
    const [end, nurse] = [
      ifGiven(report.end, (time) => `-${timeText(time)}`),
      ifGiven(report.nurse, (id) => ` by ${id}`),
    ];
    return `${report.visit}=${timeText(report.start)}${end ?? ""}${nurse ?? ""}`;
  });
  const late = request.late?.map((report) =>
    typeof report === "string" ? report : `${report.nurse}=${report.minutes}`,
  );
  const lists = { back: request.back, actual, late, missed: request.missed, cancel: request.cancel };
  return {
    ...present({ run: request.run }),
    now: readTime(request.now, clock),
    absent: idList(request.absent),
    ...Object.fromEntries(
      Object.entries(lists).flatMap(([name, list]) => (list?.length ? [[name, idList(list)]] : [])),
    ),
    ...present({ changeWeight: request.changeWeight }),
  };
}

function fillRequests(
  { solver, studies, replan }: DayFile,
  clock: DayClock,
): Pick<Day, "solver" | "studies" | "replan"> {
  return present({
    solver: unlessEmpty(present(solver)),
    studies: unlessEmpty(present({ ...studies, staffing: ifGiven(studies?.staffing, present) })),
    replan: ifGiven(replan, (request) => fillReplan(request, clock)),
  });
}

/** Turns a file that has passed every check into a day. The matrices are shared with the file, not copied. */
export function fillDefaults(file: DayFile, calendar: Pick<Day, "date" | "timeZone">, clock: DayClock): Day {
  const nurses = file.nurses.map((nurse) => fillNurse(nurse, clock));
  return {
    version: file.version,
    ...calendar,
    ...present({ clinic: ifGiven(file.clinic, canonicalId) }),
    rules: { ...DEFAULT_RULES[file.version], ...present({ ...file.rules, breaks: fillBreaks(file.rules?.breaks) }) },
    weights: { ...defaultWeights({ version: file.version, nurses }), ...present(file.weights) },
    ...fillRequests(file, clock),
    places: file.places.map(({ id, address, lat, lon }) => ({
      id: canonicalId(id),
      ...texts({ address }),
      ...present({ lat, lon }),
    })),
    nurses,
    patients: file.patients.map(fillPatient),
    visits: file.visits.map((visit) => fillVisit(visit, clock)),
    links: file.links?.map(fillLink) ?? [],
    travel: { ...file.travel },
  };
}
