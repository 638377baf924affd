import type { Day } from "../model/day.ts";
import { statedWeights } from "../model/defaults.ts";
import { isFields } from "../model/validate/findings.ts";

/** One line for each place, nurse, patient, visit, link and matrix row: easy to read, and small. */
export function dayJson(whole: Day): string {
  const day = { ...whole, weights: statedWeights(whole) };
  const lines = (open: string, items: string[], close: string, indent: string): string =>
    items.length === 0
      ? open + close
      : `${open}\n${items.map((item) => `${indent}  ${item}`).join(",\n")}\n${indent}${close}`;
  function spell(value: unknown, indent: string): string {
    if (Array.isArray(value))
      return lines(
        "[",
        value.map((item) => JSON.stringify(item)),
        "]",
        indent,
      );
    if (!isFields(value) || (value !== day && value !== day.travel)) return JSON.stringify(value);
    const fields = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${spell(item, `${indent}  `)}`);
    return lines("{", fields, "}", indent);
  }
  return `${spell(day, "")}\n`;
}
