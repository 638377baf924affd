import { parseClock } from "../shared/model/clock-text.ts";
import { plainFigures } from "../shared/model/digits.ts";

/** Minutes on the wall clock. In a file `1715` could be minutes, but in a field for a time it can only be 17:15. */
export function typedTime(text: string): number | undefined {
  const bare = /^(\d{1,2})[ ,]?(\d\d)?( ?[ap]\.?m\.?)?$/i.exec(plainFigures(text));
  const [, hours, minutes = "00", half = ""] = bare ?? [];
  if (!bare) return parseClock(text);
  return Number(hours) > 24 ? undefined : parseClock(`${hours}:${minutes}${half}`);
}
