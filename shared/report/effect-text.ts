import { formatClock } from "../model/clock-text.ts";
import type { Day } from "../model/day.ts";
import { counted, nameOf } from "../model/display-text.ts";
import { clockOfFile } from "../model/period.ts";
import type { Alternative, Effect } from "../model/revision.ts";
import { dateWithoutYear } from "./period/period-view.ts";

function alternativeText(file: Day, { date, nurse: id, window, isCallIn }: Alternative): string {
  const name = nameOf(file.nurses.find((nurse) => nurse.id === id) ?? { id });
  const [from, to] = window.map((minutes) => formatClock(clockOfFile(file).toWall(minutes)));
  const ask = isCallIn ? `call in ${name} from ${from} to ${to}` : `${name} also works from ${from} to ${to}`;
  return `Instead: ${ask}, and nobody else changes. Give --hours ${JSON.stringify(`${id}=${date}T${from}-${to}`)}.`;
}

/** For each day on which a revision moved other visits, or has a better way to offer: a sentence, and those ways. */
export function effectTexts(file: Day, effects: Effect[] = []): [sentence: string, ...alternatives: string[]][] {
  return effects
    .filter(({ disturbed, alternatives }) => disturbed > 0 || alternatives.length > 0)
    .map(({ date, disturbed, alternatives }) => [
      `${dateWithoutYear(date)}: ${disturbed > 0 ? `${counted(disturbed, "other visit")} had to change nurse or time` : "not every call found cover"}.`,
      ...alternatives.map((alternative) => alternativeText(file, alternative)),
    ]);
}
