import { type CalendarKeys, keyName, personKey } from "./calendar-keys.ts";
import type { Day, Patient } from "./day.ts";
import { byId, groupBy } from "./lists.ts";
import { searchable } from "./look-up.ts";

/** What an export's client gets who has only a name, with a mark of the door if a namesake lives elsewhere. */
const MADE_UP_ID = /^c[0-9a-f]{8}(x[0-9a-f]{4})?$/;

interface KeyedRun {
  date: string;
  calendarKeys?: CalendarKeys;
}

interface Match {
  date: string;
  former: string;
  patient: Patient;
}

/** An id that the agency chose tells namesakes apart, so two such ids are always two people. */
function isChosen(id: string, { name, id: own }: Patient): boolean {
  return !MADE_UP_ID.test(id) && searchable(id) !== searchable(name ?? own);
}

function spellingsOf({ id, name = id }: Patient): string[] {
  const capitalised = name.toLowerCase().replace(/(?<!\p{L})\p{L}/gu, (letter) => letter.toUpperCase());
  return [...new Set([name, name.toUpperCase(), capitalised])];
}

/** A schedule has no names, but a patient's calendar key is that of one name at one door. */
function matchesIn({ patients, places }: Day, { date, calendarKeys = {} }: KeyedRun): Match[] {
  const prefix = keyName("patient", "");
  const keys = new Map(
    Object.entries(calendarKeys).flatMap(([name, key]) =>
      name.startsWith(prefix) ? [[name.slice(prefix.length), key]] : [],
    ),
  );
  const [current, doors] = [byId(patients), byId(places)];
  const unknown = [...keys.keys()].filter((id) => !current.has(id));
  if (unknown.length === 0) return [];
  const [byKey, byName] = [groupBy(unknown, (id) => keys.get(id)), groupBy(unknown, searchable)];
  return patients
    .filter(({ id }) => !keys.has(id))
    .flatMap((patient) => {
      const keyOf = (name: string | undefined): string => personKey(date, name, doors.get(patient.place));
      const named = spellingsOf(patient).flatMap((name) => byKey.get(keyOf(name)) ?? []);
      // Where the name was the id, the key may have been made without it.
      const namesakes = byName.get(searchable(patient.name ?? patient.id)) ?? [];
      const asId = namesakes.filter((id) => [keyOf(id), keyOf(undefined)].includes(keys.get(id) as string));
      return [...new Set([...named, ...asId])].map((former) => ({ date, former, patient }));
    });
}

/**
 * Gives the id that a patient of an earlier run has in the day, which changes when an export gains or loses its sheet
 * of clients. It takes the same name at the same door, and where two people could be meant, neither is.
 */
export function currentPatientIds(day: Day, runs: KeyedRun[]): (date: string, id: string) => string {
  const matches = runs.flatMap((run) => matchesIn(day, run));
  const claims = groupBy(matches, ({ date, former }) => `${date} ${former}`);
  const current = new Map<string, string>();
  for (const [patient, own] of groupBy(matches, (match) => match.patient)) {
    const chosen = new Set([patient.id, ...own.map(({ former }) => former)].filter((id) => isChosen(id, patient)));
    for (const [date, [{ former }, rival]] of groupBy(own, (match) => match.date)) {
      const isAlone = !rival && claims.get(`${date} ${former}`)?.length === 1;
      if (isAlone && chosen.size < 2) current.set(`${date} ${former}`, patient.id);
    }
  }
  return (date, id) => current.get(`${date} ${id}`) ?? id;
}
