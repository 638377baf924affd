import type { Appointment, Day, Nurse, Visit, Window } from "../model/day.ts";
import { listText, nameOf, ORDINALS } from "../model/display-text.ts";
import { clockFor } from "../model/time.ts";

/** How sentences name things. This is the way of files that programs read: ids, fields, and hours that run past 24. */
export class Wording {
  protected readonly day: Day;

  constructor(day: Day) {
    this.day = day;
  }

  visit(id: string): string {
    return id;
  }

  /** Whom or what a visit is for, in a sentence that gives its time. */
  call(id: string, _patient: string | null): string {
    return id;
  }

  nurse(id: string): string {
    return id;
  }

  /** For a sentence that is meant to be passed on, even from a file. */
  nurseName(id: string): string {
    return nameOf(this.day.nurses.find((nurse) => nurse.id === id) ?? { id });
  }

  patient(id: string): string {
    return id;
  }

  patientOf({ id, patient }: Visit): string {
    return `${patient}, the patient of ${id}`;
  }

  /** Follows a sentence's words for a rule or a visit, to say exactly which is meant. */
  reference(field: string): string {
    return ` (${field})`;
  }

  time(minutes: number): string {
    return clockFor(this.day).clock(minutes);
  }

  minutes(minutes: number): string {
    return `${Number(minutes.toFixed(Math.abs(minutes) < 0.01 ? 3 : 2))} min`;
  }

  visits(ids: string[], conjunction: "and" | "or" = "and"): string {
    return listText(
      ids.map((id) => this.visit(id)),
      conjunction,
    );
  }

  windows(windows: Window[]): string {
    const spans = windows.map(([from, to]) => (from === to ? this.time(from) : `${this.time(from)}-${this.time(to)}`));
    return listText(spans, "or");
  }

  gap([least, most]: [number, number]): string {
    return least === most ? this.minutes(least) : `${this.minutes(least)} to ${this.minutes(most)}`;
  }

  appointment({ start, minutes }: Appointment): string {
    return `the appointment at ${this.windows([[start, start + minutes]])}`;
  }

  /** Ordinals read the same whether shifts are counted from 0, as in JSON, or from 1. */
  shift({ id, shifts }: Nurse, shift: number): string {
    const whose = `${this.nurse(id)}'s`;
    if (shifts.length === 1) return `${whose} shift`;
    return shift < ORDINALS.length ? `${whose} ${ORDINALS[shift]} shift` : `${whose} shift no. ${shift + 1}`;
  }
}
