import { createHash } from "node:crypto";
import type { Day, Place } from "./day.ts";

/**
 * Ids such as p1 are unique only within one team's day, and calendar UIDs must be unique everywhere. So each patient
 * and nurse has a key, under a name such as `patient:p1`, that goes into the UIDs of their visits or breaks.
 * Under a name such as `visit:p1-0700` stands the id that a visit had when its UID was made.
 */
export type CalendarKeys = Record<string, string>;

/** For the people of a schedule from before there were keys, whose UIDs must stay as they were made. */
export const NO_KEY = "";

export function keyName(role: "patient" | "nurse", id: string): string {
  return `${role}:${id}`;
}

export function digest(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex");
}

export function personKey(date: string, name: string | undefined, door: Pick<Place, "lat" | "lon"> = {}): string {
  return digest(date, name, door.lat, door.lon).slice(0, 12);
}

/** A key follows from the person's own name and door, so that correcting anything else in the day leaves it alone. */
export function calendarKeysOf({ date, places, clinic, travel, patients, nurses }: Day): CalendarKeys {
  const located = new Map<string | undefined, Place>(
    places.filter(({ lat }) => lat !== undefined).map((place) => [place.id, place]),
  );
  // All that tells apart two teams' people who have neither. The first row stands for a matrix, which may be huge.
  const area = digest(
    places,
    Object.values(travel).map(([row]) => row),
  );
  function keyOf(name: string | undefined, door: string | undefined, base = door): string {
    return name || located.has(door) ? personKey(date, name, located.get(base)) : digest(date, area).slice(0, 12);
  }
  return Object.fromEntries([
    ...patients.map(({ id, name, place }) => [keyName("patient", id), keyOf(name, place)]),
    ...nurses.map(({ id, name, home }) => [keyName("nurse", id), keyOf(name, home, home ?? clinic)]),
  ]);
}
