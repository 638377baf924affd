export interface Interval {
  start: number;
  end: number;
}

export interface PlannedVisit extends Interval {
  visit: string;
  /** As a schedule repeats it. It tells whose visit it was once the day has lost it. */
  patient?: string;
}

export interface PlacedVisit extends PlannedVisit {
  nurse: string;
}

export interface Placement {
  nurse: string;
  start: number;
}

export interface PlannedShift {
  nurse: string;
  /** Index into the nurse's `shifts`. */
  shift: number;
  start: number;
  end: number;
  /** The first break. */
  break: Interval | null;
  /** All of them. Where it is absent, `break` is the only one. */
  breaks?: Interval[];
  visits: PlannedVisit[];
  /** Doors that the nurse came to for a visit that was missed or cancelled. While planning they stand among `visits`. */
  attempts?: PlannedVisit[];
}

/** A shift's stops in order. */
export function withAttempts<Stop extends Interval>(visits: Stop[], attempts: Stop[] = []): Stop[] {
  const stops = [...visits];
  for (const attempt of attempts) {
    const next = stops.findIndex(({ start, end }) => (start - attempt.start || end - attempt.end) > 0);
    stops.splice(next < 0 ? stops.length : next, 0, attempt);
  }
  return stops;
}

export function withAttemptsAsVisits<Shift extends PlannedShift>({
  attempts,
  ...shift
}: Shift): Omit<Shift, "attempts"> {
  return { ...shift, visits: withAttempts(shift.visits, attempts) };
}

export function breaksOf<Break>(shift: { break: Break | null; breaks?: Break[] }): Break[] {
  return shift.breaks ?? (shift.break ? [shift.break] : []);
}

/** The fields of a shift that has these breaks. */
export function breakFields<Break>(breaks: Break[]): { break: Break | null; breaks: Break[] } {
  return { break: breaks[0] ?? null, breaks };
}

/** The decisions of a schedule and nothing else. A visit that is in no shift is left out. */
export interface Plan {
  shifts: PlannedShift[];
}

type Rounds = { shifts: Pick<PlannedShift, "nurse" | "visits">[] };

export function placedVisits({ shifts }: Rounds): PlacedVisit[] {
  return shifts.flatMap(({ nurse, visits }) => visits.map((stop) => ({ ...stop, nurse })));
}

/** Who makes each visit and when, by visit id. */
export function placementsOf({ shifts }: Rounds): Map<string, Placement> {
  return new Map(shifts.flatMap(({ nurse, visits }) => visits.map(({ visit, start }) => [visit, { nurse, start }])));
}

/** What the solver has proved about a plan. */
export interface Proof {
  status: "optimal" | "feasible";
  /** No schedule that leaves out no more priority has a lower objective. */
  bound: number | null;
  /** No schedule leaves out less priority. */
  leastUnassignedProved: boolean;
}

/** How a schedule came about. */
export interface SolverReport {
  method: "auto" | "mip" | "search";
  seed: number;
  threads: number;
  seconds: number;
  iterations: number;
  stoppedBy: "proof" | "deadline" | "iterations" | "interrupt" | "failure";
  /** Set when the solver failed after it had this schedule. */
  failure?: string;
}

export const NO_PROOF: Proof = { status: "feasible", bound: null, leastUnassignedProved: false };
