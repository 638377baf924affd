import type { Day, OwedBreak } from "../../model/day.ts";
import { plainFigures } from "../../model/digits.ts";
import { listText } from "../../model/display-text.ts";
import { readText } from "../sheets/cells.ts";
import { readDuration } from "../sheets/numbers.ts";
import { type Cell, CellError, keyword } from "../sheets/sheet.ts";

type Law = { breaks: OwedBreak[] } & Pick<Day["rules"], "maxStretchMinutes">;

/** Starting points, not legal advice. */
const LAWS: [names: string[], law: Law][] = [
  [["United Kingdom", "UK", "GB", "Great Britain"], { breaks: [{ after: 360, minutes: 20 }] }],
  [
    ["Germany", "Deutschland"],
    {
      breaks: [
        { after: 360, minutes: 30 },
        { after: 540, minutes: 15 },
      ],
      maxStretchMinutes: 360,
    },
  ],
  [
    ["California"],
    {
      breaks: [
        { after: 300, minutes: 30 },
        { after: 600, minutes: 30 },
      ],
    },
  ],
];

const BREAK = /^(.+?) ?after (.+?)(?: \(?not before (.+?)\)?)?$/;
/** A comma between digits is a decimal one, unless a whole break follows it. */
const BETWEEN_BREAKS = /\s*(?:[;\n]|,(?= |[^,;]*after)| and )\s*(?!\s*\(?not before)/;

export function spellBreaks(breaks: OwedBreak[]): string {
  const spelled = breaks.map(
    ({ minutes, after, notBefore }) =>
      `${minutes} after ${after}${notBefore === undefined ? "" : ` not before ${notBefore}`}`,
  );
  return spelled.join(", ") || "none";
}

/** Reads `30 after 360, 15 after 540`, `30 min after 6 h not before 2 h`, or `none`. */
export function readBreaks(cell: Cell): OwedBreak[] {
  const text = readText(cell).toLowerCase();
  if (/^(none|[-–—])$/.test(text)) return [];
  return text
    .split(BETWEEN_BREAKS)
    .filter(Boolean)
    .map((part) => {
      const [, minutes, after, notBefore] = BREAK.exec(plainFigures(part).replace(/,? +/g, " ")) ?? [];
      if (!minutes)
        throw new CellError(
          "Write each break's minutes and the minutes of work after which it is owed, like 30 after 360, 15 after 540.",
        );
      const length = (typed: string): number => readDuration(typed, ".");
      return { after: length(after), minutes: length(minutes), ...(notBefore && { notBefore: length(notBefore) }) };
    });
}

/** `United Kingdom (20 after 360), ...` */
export function lawsText(): string {
  const described = LAWS.map(([[name], { breaks, maxStretchMinutes }]) => {
    const stretch = maxStretchMinutes ? `; no stretch over ${maxStretchMinutes}` : "";
    return `${name} (${spellBreaks(breaks)}${stretch})`;
  });
  return listText(described, "or");
}

export function readLaw(cell: Cell): Law {
  const found = LAWS.find(([names]) => names.map(keyword).includes(keyword(cell)));
  if (!found) throw new CellError(`Write ${lawsText()}. For another rule, use the setting Breaks owed.`);
  return found[1];
}
