import type { SheetContent } from "../sheets/sheet.ts";
import { TABLES } from "./columns.ts";
import { GUIDE } from "./roles.ts";

const GUIDE_OPENING = [
  [
    "All",
    "",
    "Visits and Nurses are needed; other sheets and most columns may be left out. Rows and columns may stand in any order.",
  ],
  ["All", "", "Write times like 8:30, and 01:30 on the next day as 25:30. Put commas between the entries of a list."],
  ["All", "", "To use a sheet or column that this file lacks, add one with the name given here."],
  ["Settings", "", "The rules for the whole day, breaks and rest among them. Each is explained beside its value."],
];
const GUIDE_TRAVEL = [
  "Travel car",
  "",
  "Optional, one for each mode: place ids along the top and the side, and the minutes from the row's place to the column's. Write none for no way. Without it, travel is estimated from coordinates.",
];

/** Explains every column. The reader skips it. */
export function guideSheet(): SheetContent {
  const rows = Object.entries(TABLES).flatMap(([name, columns]) =>
    columns.flatMap(({ header, help, required }) =>
      help ? [[name, header, required ? `Required. ${help}` : help]] : [],
    ),
  );
  return { name: GUIDE, rows: [["Sheet", "Column", "Meaning"], ...GUIDE_OPENING, ...rows, GUIDE_TRAVEL] };
}
