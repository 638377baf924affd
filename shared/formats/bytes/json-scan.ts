import { figure } from "../../model/display-text.ts";
import { type CodedProblem, fileError, problemAt, quote } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { fieldAt } from "../../model/validate/findings.ts";

export interface JsonScan {
  /** The text with comments and trailing commas turned to spaces, so that positions stay the same. */
  strict: string;
  duplicateKeys: CodedProblem[];
}

interface Container {
  /** The keys so far, in an object. */
  keys?: Set<string>;
  /** The key or index of the value being read. Indices count lists and objects only, as in a valid day. */
  at: string | number;
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length;
}

/** The start itself if no whole comment starts there. */
function endOfComment(text: string, start: number): number {
  const closer = { "/": /(?=[\r\n])|$/g, "*": /\*\//g }[text[start + 1]];
  if (!closer) return start;
  closer.lastIndex = start + 2;
  return closer.exec(text) ? closer.lastIndex : start;
}

function unescaped(literal: string): string {
  try {
    return literal.includes("\\") ? JSON.parse(literal) : literal.slice(1, -1);
  } catch {
    return literal;
  }
}

function blankOut(text: string, startsByEnd: Map<number, number>): string {
  if (startsByEnd.size === 0) return text;
  let [result, done] = ["", 0];
  for (const [end, start] of [...startsByEnd].sort((a, b) => a[0] - b[0])) {
    result += text.slice(done, start) + " ".repeat(end - start);
    done = end;
  }
  return result + text.slice(done);
}

/**
 * One quick pass before JSON.parse, which has no limits, keeps the last of two equal keys without a word, and takes
 * no comments. It leaps over numbers, which are nearly all of a large day.
 */
export function scanJson(text: string): JsonScan {
  const marks = /["{}[\]/]/g;
  const open: Container[] = [];
  const blanks = new Map<number, number>();
  const duplicateKeys: CodedProblem[] = [];
  let parts = 0;

  function significantBefore(position: number): number {
    let end = position;
    while (blanks.has(end) || text[end - 1] <= " ") end = blanks.get(end) ?? end - 1;
    return end - 1;
  }
  function noteKey(object: Container, keys: Set<string>, key: string): void {
    object.at = key;
    if (keys.has(key) && duplicateKeys.length < 100) {
      const message = `The field ${quote(key)} is given twice. Keep one.`;
      duplicateKeys.push(problemAt(fieldAt(open.map(({ at }) => at)), "given-twice", message));
    }
    keys.add(key);
  }

  while (marks.test(text)) {
    const position = marks.lastIndex - 1;
    const [mark, inner] = [text[position], open.at(-1)];
    if (mark === "}" || mark === "]") {
      const last = significantBefore(position);
      if (text[last] === ",") blanks.set(last + 1, last);
      if (!open.pop()) break;
      continue;
    }
    if (++parts > LIMITS.jsonParts) {
      throw fileError(
        "too-many",
        `The file has more than the limit of ${figure(LIMITS.jsonParts)} lists, objects and strings.`,
      );
    }
    if (mark === '"') {
      marks.lastIndex = endOfString(text, position);
      if (inner?.keys && text[significantBefore(position)] !== ":") {
        noteKey(inner, inner.keys, unescaped(text.slice(position, marks.lastIndex)));
      }
    } else if (mark === "/") {
      marks.lastIndex = endOfComment(text, position);
      if (marks.lastIndex === position) break;
      blanks.set(marks.lastIndex, position);
    } else {
      if (typeof inner?.at === "number") inner.at++;
      if (open.push(mark === "{" ? { keys: new Set(), at: "" } : { at: -1 }) > LIMITS.depth) {
        throw fileError("too-many", `The JSON is nested too deeply: the limit is a depth of ${LIMITS.depth}.`);
      }
    }
  }
  return { strict: blankOut(text, blanks), duplicateKeys };
}
