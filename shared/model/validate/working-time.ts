import { type Appointment, appointmentsInOrder, type Day, type Nurse } from "../day.ts";
import { duration } from "../display-text.ts";
import { quote } from "../errors.ts";
import { dayByDay } from "../period.ts";
import type { DayClock } from "../time.ts";
import { type Travel, travelFor } from "../travel.ts";
import { entriesOf, type Fields, type Findings, isFields, type Path } from "./findings.ts";

const NOISE = 1e-6;

function checkBreakList(path: Path, breaks: unknown, findings: Findings): void {
  let previous = -Infinity;
  for (const [index, { after, notBefore }] of entriesOf(breaks)) {
    if (typeof after !== "number") continue;
    if (after <= previous) {
      const message = `This break is owed after ${after} minutes, and the one before it after ${previous}. List breaks by rising time worked.`;
      findings.refuse("breaks-out-of-order", [...path, index, "after"], message);
    }
    if (typeof notBefore === "number" && notBefore > after) {
      const message = `The break may not start before ${notBefore} minutes of work, but must by ${after}.`;
      findings.refuse("ends-reversed", [...path, index, "notBefore"], message);
    }
    previous = after;
  }
}

/** Checks the lists of breaks, of the day and of each shift. */
export function checkBreaks(file: Fields, findings: Findings): void {
  function check(path: Path, { breaks }: Fields, hasSingleBreak: boolean): void {
    checkBreakList([...path, "breaks"], breaks, findings);
    if (breaks == null || !hasSingleBreak) return;
    const other = findings.locate([...path, "breakAfterMinutes"]).path;
    findings.refuse("two-break-rules", [...path, "breaks"], `${other} is a rule for breaks too. Keep one of the two.`);
  }
  if (isFields(file.rules)) check(["rules"], file.rules, file.rules.breakAfterMinutes != null);
  for (const [nurse, { shifts }] of entriesOf(file.nurses)) {
    for (const [index, shift] of entriesOf(shifts))
      check(["nurses", nurse, "shifts", index], shift, shift.breakAfterMinutes !== undefined);
  }
}

function endOf({ start, minutes }: Appointment): number {
  return start + minutes;
}

/** A drive is never split, so it must fit between two of these appointments. */
function longestLull(inOrder: Appointment[]): number {
  return Math.max(...inOrder.slice(1).map(({ start }, at) => start - endOf(inOrder[at])));
}

/** Checks that each nurse can keep all of their appointments on an otherwise empty day. */
export function checkAppointments(day: Day, clock: DayClock, findings: Findings): void {
  const places = new Map(day.places.map(({ id }, index) => [id, index]));
  const travels = new Map<string, Travel>();

  function drive({ mode }: Nurse, from: string, to: string): number {
    const travel = travels.get(mode) ?? travelFor(day, mode);
    travels.set(mode, travel);
    return travel.minutes(places.get(from) as number, places.get(to) as number);
  }

  function checkDiary(nurse: Nurse, index: number, diary: Appointment[]): void {
    const pathOf = (appointment: Appointment): Path => [
      "nurses",
      index,
      "appointments",
      nurse.appointments?.indexOf(appointment) as number,
      "start",
    ];
    const named = (other: Appointment): string =>
      `the one at ${clock.clock(other.start)}-${clock.clock(endOf(other))} (${findings.locate(pathOf(other)).path})`;
    for (const [at, appointment] of diary.entries()) {
      const earlier = diary.slice(0, at);
      const overlapped = earlier.find((other) => endOf(other) > appointment.start + NOISE);
      const origin = earlier.findLast(({ place }) => place !== undefined);
      if (overlapped)
        findings.refuse("appointments-clash", pathOf(appointment), `This appointment overlaps ${named(overlapped)}.`);
      if (overlapped || origin?.place === undefined || appointment.place === undefined) continue;
      const minutes = drive(nurse, origin.place, appointment.place);
      const lull = longestLull(diary.slice(diary.indexOf(origin), at + 1));
      if (minutes <= lull + NOISE) continue;
      const cause =
        minutes === Infinity
          ? `there is no way by ${quote(nurse.mode)}`
          : `it takes ${duration(minutes)}, and ${duration(Math.max(0, lull))} are free`;
      findings.refuse(
        "appointments-clash",
        pathOf(appointment),
        `The nurse cannot get here from ${named(origin)}: ${cause}.`,
      );
    }
  }

  for (const [index, nurse] of day.nurses.entries()) {
    const diaries = new Map(dayByDay(day, appointmentsInOrder(nurse)).map((diary) => [JSON.stringify(diary), diary]));
    for (const diary of diaries.values()) checkDiary(nurse, index, diary);
  }
}
