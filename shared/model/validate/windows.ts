import { formatClock, parseClock } from "../clock-text.ts";
import type { Window } from "../day.ts";
import { type DayClock, MINUTES_PER_DAY } from "../time.ts";
import { entriesOf, type Fields, type Findings, type Path, valueAt } from "./findings.ts";

export type Time = string | number;

const HALF_DAY = 720;
const ONE_PM = 780;

export function readTime(time: Time, clock: DayClock): number {
  return typeof time === "number" ? time : (clock.minutes(time) as number);
}

function wallOf(time: Time, clock: DayClock): number {
  return typeof time === "number" ? clock.toWall(time) : (parseClock(time) as number);
}

/** What the clock shows at a window's ends, with an end that is past midnight moved to the next day. */
function wallEnds([from, to]: [Time, Time], clock: DayClock): Window {
  const [start, end] = [wallOf(from, clock), wallOf(to, clock)];
  return [start, typeof to === "string" && end < start ? end + MINUTES_PER_DAY : end];
}

export function readWindow([from, to]: [Time, Time], clock: DayClock): Window {
  const end = typeof to === "number" ? to : clock.fromWall(wallEnds([from, to], clock)[1]);
  // A start in the skipped hour is read as an hour later, which can pass the end.
  return [Math.min(readTime(from, clock), end), end];
}

export function mergeWindows(windows: Window[]): Window[] {
  const merged: Window[] = [];
  for (const [from, to] of windows.toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

function isTime(value: unknown): value is Time {
  return typeof value === "string"
    ? parseClock(value) !== undefined
    : typeof value === "number" && Math.abs(value) < 1e6;
}

function checkClockChange(path: Path, wall: number, clock: DayClock, findings: Findings): void {
  const occurrences = clock.occurrences(wall);
  if (occurrences === 1) return;
  const reading =
    occurrences === 0
      ? `skip it. It is read as ${clock.clock(clock.fromWall(wall))}`
      : "show it twice. The first is used";
  findings.warn(path, `The clocks change around ${formatClock(wall)} and ${reading}.`);
}

function checkWindow(path: Path, value: unknown, clock: DayClock, findings: Findings): void {
  if (!Array.isArray(value) || value.length !== 2 || !value.every(isTime)) return;
  const [from, to] = value;
  const walls = wallEnds([from, to], clock);
  const looksLikeHours = value.every((end) => typeof end === "number" && end >= 0 && end <= 24) && value.some(Boolean);
  const hours = (): string =>
    `[${from}, ${to}] looks like hours, but numbers are minutes since midnight. ` +
    `For hours write ["${formatClock(Number(from) * 60)}", "${formatClock(Number(to) * 60)}"].`;
  if (typeof to === "number" ? to < readTime(from, clock) : walls[1] < walls[0]) {
    const hint = looksLikeHours ? hours() : 'Across midnight, write clock times such as "22:00" and "06:00".';
    findings.refuse("ends-reversed", path, `The window ends before it starts. ${hint}`);
  } else if (looksLikeHours) findings.warn(path, hours());
  else if (walls[1] > wallOf(to, clock) && walls[0] < ONE_PM && wallOf(to, clock) >= 60) {
    const afternoon = formatClock(walls[1] - HALF_DAY);
    findings.warn(path, `The window is read as ending on the next day. If ${afternoon} is meant, write that.`);
  }
  for (const end of [0, 1]) {
    if (typeof value[end] === "string") checkClockChange([...path, end], walls[end], clock, findings);
  }
}

export function checkWindows(file: Fields, clock: DayClock, findings: Findings): void {
  const window = (...path: Path): void => checkWindow(path, valueAt(file, path), clock, findings);
  const time = (...path: Path): void => {
    const value = valueAt(file, path);
    if (!isTime(value)) return;
    if (typeof value === "string") checkClockChange(path, wallOf(value, clock), clock, findings);
    else if (value > 0 && value <= 24) {
      findings.warn(path, `${value} looks like hours, but numbers are minutes since midnight.`);
    }
  };
  for (const [nurse, { shifts, appointments }] of entriesOf(file.nurses)) {
    for (const [index] of entriesOf(appointments)) time("nurses", nurse, "appointments", index, "start");
    for (const [shift] of entriesOf(shifts)) {
      for (const field of ["available", "preferred", "preferredBreak"]) window("nurses", nurse, "shifts", shift, field);
    }
  }
  for (const [visit, { startWindows }] of entriesOf(file.visits)) {
    if (Array.isArray(startWindows))
      for (const index of startWindows.keys()) window("visits", visit, "startWindows", index);
    window("visits", visit, "preferred");
    time("visits", visit, "pin", "start");
  }
  time("replan", "now");
}
