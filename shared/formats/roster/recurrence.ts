import { readNote } from "../sheets/cells.ts";
import { isWord, saysOnly } from "../sheets/phrases.ts";
import { type Cell, once } from "../sheets/sheet.ts";
import { isDate, isDay } from "../workbook/day-marks.ts";
import { saysNothing } from "./statuses.ts";

/** How a row recurs. `rarely` is less often than each week. */
export interface Pattern {
  every: "week" | "rarely" | "unknown";
  /** As a column of weekdays would have them. */
  days?: string;
}

function daysIn(words: string[]): string | undefined {
  const texts = [words, words.filter((word) => !isWord(word, "every"))].map((own) => own.join(" "));
  return texts.find((text) => isDay(text) && !isDate(text));
}

function paceOf(words: string[]): Pattern["every"] | undefined {
  const text = words.join(" ");
  if (words.length === 0 || isWord(text, "yes", "Recurrence") || saysOnly(text, "weekly", "every")) return "week";
  return saysOnly(text, "less than weekly", "every") ? "rarely" : undefined;
}

function newPattern(cell: Cell): Pattern | undefined {
  const text = readNote(cell);
  if (saysNothing(cell) || isWord(text, "once")) return undefined;
  const words = text
    .slice(0, 200)
    .split(/[\s,:;()]+/)
    .filter((word) => word !== "");
  for (let cut = 0; cut <= words.length; cut++) {
    const [head, tail] = [words.slice(0, cut), words.slice(cut)];
    for (const [pace, named] of [
      [head, tail],
      [tail, head],
    ]) {
      const [every, days] = [paceOf(pace), daysIn(named)];
      if (every && (days || named.length === 0)) return { every, days };
    }
  }
  return { every: "unknown" };
}

/** Makes a reader of cells such as `Every week on Mon, Thu`. It gives undefined for a call that does not recur. */
export function patternReader(): (cell: Cell) => Pattern | undefined {
  return once(newPattern);
}
