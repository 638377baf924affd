export interface Period {
  start: number;
  end: number;
}

export interface PlannedVisit extends Period {
  visit: string;
}

export interface PlannedShift {
  nurse: string;
  /** Index into the nurse's `shifts`. */
  shift: number;
  start: number;
  end: number;
  /** The first break. */
  break: Period | null;
  /** All of them. Where it is absent, `break` is the only one. */
  breaks?: Period[];
  visits: PlannedVisit[];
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
