import type { Path } from "../../model/validate/findings.ts";
import type { Heading } from "../sheets/table.ts";
import { namesFor } from "../sheets/vocabulary.ts";

export type Kind =
  | "id"
  | "ids"
  | "text"
  | "note"
  | "address"
  | "point"
  | "number"
  | "money"
  | "degrees"
  | "duration"
  | "durationOrNone"
  | "hours"
  | "weeklyDuration"
  | "weeklyHours"
  | "time"
  | "window"
  | "windows"
  | "breaks"
  | "law"
  | "date"
  | "yesNo"
  | "contract"
  | "mode"
  | "linkNurse";

/** A column of a sheet, or a row of the settings. Reading, writing and the template's guide all follow from these. */
export interface Column extends Heading {
  kind: Kind;
  /** Where its value stands in the record that a row is read into. */
  field: Path;
  /** Without it, the column is read but never written or advertised. */
  help?: string;
  required?: boolean;
}

export function column(header: string, kind: Kind, field: string, aliases: string[], help?: string): Column {
  const timed = kind === "time" || kind === "window" ? [header, ...aliases].map((name) => `${name} time`) : [];
  const path = field.split(".").map((key) => (/^\d$/.test(key) ? Number(key) : key));
  const gathers = kind === "note" || kind === "address";
  return { header, kind, aliases: [...aliases, ...timed], likelyNames: namesFor(header), gathers, help, field: path };
}

/** For a column whose names stand under another term of the vocabulary than its header. */
export function knownAs(term: string, base: Column): Column {
  return { ...base, likelyNames: namesFor(term) };
}

export function required(base: Column): Column {
  return { ...base, required: true };
}
