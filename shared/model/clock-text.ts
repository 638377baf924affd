import { plainFigures } from "./digits.ts";

const CLOCK = /^(\d{1,3})(?:[:.hu]([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)? ?(?:([ap])\.? ?m\.?|(uhr|uur|hrs|h|u))?$/;

/** Reads `08:30`, `8.30`, `8h30`, `8:30:15`, `8:30 AM`, `8 pm` or `25:30` as minutes on the wall clock. */
export function parseClock(text: string): number | undefined {
  const plain = plainFigures(text)
    .toLowerCase()
    .replace(/ق\.? ?ظ\.?$|ص$/, "am")
    .replace(/ب\.? ?ظ\.?$|م$/, "pm");
  const match = CLOCK.exec(plain);
  if (!match) return undefined;
  const [, hourText, minutes, seconds, half, unit] = match;
  // A bare number could be hours or minutes.
  if (minutes === undefined && half === undefined && unit === undefined) return undefined;
  let hours = Number(hourText);
  if (half !== undefined) {
    if (hours < 1 || hours > 12) return undefined;
    hours = (hours % 12) + (half === "p" ? 12 : 0);
  }
  return hours * 60 + Number(minutes ?? 0) + Number(seconds ?? 0) / 60;
}

/** Minutes on the wall clock as `HH:MM`, to the nearest minute. Hours go on past 24. */
export function formatClock(wallMinutes: number): string {
  const whole = Math.round(Math.abs(wallMinutes));
  const twoDigits = (value: number): string => String(value).padStart(2, "0");
  return `${wallMinutes <= -0.5 ? "-" : ""}${twoDigits(Math.floor(whole / 60))}:${twoDigits(whole % 60)}`;
}
