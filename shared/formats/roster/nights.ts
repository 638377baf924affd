import { daysAfter } from "../../model/dates.ts";
import { groupBy } from "../../model/lists.ts";
import { MINUTES_PER_DAY } from "../../model/time.ts";
import { PARTING_MINUTES } from "./carer-hours.ts";
import type { CallLine } from "./read-calls.ts";

export const NIGHT_ENDS = 6 * 60;
/** A night's round is over by then, whatever follows it. */
const NOON = 12 * 60;

function carersOf(lines: CallLine[]): string[] {
  return lines.flatMap(({ carers }) => carers.map(({ id, name }) => id ?? (name as string)));
}

/** The calls of a morning that go on with a round of the evening before, with the uncovered ones among them. */
function continuing(evening: CallLine[], morning: CallLine[]): CallLine[] {
  const ends = new Map<string, number>();
  const noteEnd = (carers: string[], end: number): void => {
    for (const carer of carers) ends.set(carer, Math.max(end, ends.get(carer) ?? end));
  };
  for (const line of evening) noteEnd(carersOf([line]), line.end - MINUTES_PER_DAY);
  const early = morning.filter(({ start }) => start < NOON).sort((a, b) => a.start - b.start);
  const found: CallLine[] = [];
  for (const call of groupBy(early, ({ client, start }) => `${client.id} ${client.name} ${start}`).values()) {
    const carers = carersOf(call);
    if (!carers.some((carer) => call[0].start - (ends.get(carer) ?? -Infinity) < PARTING_MINUTES)) continue;
    found.push(...call);
    for (const { end } of call) noteEnd(carers, end);
  }
  const uncovered = early.filter(({ carers, start }) => carers.length === 0 && start < NIGHT_ENDS);
  return found.length > 0 ? [...found, ...uncovered] : [];
}

/** An export dates a call after midnight with the new day. Only on one day is the drive between two calls counted. */
export function withNightsJoined(lines: CallLine[]): CallLine[] {
  const byDate = groupBy(
    lines.filter(({ kind }) => kind !== "leave"),
    ({ date }) => date,
  );
  const moved = new Set([...byDate].flatMap(([date, own]) => continuing(byDate.get(daysAfter(date, -1)) ?? [], own)));
  return lines.map((line) =>
    moved.has(line)
      ? {
          ...line,
          date: daysAfter(line.date, -1),
          start: line.start + MINUTES_PER_DAY,
          end: line.end + MINUTES_PER_DAY,
          shift: undefined,
        }
      : line,
  );
}
