import { isDashes, readNote } from "../sheets/cells.ts";
import { isWord, mentions, saysOnly, wordsBeside } from "../sheets/phrases.ts";
import { type Cell, isBlank } from "../sheets/sheet.ts";

/** An `uncovered` call has no carer yet. The carer of a `dropped` one has given it up, and must not get it back. */
export type Status = "planned" | "cancelled" | "uncovered" | "dropped";

const BESIDE_A_STATUS = ["status filler", "Patient", "Filler"];

/** Whether a cell leaves its column's question open, or answers no. */
export function saysNothing(cell: Cell): boolean {
  return isBlank(cell) || isDashes(cell) || isWord(readNote(cell), "no", "nobody", "nothing");
}

function isDoubtful(words: string[]): boolean {
  return mentions(words.join(" "), "doubt", "Nurse");
}

/** Undefined where it could mean more than one thing, as `Sick` does, which does not say who is. */
export function statusOf(cell: Cell): Status | undefined {
  const text = readNote(cell);
  if (isBlank(cell) || isDashes(cell) || isWord(text, "planned")) return "planned";
  if (mentions(text, "needs cover")) {
    if (isWord(text, "uncovered")) return "uncovered";
    return mentions(wordsBeside(text, "needs cover").join(" "), "doubt") ? undefined : "dropped";
  }
  if (isWord(text, "uncovered")) return "uncovered";
  if (mentions(text, "Nurse")) return saysOnly(text, "leave", "Nurse", "status filler") ? "dropped" : undefined;
  if (mentions(text, "cancelled"))
    return isDoubtful(wordsBeside(text, "cancelled", "not wanted", "status filler")) ? undefined : "cancelled";
  if (saysOnly(text, "not wanted", ...BESIDE_A_STATUS)) return "cancelled";
  if (mentions(text, "Patient") && saysOnly(text, "leave", ...BESIDE_A_STATUS)) return "cancelled";
  return saysOnly(text, "planned", "Filler") ? "planned" : undefined;
}

/** Under a header such as Cancelled or Cancellation reason, any reason or date is a yes. */
export function cancellationOf(cell: Cell): Status | undefined {
  const text = readNote(cell);
  if (isBlank(cell) || isDashes(cell) || isWord(text, "no", "nobody")) return "planned";
  if (isWord(text, "yes")) return "cancelled";
  if (isWord(text, "planned", "uncovered") || mentions(text, "needs cover")) return statusOf(cell);
  return /\?/.test(text) || isWord(text, "doubt") ? undefined : "cancelled";
}

/** `Rosa Beck (deceased)` or `SICK - Amy` as its parts. */
export function remarksApart(text: string): string[] {
  return text
    .split(/[()[\]*:]| [-–—] /)
    .map((part) => part.trim())
    .filter(Boolean);
}
