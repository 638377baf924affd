import { formatClock } from "../clock-text.ts";
import type { Day } from "../day.ts";
import { ANY_TIME, meanHourlyCost } from "../defaults.ts";
import { quote } from "../errors.ts";
import { dayByDay, isPeriod } from "../period.ts";
import { type DayClock, MINUTES_PER_DAY } from "../time.ts";
import type { Findings } from "./findings.ts";
import { warnOfLengths } from "./lengths.ts";
import { warnOfSmallHours } from "./small-hours.ts";
import { warnOfWords } from "./spellings.ts";
import { warnOfTravel } from "./travel-units.ts";
import { warnOfTwins } from "./twins.ts";
import { warnOfWishes } from "./wishes.ts";

function warnOfEmptyShifts({ nurses }: Day, findings: Findings): void {
  for (const [index, { shifts, maxWorkMinutes }] of nurses.entries()) {
    const empty = shifts.findIndex(({ available }) => available[0] === available[1] && maxWorkMinutes !== 0);
    const message = "This shift ends as it starts. For a whole day, add 24 hours to its end, as in 08:00 to 32:00.";
    if (empty >= 0) findings.warn(["nurses", index, "shifts", empty, "available"], message);
  }
}

function warnOfShiftOrder(day: Day, findings: Findings): void {
  for (const [index, { shifts }] of day.nurses.entries()) {
    const misplaced = dayByDay(day, shifts).flatMap((own) =>
      own.filter(({ available }, at) => at > 0 && available[1] <= own[at - 1].available[0]),
    );
    const early = shifts.indexOf(misplaced[0]);
    const message =
      "This shift ends before the one listed above it starts, so only one can be worked. List them in order.";
    if (early >= 0) findings.warn(["nurses", index, "shifts", early, "available"], message);
  }
}

/** A day knows only its own appointments. Hours without an end are not taken for a night shift. */
function warnOfAppointmentsInNights(day: Day, findings: Findings): void {
  for (const [index, { shifts, appointments = [] }] of isPeriod(day) ? day.nurses.entries() : []) {
    const endsBefore = dayByDay(day, shifts).map((own) =>
      Math.max(...own.map(({ available: [, to] }) => (to < ANY_TIME[1] ? to : 0))),
    );
    const clashing = dayByDay(day, appointments).flatMap((own, at) =>
      own.filter(({ start }) => start + MINUTES_PER_DAY < endsBefore[at - 1]),
    );
    for (const appointment of new Set(clashing))
      findings.warn(
        ["nurses", index, "appointments", appointments.indexOf(appointment), "start"],
        `The shift of the day before may run into this appointment, and does not know of it. Write it on that day, as ${formatClock(appointment.start + MINUTES_PER_DAY)}.`,
      );
  }
}

function warnOfPins({ visits }: Day, findings: Findings): void {
  for (const [index, { pin, startWindows }] of visits.entries()) {
    const start = pin?.start;
    if (start !== undefined && !startWindows.some(([from, to]) => from <= start && start <= to)) {
      const message = "The pinned start is outside the visit's start windows, so the visit cannot be made.";
      findings.warn(["visits", index, "pin", "start"], message);
    }
  }
}

function warnOfRefusedKnownNurses({ nurses, patients }: Day, findings: Findings): void {
  const refusedBy = new Map(nurses.map(({ id, refuses }) => [id, new Set(refuses)]));
  for (const [index, { id, refuses, knownNurses = [] }] of patients.entries()) {
    const refused = knownNurses.find((nurse) => refusedBy.get(nurse)?.has(id) || refuses.includes(nurse));
    if (refused === undefined) continue;
    const message = `The known nurse ${quote(refused)} will not be sent, since one of the two refuses the other.`;
    findings.warn(["patients", index, "knownNurses"], message);
  }
}

function warnOfPay({ nurses, weights }: Day, findings: Findings): void {
  const hasRates = meanHourlyCost(nurses) > 0;
  const calledOut = nurses.findIndex(({ calloutCost }) => calloutCost);
  if (!hasRates && calledOut >= 0 && weights.pay === 0) {
    const message =
      "No nurse has an hourly cost, so pay has no weight and call-outs do not change the plan. Give pay a weight.";
    findings.warn(["nurses", calledOut, "calloutCost"], message);
  }
  for (const [index, { hourlyCost, minPaidMinutes }] of nurses.entries()) {
    if (hourlyCost !== undefined) continue;
    if (hasRates)
      findings.warn(
        ["nurses", index, "hourlyCost"],
        "Other nurses have an hourly cost, so this one counts as free and is given work first. Give one, or write 0.",
      );
    else if (minPaidMinutes)
      findings.warn(["nurses", index, "minPaidMinutes"], "Without an hourly cost, this has no effect. Give one.");
  }
}

function warnOfStretch({ rules, nurses, visits }: Day, findings: Findings): void {
  if (rules.maxStretchMinutes === undefined || visits.some(({ includesBreak }) => includesBreak)) return;
  const levels = [rules, ...nurses.flatMap(({ shifts }) => shifts)];
  if (levels.some(({ breaks, breakAfterMinutes }) => breaks?.length || breakAfterMinutes)) return;
  findings.warn(
    ["rules", "maxStretchMinutes"],
    "The day has no breaks to end a stretch, so no shift can be longer than this. Add a rule for breaks.",
  );
}

/** Warns of what is valid but probably not meant. */
export function warnOfDoubts(day: Day, clock: DayClock, findings: Findings): void {
  if (day.visits.length === 0) findings.warn(["visits"], "The day has no visits.");
  if (day.nurses.length === 0) findings.warn(["nurses"], "The day has no nurses, so no visit can be made.");
  warnOfWords(day, findings);
  warnOfLengths(day, findings);
  warnOfSmallHours(day, clock, findings);
  warnOfTravel(day, findings);
  warnOfTwins(day, findings);
  warnOfWishes(day, clock, findings);
  warnOfPay(day, findings);
  warnOfStretch(day, findings);
  warnOfEmptyShifts(day, findings);
  warnOfShiftOrder(day, findings);
  warnOfAppointmentsInNights(day, findings);
  warnOfPins(day, findings);
  warnOfRefusedKnownNurses(day, findings);
}
