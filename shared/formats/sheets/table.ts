import { isDashes, isTotalLabel, isUnit } from "./cells.ts";
import { type Cell, filledRows, isBlank, keyword, type Sheet } from "./sheet.ts";

/** A column that a table may have. */
export interface Heading {
  header: string;
  /** Other headers that mean the same. */
  aliases?: string[];
  /** Headers that mean the same unless a clearer one stands beside them. The clearest comes first. */
  likelyNames?: string[];
  /** It may stand several times, like the lines of an address. */
  gathers?: boolean;
}

/** What a header is taken for. A `doubt` of 0 is certain. */
export interface Meaning<Column> {
  column: Column;
  doubt: number;
}

export type HeaderReader<Column> = (title: Cell) => Meaning<Column> | undefined;

export interface Table<Column extends Heading> {
  headerRow: number;
  /** Where each column that is present stands. */
  positions: Map<Column, number>;
  /** Columns that stand a second time, and where: those that must not, and those that gather. */
  repeated: [Column, number][];
  gathered: [Column, number][];
  /** Positions that hold a header or values, but are no known column. */
  extra: number[];
  /** The filled rows below the header, each with its index. Totals, units and repeats of the header are left out. */
  rows: [number, Cell[]][];
  totalRows: number[];
}

/** For a header, from the top. */
export const ROWS_SEARCHED = 50;

const readers = new WeakMap<Heading[], HeaderReader<Heading>>();

export function headerReader<Column extends Heading>(columns: Column[]): HeaderReader<Column> {
  if (!readers.has(columns)) readers.set(columns, newHeaderReader(columns));
  return readers.get(columns) as HeaderReader<Column>;
}

function newHeaderReader<Column extends Heading>(columns: Column[]): HeaderReader<Column> {
  const likely = columns.flatMap((column) =>
    (column.likelyNames ?? []).map((name, at) => [keyword(name), { column, doubt: at + 1 }] as const),
  );
  const certain = columns.flatMap((column) =>
    [column.header, ...(column.aliases ?? [])].map((name) => [keyword(name), { column, doubt: 0 }] as const),
  );
  const known = new Map<string, Meaning<Column>>([...likely.reverse(), ...certain]);
  known.delete("");
  return (title) => known.get(keyword(title));
}

/** Only the row under the header can give units. A first cell that stands alone is more likely an id. */
function isDecoration(cells: Cell[], isUnderHeader: boolean): boolean {
  const mayGiveUnits = isUnderHeader && !cells.slice(1).every(isBlank);
  return cells.every((cell) => isBlank(cell) || isDashes(cell) || (mayGiveUnits && isUnit(cell)));
}

function placeColumns<Column extends Heading>(
  table: Table<Column>,
  meanings: [number, Meaning<Column> | undefined][],
): void {
  const order = ([, meaning]: (typeof meanings)[number]): number =>
    meaning?.column.gathers ? 0 : (meaning?.doubt ?? 0);
  for (const [position, meaning] of meanings.toSorted((a, b) => order(a) - order(b) || a[0] - b[0])) {
    if (meaning && !table.positions.has(meaning.column)) table.positions.set(meaning.column, position);
    else if (meaning?.column.gathers) table.gathered.push([meaning.column, position]);
    else if (meaning?.doubt === 0) table.repeated.push([meaning.column, position]);
    else table.extra.push(position);
  }
  table.positions = new Map([...table.positions].sort((a, b) => a[1] - b[1]));
  table.extra.sort((a, b) => a - b);
}

/** Takes as the header the first row that names the most columns, so that a title above it does no harm. */
export function findTable<Column extends Heading>(
  sheet: Sheet,
  columns: Column[],
  meaningOf: HeaderReader<Column> = headerReader(columns),
): Table<Column> | undefined {
  const filled = filledRows(sheet);
  const matches = filled
    .slice(0, ROWS_SEARCHED)
    .map(([, cells]) => new Set(cells.flatMap((cell) => meaningOf(cell)?.column ?? [])).size);
  const most = Math.max(0, ...matches);
  if (most === 0) return undefined;
  const [[headerRow, header], ...below] = filled.slice(matches.indexOf(most));

  const lists = { repeated: [], gathered: [], extra: [], rows: [], totalRows: [] };
  const table: Table<Column> = { headerRow, positions: new Map(), ...lists };
  const used = new Set<number>();
  const noteUsed = (cells: Cell[]): void => {
    cells.forEach((cell, position) => void (isBlank(cell) || used.add(position)));
  };
  noteUsed(header);
  for (const [index, cells] of below) {
    if (most > 1 && header.every((title, position) => cells[position] === title)) continue;
    if (isDecoration(cells, most > 1 && index === headerRow + 1)) continue;
    if (isTotalLabel(cells.find((cell) => !isBlank(cell)))) table.totalRows.push(index);
    else {
      table.rows.push([index, cells]);
      noteUsed(cells);
    }
  }
  placeColumns(
    table,
    [...used].map((position) => [position, meaningOf(header[position])]),
  );
  return table;
}
