import type { Day, Patient, Visit } from "../model/day.ts";
import { ANY_TIME } from "../model/defaults.ts";
import { duration, nameOf, ORDINALS } from "../model/display-text.ts";
import { byId, groupBy } from "../model/lists.ts";
import { MINUTES_PER_DAY } from "../model/time.ts";
import { type Clock, clockOf } from "../model/watch-clock.ts";
import { Calls } from "./calls.ts";
import { Wording } from "./wording.ts";

/** Each by the hour at which it ends. */
const PARTS_OF_DAY: [hour: number, name: string][] = [
  [5, "night"],
  [11, "morning"],
  [14, "midday"],
  [18, "afternoon"],
  [23, "evening"],
  [24, "night"],
];

/** When the day expects a visit, if it says. */
function usualStart({ preferred, pin, startWindows }: Visit): number | undefined {
  const [from, to] = startWindows[0] ?? ANY_TIME;
  return pin?.start ?? preferred?.[0] ?? (to < ANY_TIME[1] ? (from + to) / 2 : undefined);
}

function partOfDay(visit: Visit): string {
  const start = usualStart(visit) ?? Number.NaN;
  return PARTS_OF_DAY.find(([hour]) => start % MINUTES_PER_DAY < 60 * hour)?.[1] ?? "";
}

function ordinal(position: number): string {
  return ORDINALS[position] ?? `no. ${position + 1}`;
}

/** `visit`, `morning visit` or `second evening visit`: as little as tells a patient's calls apart. */
function callKinds(calls: Visit[][]): Map<Visit[], string> {
  const inOrder = calls.toSorted(([a], [b]) => (usualStart(a) ?? 0) - (usualStart(b) ?? 0));
  const byPart = groupBy(inOrder, ([first]) => (calls.length > 1 ? partOfDay(first) : ""));
  const kinds = [...byPart].flatMap(([part, own]) =>
    own.map((call, at) => [call, [own.length > 1 && ordinal(at), part, "visit"].filter(Boolean).join(" ")] as const),
  );
  return new Map(kinds);
}

/** The coordinator's way: names where the day has them, and the time on a watch. `isolate` sets a name apart. */
export class PlainWording extends Wording {
  private readonly clock: Clock;
  private readonly isolate: (name: string) => string;
  private readonly nurses: Map<string, { id: string; name?: string }>;
  private readonly patients: Map<string, Patient>;
  private readonly labels = new Map<string, string>();

  constructor(day: Day, isolate = (name: string): string => name) {
    super(day);
    this.clock = clockOf(day);
    this.isolate = isolate;
    this.nurses = byId(day.nurses);
    this.patients = byId(day.patients);
    const calls = new Calls(day);
    for (const [patient, visits] of groupBy(day.visits, (visit) => visit.patient)) {
      if (this.patients.get(patient)?.name) this.label(patient, [...new Set(visits.map(({ id }) => calls.of(id)))]);
    }
  }

  override visit(id: string): string {
    return this.labels.get(id) ?? this.isolate(id);
  }

  override call(id: string, patient: string | null): string {
    return patient !== null && this.patients.get(patient)?.name ? this.patient(patient) : this.isolate(id);
  }

  override nurse(id: string): string {
    return this.isolate(nameOf(this.nurses.get(id) ?? { id }));
  }

  override nurseName(id: string): string {
    return this.nurse(id);
  }

  override patient(id: string): string {
    return this.isolate(nameOf(this.patients.get(id) ?? { id }));
  }

  override patientOf({ patient }: Visit): string {
    return this.patient(patient);
  }

  override reference(): string {
    return "";
  }

  override time(minutes: number): string {
    return this.clock.time(minutes);
  }

  override minutes(minutes: number): string {
    return `${minutes < 0 ? "-" : ""}${duration(Math.abs(minutes))}`;
  }

  private label(patient: string, calls: Visit[][]): void {
    const ownCalls = calls.map((call) => call.filter((visit) => visit.patient === patient));
    for (const [call, kind] of callKinds(ownCalls)) {
      for (const [at, { id }] of call.entries())
        this.labels.set(id, `${this.patient(patient)}'s ${kind}${at > 0 ? ` (${ordinal(at)} nurse)` : ""}`);
    }
  }
}
