import type { OwedBreak } from "../../model/day.ts";
import type { Period } from "../../model/plan.ts";
import type { DayIndex } from "../day-index.ts";
import { type Breach, differs, exceeds } from "../faults.ts";
import { lengthOf, type MeasuredShift, restsOf, sum } from "../measure.ts";
import { clockText, minutesText, ORDINALS, windowsText } from "../rule-phrases.ts";

function* lengthBreaches(pause: Period, minutes: number, name: string): Generator<Breach> {
  if (differs(lengthOf(pause), minutes))
    yield ["break-length", `${name} has a break of ${minutesText(lengthOf(pause))}, not ${minutesText(minutes)}.`];
}

/** The paper's rule: one break, by the shift's span. */
function* singleBreakBreaches(shift: MeasuredShift, limit: number, name: string): Generator<Breach> {
  const [pause, second] = shift.breaks;
  const span = lengthOf(shift);
  const lasts = `${name} lasts ${minutesText(span)}`;
  if (!pause) {
    if (exceeds(span, limit)) yield ["break-missing", `${lasts} with no break; the most is ${minutesText(limit)}.`];
    return;
  }
  if (limit === Infinity) yield ["break-span", `${name} has a break, but the day gives this shift none.`];
  else if (second) yield ["break-span", `${name} has ${shift.breaks.length} breaks, but the day gives it one.`];
  else if (exceeds(limit, span))
    yield ["break-span", `${lasts}; only one of ${minutesText(limit)} or more has a break.`];
  else if (exceeds(span, 2 * limit))
    yield ["break-span", `${lasts}; with its break the most is ${minutesText(2 * limit)}.`];
  const delay = pause.start - shift.start;
  if (exceeds(delay, limit))
    yield ["break-late", `${name} has its break after ${minutesText(delay)}; the most is ${minutesText(limit)}.`];
  yield* lengthBreaches(pause, shift.offered.breakMinutes, name);
}

function* listedBreakBreaches(shift: MeasuredShift, owed: OwedBreak[], name: string): Generator<Breach> {
  const rests = restsOf(shift);
  const workedAt = (time: number): number =>
    time - shift.start - sum(rests, (rest) => (exceeds(rest.end, time) ? 0 : lengthOf(rest)));
  for (const [at, { after, minutes, notBefore = 0 }] of owed.entries()) {
    const pause = shift.breaks.at(at);
    const which = owed.length === 1 ? "break" : `${ORDINALS[at]} break`;
    const without = workedAt(shift.end) + sum(shift.breaks.slice(at), lengthOf);
    const works = `${name} has ${minutesText(without)} of work without its ${which}`;
    if (!pause) {
      if (exceeds(without, after)) yield ["break-missing", `${works}, which is owed after ${minutesText(after)}.`];
      continue;
    }
    if (exceeds(after, without)) yield ["break-span", `${works}, which is owed only after ${minutesText(after)}.`];
    const worked = workedAt(pause.start);
    const comes = `${name} has its ${which} after ${minutesText(worked)} of work`;
    if (exceeds(worked, after)) yield ["break-late", `${comes}; the most is ${minutesText(after)}.`];
    if (exceeds(notBefore, worked)) yield ["break-early", `${comes}; the least is ${minutesText(notBefore)}.`];
    yield* lengthBreaches(pause, minutes, name);
  }
  if (shift.breaks.length > owed.length)
    yield ["break-span", `${name} has more breaks than the ${owed.length} that the day lists for it.`];
}

function* doorBreaches(index: DayIndex, { breaks, offered }: MeasuredShift, name: string): Generator<Breach> {
  const orLast = index.listedBreaks(offered) ? ", nor after the last visit" : "";
  for (const [at, { start, door }] of breaks.entries()) {
    const has = (): string => `${name} has its break at ${clockText(index.day, start)}`;
    if (door === undefined)
      yield ["break-place", `${has()}, not between the drive to a later visit and that visit's start${orLast}.`];
    else if (door === breaks[at - 1]?.door) yield ["break-place", `${has()}, at the same door as the one before.`];
  }
}

function* stretchBreaches({ day }: DayIndex, shift: MeasuredShift, name: string): Generator<Breach> {
  const limit = day.rules.maxStretchMinutes;
  if (limit === undefined) return;
  let from = shift.start;
  for (const rest of [...restsOf(shift), { start: shift.end, end: shift.end }]) {
    if (exceeds(rest.start - from, limit)) {
      const stretch = `${windowsText(day, [[from, rest.start]])}, ${minutesText(rest.start - from)}`;
      yield ["max-stretch", `${name} has no rest in ${stretch}; the most is ${minutesText(limit)}.`];
    }
    from = rest.end;
  }
}

export function* breakBreaches(index: DayIndex, shift: MeasuredShift, name: string): Generator<Breach> {
  const owed = index.listedBreaks(shift.offered);
  if (owed) yield* listedBreakBreaches(shift, owed, name);
  else yield* singleBreakBreaches(shift, index.breakAfter(shift.offered), name);
  yield* doorBreaches(index, shift, name);
  yield* stretchBreaches(index, shift, name);
}
