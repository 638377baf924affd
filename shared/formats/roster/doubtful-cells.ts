import { counted } from "../../model/display-text.ts";
import { problemAt, quote } from "../../model/errors.ts";
import { groupBy } from "../../model/lists.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { readNote } from "../sheets/cells.ts";
import { mentions } from "../sheets/phrases.ts";
import { cellAt, cellName, once } from "../sheets/sheet.ts";
import { titleAt } from "../workbook/read-table.ts";
import type { CallRow } from "./call-rows.ts";
import { valueHint, valuesText } from "./glossary.ts";
import { CALL } from "./roster-columns.ts";
import { positionsOf, type RosterTable } from "./roster-table.ts";
import { weightyColumns } from "./weighty-columns.ts";

function refuseUnknownValues(table: RosterTable, rows: CallRow[], notes: Notes): void {
  const doubts = rows.flatMap(({ row, values, sense }) =>
    sense.doubts.map(([position, meanings]) => ({ row, position, meanings, cell: values[position] })),
  );
  for (const [position, own] of groupBy(doubts, (doubt) => doubt.position)) {
    const [[{ row, cell, meanings }], title] = [own, titleAt(table, position) || "Status"];
    const values = valuesText(own.map((doubt) => doubt.cell));
    const message = `The column ${quote(title)} holds ${values}, which may mean that a call is off. Say what each means, as with ${valueHint(title, cell, meanings)}.`;
    notes.problems.push(problemAt(cellAt(table.sheet, row, position), "value-unknown", message));
  }
}

/** A note goes to the carer and is not read for the plan, which its writer may not know. */
function warnOfWeightyNotes(table: RosterTable, rows: CallRow[], notes: Notes): void {
  const isWeighty = once((cell) => mentions(cell, "cancelled", "gender rule", "two carers", "timing rule"));
  for (const position of positionsOf(table, CALL.notes)) {
    const noted = rows.filter(({ values }) => isWeighty(values[position]));
    for (const [first, ...others] of groupBy(noted, ({ values }) => readNote(values[position])).values()) {
      const more = others.length > 0 ? ` It stands on ${counted(others.length, "more row")}.` : "";
      const message = `This note may ask for something of the plan, but notes only go to the carer. Check the call.${more}`;
      notes.warnings.push({ path: cellName(table.sheet, first.row, position), message });
    }
  }
}

/** Nothing that may change the plan is passed over. `picked` are the rows of the days that are read. */
export function reportDoubtfulCells(picked: CallRow[], notes: Notes): void {
  const live = picked.filter(({ sense }) => sense.kind === "call" || sense.kind === "duty");
  for (const [table, rows] of groupBy(live, (row) => row.table)) {
    refuseUnknownValues(table, rows, notes);
    notes.problems.push(
      ...weightyColumns(
        table,
        rows.map(({ values }) => values),
      ),
    );
    warnOfWeightyNotes(table, rows, notes);
  }
}
