import { breakFields, breaksOf, type Plan, type PlannedShift } from "./plan.ts";

type Times = [start: number, end: number];
type Stop = [visit: string, patient: string | null, ...Times];
type PackedShift = [nurse: string, shift: number, ...Times, breaks: Times[], stops: Stop[]];

/** What people were told: the decisions of a schedule, and the visits that it left out. */
export interface Issued extends Plan {
  unassigned?: { visit: string }[];
}

/** The decisions again, as one line of text that an edit of the schedule leaves alone. */
export function packIssued({ shifts, unassigned = [] }: Issued): string {
  const packed = shifts.map(
    (shift): PackedShift => [
      shift.nurse,
      shift.shift,
      shift.start,
      shift.end,
      breaksOf(shift).map(({ start, end }) => [start, end]),
      shift.visits.map(({ visit, patient, start, end }) => [visit, patient ?? null, start, end]),
    ],
  );
  return JSON.stringify([packed, unassigned.map(({ visit }) => visit)]);
}

function unpackShift([nurse, shift, start, end, breaks, stops]: PackedShift): PlannedShift {
  return {
    nurse,
    shift,
    start,
    end,
    ...breakFields(breaks.map(([start, end]) => ({ start, end }))),
    visits: stops.map(([visit, patient, start, end]) => ({ visit, patient: patient ?? undefined, start, end })),
  };
}

/** Undefined if the text is missing or damaged. The result is still to be parsed as a plan. */
export function unpackIssued(text: unknown): Issued | undefined {
  try {
    const [shifts, leftOut]: [PackedShift[], string[]] = JSON.parse(text as string);
    return { shifts: shifts.map(unpackShift), unassigned: leftOut.map((visit) => ({ visit })) };
  } catch {
    return undefined;
  }
}
