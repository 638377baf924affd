import { readNote } from "../sheets/cells.ts";
import { isWord, mentions, saysOnly, wordsIn } from "../sheets/phrases.ts";
import { type Cell, isBlank, once } from "../sheets/sheet.ts";
import type { Column } from "../workbook/column.ts";
import { titleAt } from "../workbook/read-table.ts";
import { isLeave } from "./people-cells.ts";
import { CALL, CARER_COLUMNS, CLIENT_COLUMNS } from "./roster-columns.ts";
import { cellOf, positionsOf, type RosterTable } from "./roster-table.ts";
import { cancellationOf, remarksApart, type Status, statusOf } from "./statuses.ts";

/** A `duty` is work that is one carer's own, such as training. `no call` is a break or a drive, and `note` a remark. */
export type RowKind = "call" | "cancelled" | "duty" | "leave" | "no call" | "note";

export interface RowSense {
  kind: RowKind;
  status: Status;
  /** The cells that could mean more than one thing, by position, each with the meanings to choose from. */
  doubts: [position: number, meanings: string[]][];
}

const OWN_TIME = ["duty", "leave", "no call"] as const;
/** The first of these that any cell gives holds. */
const STATUSES: Status[] = ["cancelled", "dropped", "uncovered"];
const STATUS_MEANINGS = ["cancelled", "planned", "uncovered"];
const LEAST_WORDS_IN_A_NOTE = 4;

function said(table: RosterTable, column: Column, cell: Cell): string | undefined {
  return table.glossary.meaningOf(titleAt(table, table.positions.get(column) ?? -1), cell);
}

/** What a carer does in place of a call, if the whole cell names it. */
function ownTimeIn(cell: Cell, meaning: string | undefined): RowKind | undefined {
  if (meaning) return OWN_TIME.find((kind) => kind === meaning);
  if (typeof cell !== "string" || !(mentions(cell, ...OWN_TIME) || cell.includes("/"))) return undefined;
  if (saysOnly(cell, "no call", "own")) return "no call";
  return saysOnly(cell, "duty", "own", "Nurse") ? "duty" : isLeave(cell) ? "leave" : undefined;
}

/** The same for the call type of a row without a client, which may say more. */
function ownTimeMentioned(cell: Cell): RowKind | undefined {
  return mentions(cell, "meal") ? "no call" : OWN_TIME.find((kind) => mentions(cell, kind));
}

export function isOwnTime(table: RosterTable, callType: Cell): boolean {
  const meaning = said(table, CALL.callType, callType);
  // A lunch call is among a client's calls more often than a carer's lunch is.
  return !!ownTimeIn(callType, meaning) || (!meaning && mentions(callType, "duty", "leave"));
}

/** A status that is typed into another column, as `Rosa Beck (in hospital)` is. Null if it is in doubt. */
function strayStatus(cell: Cell, meaning: string | undefined): Status | null {
  if (meaning) return meaning === "cancelled" ? meaning : "planned";
  if (typeof cell !== "string" || !mentions(cell, "cancelled")) return "planned";
  const remark = remarksApart(cell).find((part) => saysOnly(part, "cancelled", "status filler", "Patient", "Filler"));
  return remark ? "cancelled" : null;
}

/** Tells what each row of a table is. Only words decide, so no row is read in vain. */
export class RowSorter {
  private readonly table: RosterTable;
  private readonly statusReaders: [position: number, read: (cell: Cell) => Status | undefined][];
  private readonly ownTimeOf: Record<"client" | "callType", (cell: Cell) => RowKind | undefined>;
  private readonly at: Record<"client" | "place" | "times" | "carer", number[]>;
  private readonly isOutsider = once((cell) => isWord(cell, "outsider") && !said(this.table, CALL.carer, cell));
  private readonly senses = new WeakMap<Cell[], RowSense>();

  constructor(table: RosterTable) {
    const readers = (column: Column, read: (cell: Cell) => Status | undefined): RowSorter["statusReaders"] =>
      positionsOf(table, column).map((position) => [position, once(read)]);
    const ownTime = (column: Column): ((cell: Cell) => RowKind | undefined) =>
      once((cell) => ownTimeIn(cell, said(table, column, cell)));
    this.table = table;
    this.statusReaders = [
      ...readers(CALL.status, statusOf),
      ...readers(CALL.cancelled, cancellationOf),
      ...readers(CALL.notes, (cell) =>
        isWord(cell, "cancelled") && !said(table, CALL.notes, cell) ? "cancelled" : "planned",
      ),
      ...[CALL.client, CALL.carer, CALL.callType].flatMap((column) =>
        readers(column, (cell) => strayStatus(cell, said(table, column, cell)) ?? undefined),
      ),
    ];
    this.ownTimeOf = { client: ownTime(CALL.client), callType: ownTime(CALL.callType) };
    this.at = {
      client: positionsOf(table, ...CLIENT_COLUMNS),
      place: positionsOf(table, CALL.address, CALL.latitude, CALL.coordinates),
      times: positionsOf(table, CALL.start, CALL.end, CALL.minutes, CALL.hours, CALL.seconds),
      carer: positionsOf(table, ...CARER_COLUMNS),
    };
  }

  senseOf(cells: Cell[]): RowSense {
    if (!this.senses.has(cells)) this.senses.set(cells, this.newSense(cells));
    return this.senses.get(cells) as RowSense;
  }

  private newSense(cells: Cell[]): RowSense {
    const found = this.statusReaders.map(([position, read]) => read(cells[position]));
    const status = STATUSES.find((each) => found.includes(each)) ?? "planned";
    const kind = status === "cancelled" ? status : this.kindOf(cells);
    if (kind !== "call" && kind !== "duty") return { kind, status, doubts: [] };
    const doubts = this.statusReaders.flatMap(([position], at): RowSense["doubts"] =>
      found[at] ? [] : [[position, STATUS_MEANINGS]],
    );
    const carer = this.table.positions.get(CALL.carer) ?? -1;
    if (this.isOutsider(cells[carer])) doubts.push([carer, ["cancelled", "uncovered", "carer"]]);
    return { kind, status, doubts };
  }

  private kindOf(cells: Cell[]): RowKind {
    const has = (what: keyof RowSorter["at"]): boolean => this.at[what].some((position) => !isBlank(cells[position]));
    const [client, callType] = [CALL.client, CALL.callType].map((column) => cellOf(this.table, cells, column));
    const ofClient = this.ownTimeOf.client(client) ?? (isWord(client, "meal") ? "no call" : undefined);
    // Somebody with an address may be called Frei or Holiday.
    const own = this.ownTimeOf.callType(callType) ?? (has("place") && ofClient !== "duty" ? undefined : ofClient);
    if (own) return own;
    const mentioned = has("client") ? undefined : ownTimeMentioned(callType ?? cellOf(this.table, cells, CALL.notes));
    const isRemark = !has("client") || wordsIn(readNote(client)).length >= LEAST_WORDS_IN_A_NOTE;
    return mentioned ?? (isRemark && !has("times") && !has("place") && !has("carer") ? "note" : "call");
  }
}
