import type { CalledOff, Facts } from "../model/facts.ts";
import { unpackIssued } from "../model/issued.ts";
import { planSchema } from "../model/parse-plan.ts";
import { type Interval, type PlacedVisit, type Plan, type PlannedShift, placedVisits } from "../model/plan.ts";
import { isSameTime } from "./faults.ts";

export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

function entriesWith<Entry>(list: unknown, id: keyof Entry & string): Entry[] {
  return Array.isArray(list) ? list.filter((entry) => typeof fieldsOf(entry)[id] === "string") : [];
}

/** The facts that a schedule from any source states, as far as they can be understood. */
export function factsIn(schedule: unknown): Facts | undefined {
  const { now, absent, actual, late, missed, cancelled } = fieldsOf(fieldsOf(schedule).facts);
  if (typeof now !== "number") return undefined;
  return {
    now,
    absent: Array.isArray(absent) ? absent.filter((id) => typeof id === "string") : [],
    actual: entriesWith(actual, "visit"),
    late: entriesWith(late, "nurse"),
    missed: entriesWith(missed, "visit"),
    cancelled: entriesWith(cancelled, "visit"),
  };
}

/** The facts, for looking up. Without any, nothing has begun. */
export class Past {
  readonly facts: Facts | undefined;
  readonly now: number;
  readonly absent: Set<string>;
  readonly calledOff: Map<string, CalledOff & { how: "missed" | "cancelled" }>;
  /** The decisions that the facts were issued with. Beside the facts, they are all that is known of the day so far. */
  readonly issued: Plan | undefined;
  private readonly isOwn: boolean;
  private readonly issuedStops: Map<string, PlacedVisit>;
  private readonly reported: Set<string>;

  /** A plan of our `own` making is the record of its past. Of an `unrecorded` one, only the reports are known. */
  constructor(facts?: Facts, record: Plan | "own" | "unrecorded" = "own") {
    this.isOwn = record === "own";
    this.issued = typeof record === "string" ? undefined : record;
    this.issuedStops = new Map(placedVisits(this.issued ?? { shifts: [] }).map((stop) => [stop.visit, stop]));
    this.facts = facts;
    this.now = facts?.now ?? -Infinity;
    this.absent = new Set(facts?.absent);
    this.reported = new Set(facts?.actual.map(({ visit }) => visit));
    this.calledOff = new Map(
      (["missed", "cancelled"] as const).flatMap((how) =>
        (facts?.[how] ?? []).map((entry) => [entry.visit, { ...entry, how }] as const),
      ),
    );
  }

  isReported(visit: string): boolean {
    return this.reported.has(visit);
  }

  /** The nurse came to the door then, and the visit did not take place. */
  isAttempt(visit: string, start: number): boolean {
    return this.calledOff.get(visit)?.calledAt === start;
  }

  apart<Stop extends { visit: string; start: number }>(stops: Stop[]): { visits: Stop[]; attempts: Stop[] } {
    const attempts = stops.filter(({ visit, start }) => this.isAttempt(visit, start));
    return { visits: stops.filter((stop) => !attempts.includes(stop)), attempts };
  }

  /** Whether a stop is beyond planning: under way, over, or an attempt. */
  holds(visit: string, start: number): boolean {
    if (this.calledOff.has(visit)) return this.isAttempt(visit, start);
    return start < this.now || (start === this.now && this.reported.has(visit));
  }

  issuedShift(nurse: string, shift: number): PlannedShift | undefined {
    return this.issued?.shifts.find((each) => each.nurse === nurse && each.shift === shift);
  }

  /** By the record. */
  hadBegun(visit: string): boolean {
    const stop = this.issuedStops.get(visit);
    return stop !== undefined && this.holds(visit, stop.start);
  }

  /** Whether a stop is known to have taken place just so. What it breaks is then no fault of the plan. */
  excuses(nurse: string, visit: string, times: Interval): boolean {
    if (!this.holds(visit, times.start)) return false;
    if (this.isOwn || this.calledOff.has(visit)) return true;
    if (!this.issued)
      return this.facts?.actual.some((each) => each.visit === visit && isSameTime(each, times)) ?? false;
    const stop = this.issuedStops.get(visit);
    return stop?.nurse === nurse && isSameTime(stop, times);
  }

  /** Whether the visit was left out before any edit. */
  wasLeftOut(visit: string): boolean {
    return !this.issuedStops.has(visit);
  }

  heldUntil(nurse: string): number {
    return Math.max(...(this.facts?.late ?? []).map((delay) => (delay.nurse === nurse ? delay.until : -Infinity)));
  }
}

/** What a schedule from any source says of the day so far. */
export function pastIn(schedule: unknown): Past {
  const facts = factsIn(schedule);
  if (!facts) return new Past();
  return new Past(facts, planSchema.safeParse(unpackIssued(fieldsOf(schedule).asIssued)).data ?? "unrecorded");
}
