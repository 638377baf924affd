import type { CodedProblem } from "../../model/errors.ts";
import { type Cell, isBlank, type Sheet } from "../sheets/sheet.ts";
import type { Column } from "../workbook/column.ts";
import type { OpenTable } from "../workbook/read-table.ts";
import type { Account } from "./account.ts";
import type { Glossary } from "./glossary.ts";

/** A sheet of an export, with its layout resolved, so that each call's row says all about it. */
export interface RosterTable extends OpenTable {
  /** The sheet as it came. */
  source: Sheet;
  glossary: Glossary;
  /** What opening it has found. They count only once the sheet is known to be an export. */
  account: Account;
  problems: CodedProblem[];
}

export function cellOf({ positions }: OpenTable, cells: Cell[], column: Column): Cell {
  return cells[positions.get(column) ?? -1];
}

export function filledCellsOf(table: OpenTable, column: Column): Cell[] {
  if (!table.positions.has(column)) return [];
  return table.rows.map(([, cells]) => cellOf(table, cells, column)).filter((cell) => !isBlank(cell));
}

/** Every place at which a column stands. */
export function positionsOf({ positions, gathered }: OpenTable, ...columns: Column[]): number[] {
  return [...positions, ...gathered].flatMap(([column, position]) => (columns.includes(column) ? position : []));
}

/** Where the column stands. One that the sheet lacks is added on its right. */
export function positionFor(table: OpenTable, column: Column): number {
  const { positions, gathered, extra, repeated } = table;
  if (!positions.has(column)) {
    const taken = [...[...positions, ...gathered, ...repeated].map(([, position]) => position), ...extra];
    positions.set(column, Math.max(...taken) + 1);
  }
  return positions.get(column) as number;
}

/** Reads the column `from` as `to`, or without one as a column that is not known. */
export function moveColumn({ positions, extra }: OpenTable, from: Column, to?: Column): void {
  const position = positions.get(from);
  if (position === undefined) return;
  positions.delete(from);
  if (to) positions.set(to, position);
  else extra.push(position);
}
