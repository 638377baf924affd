import type { OwedBreak } from "../../model/day.ts";
import { ORDINALS } from "../../model/display-text.ts";
import { sum } from "../../model/lists.ts";
import type { Interval } from "../../model/plan.ts";
import type { DayIndex } from "../day-index.ts";
import { type Breach, differs, exceeds } from "../faults.ts";
import { lengthOf, type MeasuredShift, restsOf } from "../measure.ts";

/** A break that has begun is as it is. So is one at the first door to come, on arriving: it could not be sooner. */
function isSettled({ past }: DayIndex, { nurse, stops, passages }: MeasuredShift, pause: Interval): boolean {
  if (pause.start < past.now) return true;
  const door = stops.findIndex(({ isPast }) => !isPast);
  if (door <= 0 || exceeds(pause.end, stops[door].start)) return false;
  const { arrival, lastLeg } = passages[door];
  return !exceeds(pause.start, Math.max(arrival, Math.max(past.now, past.heldUntil(nurse.id)) + lastLeg));
}

function* lengthBreaches({ say, past }: DayIndex, pause: Interval, minutes: number, name: string): Generator<Breach> {
  if (differs(lengthOf(pause), minutes))
    yield [
      "break-length",
      `${name} has a break of ${say.minutes(lengthOf(pause))}, not ${say.minutes(minutes)}.`,
      pause.start < past.now,
    ];
}

/** The paper's rule: one break, by the shift's span. */
function* singleBreakBreaches(index: DayIndex, shift: MeasuredShift, name: string): Generator<Breach> {
  const [{ say, past }, limit] = [index, index.breakAfter(shift.offered)];
  const [pause, second] = shift.breaks;
  const span = lengthOf(shift);
  const lasts = `${name} lasts ${say.minutes(span)}`;
  if (!pause) {
    if (exceeds(span, limit)) yield ["break-missing", `${lasts} with no break; the most is ${say.minutes(limit)}.`];
    return;
  }
  const settled = isSettled(index, shift, pause);
  if (limit === Infinity)
    yield ["break-span", `${name} has a break, but the day gives this shift none.`, pause.start < past.now];
  else if (second)
    yield [
      "break-span",
      `${name} has ${shift.breaks.length} breaks, but the day gives it one.`,
      second.start < past.now,
    ];
  else if (exceeds(limit, span))
    yield ["break-span", `${lasts}; only one of ${say.minutes(limit)} or more has a break.`, settled];
  else if (exceeds(span, 2 * limit))
    yield ["break-span", `${lasts}; with its break the most is ${say.minutes(2 * limit)}.`];
  const delay = pause.start - shift.start;
  if (exceeds(delay, limit))
    yield [
      "break-late",
      `${name} has its break after ${say.minutes(delay)}; the most is ${say.minutes(limit)}.`,
      settled,
    ];
  yield* lengthBreaches(index, pause, shift.offered.breakMinutes, name);
}

function* listedBreakBreaches(
  index: DayIndex,
  shift: MeasuredShift,
  owed: OwedBreak[],
  name: string,
): Generator<Breach> {
  const [{ say, past }, rests] = [index, restsOf(shift)];
  const workedAt = (time: number): number =>
    time - shift.start - sum(rests, (rest) => (exceeds(rest.end, time) ? 0 : lengthOf(rest)));
  for (const [at, { after, minutes, notBefore = 0 }] of owed.entries()) {
    const pause = shift.breaks.at(at);
    const which = owed.length === 1 ? "break" : `${ORDINALS[at]} break`;
    const without = workedAt(shift.end) + sum(shift.breaks.slice(at), lengthOf);
    const works = `${name} has ${say.minutes(without)} of work without its ${which}`;
    if (!pause) {
      if (exceeds(without, after)) yield ["break-missing", `${works}, which is owed after ${say.minutes(after)}.`];
      continue;
    }
    const settled = isSettled(index, shift, pause);
    if (exceeds(after, without))
      yield ["break-span", `${works}, which is owed only after ${say.minutes(after)}.`, settled];
    const worked = workedAt(pause.start);
    const comes = `${name} has its ${which} after ${say.minutes(worked)} of work`;
    if (exceeds(worked, after)) yield ["break-late", `${comes}; the most is ${say.minutes(after)}.`, settled];
    if (exceeds(notBefore, worked)) yield ["break-early", `${comes}; the least is ${say.minutes(notBefore)}.`, settled];
    yield* lengthBreaches(index, pause, minutes, name);
  }
  if (shift.breaks.length > owed.length)
    yield [
      "break-span",
      `${name} has more breaks than the ${owed.length} that the day lists for it.`,
      shift.breaks[shift.breaks.length - 1].start < past.now,
    ];
}

function* doorBreaches(index: DayIndex, { breaks, offered }: MeasuredShift, name: string): Generator<Breach> {
  const { say, past } = index;
  const orLast = index.listedBreaks(offered) ? ", nor after the last visit" : "";
  for (const [at, { start, door }] of breaks.entries()) {
    const has = (): string => `${name} has its break at ${say.time(start)}`;
    if (door === undefined)
      yield [
        "break-place",
        `${has()}, not between the drive to a later visit and that visit's start${orLast}.`,
        start < past.now,
      ];
    else if (door === breaks[at - 1]?.door)
      yield ["break-place", `${has()}, at the same door as the one before.`, start < past.now];
  }
}

function* stretchBreaches(index: DayIndex, shift: MeasuredShift, name: string): Generator<Breach> {
  const [{ say }, limit] = [index, index.day.rules.maxStretchMinutes];
  if (limit === undefined) return;
  let from = shift.start;
  for (const rest of [...restsOf(shift), { start: shift.end, end: shift.end }]) {
    if (exceeds(rest.start - from, limit)) {
      const stretch = `${say.windows([[from, rest.start]])}, ${say.minutes(rest.start - from)}`;
      yield [
        "max-stretch",
        `${name} has no rest in ${stretch}; the most is ${say.minutes(limit)}.`,
        isSettled(index, shift, rest),
      ];
    }
    from = rest.end;
  }
}

export function* breakBreaches(index: DayIndex, shift: MeasuredShift, name: string): Generator<Breach> {
  const owed = index.listedBreaks(shift.offered);
  if (owed) yield* listedBreakBreaches(index, shift, owed, name);
  else yield* singleBreakBreaches(index, shift, name);
  yield* doorBreaches(index, shift, name);
  yield* stretchBreaches(index, shift, name);
}
