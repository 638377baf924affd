import type { CalledOff, Facts } from "../model/facts.ts";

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
  private readonly reported: Set<string>;

  constructor(facts?: Facts) {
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

  heldUntil(nurse: string): number {
    return Math.max(...(this.facts?.late ?? []).map((delay) => (delay.nurse === nurse ? delay.until : -Infinity)));
  }
}
