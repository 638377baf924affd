import * as z from "zod";
import { type Day, mostWorkOf, type Nurse, type Patient } from "./day.ts";

export const historySchema = z.object({
  dates: z.array(z.string()).describe("Of the earlier runs that it is drawn from."),
  patients: z.array(z.object({ patient: z.string(), knownNurses: z.array(z.string()) })),
  nurses: z.array(
    z.object({
      nurse: z.string(),
      weekMinutes: z.number().min(0).describe("Work so far in the week."),
      lastEnd: z.number().describe("Of the last shift, in minutes from the midnight that starts the first date."),
    }),
  ),
  otherDays: z
    .array(
      z
        .object({ nurse: z.string(), minutes: z.number(), from: z.number(), to: z.number() })
        .partial({ minutes: true, from: true, to: true }),
    )
    .optional()
    .describe(
      "In a day of a period, in place of the above: the work, and the times, that the other days leave each nurse.",
    ),
});

/** What earlier runs mean for a day, or for a period that follows them. */
export type History = z.infer<typeof historySchema>;

export const NO_HISTORY: History = { dates: [], patients: [], nurses: [] };

/** What other days leave a nurse of one day: so many minutes of work, between two times. */
export interface Room {
  minutes: number;
  from: number;
  to: number;
}

/** A nurse whose own limits keep to the room. A shift with none of it left stays, so that the others keep their numbers. */
function withinRoom(day: Day, nurse: Nurse, room: Room): Nurse {
  const shifts = nurse.shifts.map((shift): typeof shift => {
    const from = Math.min(shift.available[1], Math.max(shift.available[0], room.from));
    return { ...shift, available: [from, Math.max(from, Math.min(shift.available[1], room.to))] };
  });
  const isCut = room.minutes < mostWorkOf(day, { ...nurse, shifts });
  return { ...nurse, shifts, ...(isCut && { maxWorkMinutes: Math.max(0, room.minutes) }) };
}

export function withinOtherDays(day: Day, otherDays: NonNullable<History["otherDays"]>): Day {
  const rooms = new Map(otherDays.map((room) => [room.nurse, room]));
  const nurses = day.nurses.map((nurse) => {
    const { minutes = Infinity, from = -Infinity, to = Infinity } = rooms.get(nurse.id) ?? {};
    return withinRoom(day, nurse, { minutes, from, to });
  });
  return { ...day, nurses };
}

/** The patients, who also know these of the day's nurses. */
export function knowing({ patients, nurses }: Day, knownTo: (patient: string) => Iterable<string>): Patient[] {
  const present = new Set(nurses.map(({ id }) => id));
  return patients.map((patient) => {
    const knownNurses = [...new Set([...(patient.knownNurses ?? []), ...knownTo(patient.id)])];
    const isWelcome = (id: string): boolean => present.has(id) && !patient.refuses.includes(id);
    const kept = knownNurses.filter((id) => isWelcome(id) || patient.knownNurses?.includes(id));
    return kept.length > 0 ? { ...patient, knownNurses: kept } : patient;
  });
}

export function knownIn({ patients }: History): (patient: string) => string[] {
  const known = new Map(patients.map(({ patient, knownNurses }) => [patient, knownNurses]));
  return (patient) => known.get(patient) ?? [];
}

/** What a history leaves of a nurse's weekly contract. */
export function weeklyLeft({ id, weeklyContractMinutes = Infinity }: Nurse, { nurses }: History): number {
  return Math.max(0, weeklyContractMinutes - (nurses.find(({ nurse }) => nurse === id)?.weekMinutes ?? 0));
}

/** A day has one limit for overtime, so the nearer of the daily and the weekly one stands for both. */
export function withContractLeft(day: Day, nurse: Nurse, left: number): Nurse {
  const isNearer = left < Math.min(mostWorkOf(day, nurse), nurse.contractMinutes ?? Infinity);
  return isNearer ? { ...nurse, contractMinutes: left } : nurse;
}

/** The day as its history leaves it, in the day's own fields. Doing it twice changes nothing more. */
export function withHistory(day: Day, history: History): Day {
  const past = new Map(history.nurses.map((entry) => [entry.nurse, entry]));
  const nurses = day.nurses.map((nurse) => {
    const { weekMinutes = 0, lastEnd = -Infinity } = past.get(nurse.id) ?? {};
    const minutes = (nurse.maxWeeklyMinutes ?? Infinity) - weekMinutes;
    const rested = withinRoom(day, nurse, { minutes, from: lastEnd + (day.rules.restMinutes ?? 0), to: Infinity });
    return withContractLeft(day, rested, weeklyLeft(nurse, history));
  });
  return { ...day, nurses, patients: knowing(day, knownIn(history)) };
}

/** The history that a schedule or a period's result was made with, if it states a sound one. */
export function historyIn(stated: unknown): History | undefined {
  const history = (stated as { history?: unknown } | null | undefined)?.history;
  return history ? historySchema.safeParse(history).data : undefined;
}

/** The day that a schedule was made for: with the history that the schedule states. */
export function asSolved(day: Day, schedule: unknown): Day {
  const history = historyIn(schedule);
  if (history?.otherDays) return withinOtherDays(day, history.otherDays);
  return history ? withHistory(day, history) : day;
}
