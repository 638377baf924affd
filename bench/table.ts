import type { Run } from "./command.ts";
import type { Reference } from "./reference.ts";
import type { Measurement, Row } from "./results.ts";

/** What a table measures with. */
export interface Bench {
  reference: Reference;
  /** The target's seconds, unless `--seconds` overrides them. */
  budget(seconds: number): number;
  command(...args: (string | number)[]): Promise<Run>;
  /** Where the command may write. */
  path(name: string): string;
  /** Writes a file for the command to read, and returns its path. */
  scratch(name: string, content: string): string;
}

export interface Case {
  name: string;
  /** `quick`: in the quick subset too. `spare`: measured only when `--only` names it. */
  tier?: "quick" | "spare";
  measure(): Promise<Measurement>;
}

export interface Target {
  target: string;
  figure: string;
  met: boolean;
}

export interface Table {
  name: string;
  /** `measured` gives a row's latest figures, so that a generator can choose the next case by them. */
  cases(bench: Bench, measured: (name: string) => Row | undefined): Iterable<Case>;
  /** `rowsOf` gives another table's saved rows. */
  targets(rows: Row[], rowsOf: (table: string) => Row[]): Target[];
}

export function quickIf(condition: boolean): Case["tier"] {
  return condition ? "quick" : undefined;
}

export function rounded(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}

export function percentAbove(value: number, base: number): number {
  return rounded(100 * (value / base - 1), 3);
}

/** A figure that is missing, or comes from a faulty result, is NaN, which meets no target. */
export function figure(row: Row | undefined, heading: string): number {
  const value = row?.figures[heading];
  return typeof value === "number" && row?.faults.length === 0 ? value : Number.NaN;
}

export function figureOf(rows: Row[], name: string, heading: string): number {
  return figure(
    rows.find((row) => row.name === name),
    heading,
  );
}

export function column(rows: Row[], heading: string): number[] {
  return rows.map((row) => figure(row, heading));
}

export function largest(values: number[]): number {
  return values.length > 0 ? Math.max(...values) : Number.NaN;
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: number[]): number {
  if (values.some(Number.isNaN)) return Number.NaN;
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function atMost(what: string, value: number, limit: number, unit = ""): Target {
  const shown = Number.isNaN(value) ? "no valid figure" : `${rounded(value, unit ? 2 : 4)}${unit}`;
  return { target: `${what} at most ${limit}${unit}`, figure: shown, met: value <= limit };
}

export function always(target: string, rows: Row[], holds: (row: Row) => boolean): Target {
  const count = rows.filter((row) => row.faults.length === 0 && holds(row)).length;
  return { target, figure: `${count} of ${rows.length}`, met: count === rows.length };
}
