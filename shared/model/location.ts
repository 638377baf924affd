export type Path = readonly PropertyKey[];

/** Our name for a sheet or CSV file, whatever it is called in the upload. */
export type SheetTitle =
  | "Visits"
  | "Nurses"
  | "Patients"
  | "Shifts"
  | "Appointments"
  | "Links"
  | "Places"
  | "Settings"
  | "Guide"
  | "Travel"
  | `Travel sheet ${number}`
  | `Sheet ${number}`;

/** Rows, lines and columns count from 1. */
export type Spot =
  | { kind: "field"; steps: Path }
  | { kind: "text"; line: number; column: number }
  | { kind: "sheet"; sheet?: SheetTitle; row?: number; column?: number; header?: string };

/** Where a problem is, twice: `path` in the file's own words, and `spot` in parts that a notification can use. */
export interface Location {
  path: string;
  spot: Spot;
}

export const WHOLE_FILE: Location = { path: "file", spot: { kind: "field", steps: [] } };
