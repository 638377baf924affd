import type { Day, Link, Nurse, OwedBreak } from "../day.ts";
import { duration, figure } from "../display-text.ts";
import { isPeriod } from "../period.ts";
import { MINUTES_PER_DAY } from "../time.ts";
import type { Findings, Path } from "./findings.ts";

/** Up to these many minutes, a length was more probably typed in hours. */
const AS_HOURS = { visit: 2.5, break: 2.5, appointment: 4, gap: 12, mostGap: 16, work: 12, spread: 24, week: 80 };

/** From these many minutes, a length was more probably a time of day, or minutes and seconds. */
const AS_CLOCK = { break: 9 * 60, visit: 15 * 60 };

/** A week's work, as it is typed in hours and in minutes. */
const MOST_WEEKLY_HOURS = 59;
const WEEKLY_MINUTES = [16 * 60, 60 * 60];
const LONGEST_DAILY_CONTRACT = 12 * 60;
const WORKDAYS_PER_WEEK = 5;

type Minutes = number | null | undefined;

function warnIfHours(findings: Findings, path: Path, minutes: Minutes, kind: keyof typeof AS_HOURS): void {
  if (!minutes || minutes > AS_HOURS[kind]) return;
  findings.warn(
    path,
    `${minutes} looks like hours, but this is a number of minutes. For hours, write ${typed(60 * minutes)}.`,
  );
}

function typed(minutes: number): number {
  return Number(minutes.toFixed(2));
}

function warnIfClock(findings: Findings, path: Path, minutes: number, kind: keyof typeof AS_CLOCK): void {
  if (minutes < AS_CLOCK[kind]) return;
  findings.warn(
    path,
    `This is read as a ${kind} that lasts ${figure(minutes / 60, 1)} hours. Give its length in minutes, such as 30.`,
  );
}

/** `offered` is the most that could be worked in the day. */
function checkWork(findings: Findings, path: Path, minutes: Minutes, offered: number): void {
  warnIfHours(findings, path, minutes, "work");
  if (!minutes || minutes <= AS_HOURS.work) return;
  const [least, most] = WEEKLY_MINUTES;
  const unit = minutes <= MOST_WEEKLY_HOURS ? "hours" : "minutes";
  if (unit === "minutes" && (minutes <= Math.max(least, Math.min(offered, MINUTES_PER_DAY)) || minutes > most)) return;
  const daily = typed((unit === "hours" ? 60 * minutes : minutes) / WORKDAYS_PER_WEEK);
  findings.warn(
    path,
    `${minutes} looks like ${unit} a week, but this is minutes for this day. For one day in five, write ${daily}.`,
  );
}

function checkBreakRule(findings: Findings, path: Path, after: Minutes, breaks: OwedBreak[] = []): void {
  warnIfHours(findings, [...path, "breakAfterMinutes"], after, "work");
  for (const [index, owed] of breaks.entries()) {
    warnIfHours(findings, [...path, "breaks", index, "after"], owed.after, "work");
    warnIfHours(findings, [...path, "breaks", index, "notBefore"], owed.notBefore, "work");
    warnIfHours(findings, [...path, "breaks", index, "minutes"], owed.minutes, "break");
  }
}

function checkNurse(findings: Findings, path: Path, nurse: Nurse, hasRota: boolean, isOfPeriod: boolean): void {
  const offered = nurse.shifts.reduce((total, { available: [from, to] }) => total + to - from, 0);
  // In a rota, a carer may well have one short call.
  if (!hasRota) checkWork(findings, [...path, "contractMinutes"], nurse.contractMinutes, offered);
  const { contractMinutes = 0 } = nurse;
  if (isOfPeriod && hasRota && contractMinutes > LONGEST_DAILY_CONTRACT)
    findings.warn(
      [...path, "contractMinutes"],
      `This is read as ${duration(contractMinutes)} a day. For a week, give weeklyContractMinutes, or in a sheet Weekly contract hours.`,
    );
  checkWork(findings, [...path, "maxWorkMinutes"], nurse.maxWorkMinutes, MINUTES_PER_DAY);
  for (const field of ["weeklyContractMinutes", "maxWeeklyMinutes"] as const)
    if (!hasRota) warnIfHours(findings, [...path, field], nurse[field], "week");
  warnIfHours(findings, [...path, "minPaidMinutes"], nurse.minPaidMinutes, "work");
  for (const [index, shift] of nurse.shifts.entries()) {
    const own = [...path, "shifts", index];
    checkBreakRule(findings, own, shift.breakAfterMinutes, shift.breaks);
    warnIfHours(findings, [...own, "breakMinutes"], shift.breakMinutes, "break");
    // Before a later shift it is also the rest, which may well be long.
    if (index === nurse.shifts.length - 1) warnIfClock(findings, [...own, "breakMinutes"], shift.breakMinutes, "break");
  }
  for (const [index, { minutes }] of (nurse.appointments ?? []).entries())
    warnIfHours(findings, [...path, "appointments", index, "minutes"], minutes, "appointment");
}

/** Two nurses may well come a few minutes apart, but only a link that says so is taken to mean it. */
function checkGap(findings: Findings, path: Path, { gap: [least, most], nurse }: Link): void {
  const hasMost = most < MINUTES_PER_DAY / 2;
  if (nurse === "different" || least <= 0 || least > AS_HOURS.gap || (hasMost && most > AS_HOURS.mostGap)) return;
  const both = (factor: number): string =>
    [least, ...(hasMost ? [most] : [])].map((end) => typed(factor * end)).join(" to ");
  findings.warn(
    path,
    `A gap of ${both(1)} looks like hours, but this is a number of minutes. For hours, write ${both(60)}.`,
  );
}

/** Warns of lengths that look as if they were typed in another unit than minutes of this day. */
export function warnOfLengths(day: Day, findings: Findings): void {
  const { rules, nurses, visits, links } = day;
  checkWork(findings, ["rules", "maxWorkMinutes"], rules.maxWorkMinutes, MINUTES_PER_DAY);
  checkBreakRule(findings, ["rules"], rules.breakAfterMinutes, rules.breaks);
  warnIfHours(findings, ["rules", "maxStretchMinutes"], rules.maxStretchMinutes, "work");
  warnIfHours(findings, ["rules", "maxSpreadMinutes"], rules.maxSpreadMinutes, "spread");
  warnIfHours(findings, ["rules", "restMinutes"], rules.restMinutes, "spread");
  const hasRota = visits.some(({ planned }) => planned);
  for (const [index, nurse] of nurses.entries()) checkNurse(findings, ["nurses", index], nurse, hasRota, isPeriod(day));
  for (const [index, { minutes }] of visits.entries()) {
    warnIfHours(findings, ["visits", index, "minutes"], minutes, "visit");
    warnIfClock(findings, ["visits", index, "minutes"], minutes, "visit");
  }
  for (const [index, link] of links.entries()) checkGap(findings, ["links", index, "gap", 0], link);
}
