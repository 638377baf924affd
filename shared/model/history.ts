import * as z from "zod";
import type { Day, Nurse, Patient } from "./day.ts";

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
export function withinRoom({ rules }: Day, nurse: Nurse, room: Room): Nurse {
  const shifts = nurse.shifts.map((shift): typeof shift => {
    const from = Math.min(shift.available[1], Math.max(shift.available[0], room.from));
    return { ...shift, available: [from, Math.max(from, Math.min(shift.available[1], room.to))] };
  });
  const offered = shifts.reduce((total, { available: [from, to] }) => total + to - from, 0);
  const isCut = room.minutes < Math.min(offered, nurse.maxWorkMinutes ?? rules.maxWorkMinutes ?? Infinity);
  return { ...nurse, shifts, ...(isCut && { maxWorkMinutes: Math.max(0, room.minutes) }) };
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

/** A day has one limit for overtime, so the nearer of the daily and the weekly one stands for both. */
function withContractLeft({ rules }: Day, nurse: Nurse, weekMinutes: number): Nurse {
  const left = Math.max(0, (nurse.weeklyContractMinutes ?? Infinity) - weekMinutes);
  const offered = nurse.shifts.reduce((total, { available: [from, to] }) => total + to - from, 0);
  const limits = [offered, nurse.contractMinutes, nurse.maxWorkMinutes ?? rules.maxWorkMinutes];
  return limits.every((limit = Infinity) => left < limit) ? { ...nurse, contractMinutes: left } : nurse;
}

/** The day as its history leaves it, in the day's own fields. Doing it twice changes nothing more. */
export function withHistory(day: Day, history: History): Day {
  const past = new Map(history.nurses.map((entry) => [entry.nurse, entry]));
  const nurses = day.nurses.map((nurse) => {
    const { weekMinutes = 0, lastEnd = -Infinity } = past.get(nurse.id) ?? {};
    const minutes = (nurse.maxWeeklyMinutes ?? Infinity) - weekMinutes;
    const rested = withinRoom(day, nurse, { minutes, from: lastEnd + (day.rules.restMinutes ?? 0), to: Infinity });
    return withContractLeft(day, rested, weekMinutes);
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
  return history ? withHistory(day, history) : day;
}
