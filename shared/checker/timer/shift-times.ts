import type { Nurse, OwedBreak, Shift } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import { breakFields, type PlannedShift, type PlannedVisit } from "../../model/plan.ts";
import type { DayIndex } from "../day-index.ts";
import { exceeds } from "../faults.ts";
import { lengthOf } from "../measure.ts";
import { Frame, type Lull } from "./frame.ts";
import { type Pause, type ShiftTimes, Timing } from "./timing.ts";

/** What the coordinator has typed for a shift. */
export interface TypedShift {
  start?: number;
  end?: number;
  /** The starts of all its breaks, in order. */
  breaks?: number[];
}

/** A shift's visits, in order and at fixed times. */
export interface Outline {
  nurse: Nurse;
  shift: number;
  visits: PlannedVisit[];
  typed: TypedShift;
  /** The starts of its breaks before the edit, if it was worked. */
  earlierBreaks?: number[];
}

/** Doors for a shift's first so many breaks. */
interface Placing {
  lulls: Lull[];
  timings: Timing[];
}

type Timer = (pauses: Pause[]) => Timing[];

function fewestMisses(timings: Timing[]): number {
  return Math.min(...timings.map(({ misses }) => misses));
}

function timerFor(index: DayIndex, offered: Shift, typed: TypedShift, frame: Frame): Timer {
  const { rests, lastVisitEnd, returnMinutes } = frame;
  const startRanges = frame.starts();
  return (pauses) => {
    const last = pauses.at(-1);
    const endsWithBreak = last && index.listedBreaks(offered) && !exceeds(lastVisitEnd, last.starts[0]);
    const driveAfterBreak = endsWithBreak ? returnMinutes : undefined;
    return frame
      .ends(endsWithBreak ? last.starts[0] + last.minutes : lastVisitEnd)
      .flatMap((ends) =>
        startRanges.map(
          (starts) => new Timing(index, { offered, typed, starts, ends, pauses, rests, driveAfterBreak }),
        ),
      );
  };
}

/** The lulls with room for the next break: those that come in time, and the first that does not. */
function lullsFor(frame: Frame, lulls: Lull[], owed: OwedBreak[], taken: Lull[]): Lull[] {
  const { after, minutes } = owed[taken.length];
  const rested = sum(frame.rests, lengthOf) + sum(owed.slice(0, taken.length), (pause) => pause.minutes);
  return lulls
    .filter((lull) => lull.door > (taken.at(-1)?.door ?? 0) && !exceeds(minutes, lengthOf(lull)))
    .filter((_, at, open) => at === 0 || !exceeds(open[at - 1].start, frame.departure + after + rested));
}

/**
 * The breaks that have begun, and every number of further ones up to all that can be owed. The breaks between the first and the last do not
 * change the cost, so one placing is kept for each pair of those two.
 */
function timingsAtEveryDoor(frame: Frame, lulls: Lull[], owed: OwedBreak[], begun: Lull[], time: Timer): Timing[] {
  const pauseIn = ({ start, end }: Lull, at: number): Pause => ({
    starts: [start, Math.max(start, end - owed[at].minutes)],
    minutes: owed[at].minutes,
  });
  const levels: Placing[][] = [[{ lulls: begun, timings: time(begun.map(pauseIn)) }]];
  for (const count of owed.slice(begun.length).keys()) {
    const best = new Map<string, Placing>();
    for (const earlier of levels[count]) {
      for (const lull of lullsFor(frame, lulls, owed, earlier.lulls)) {
        const taken = [...earlier.lulls, lull];
        const [pair, timings] = [`${lulls.indexOf(taken[0])} ${lulls.indexOf(lull)}`, time(taken.map(pauseIn))];
        if (fewestMisses(timings) <= fewestMisses(best.get(pair)?.timings ?? []))
          best.set(pair, { lulls: taken, timings });
      }
    }
    levels.push([...best.values()]);
  }
  return levels.flat().flatMap(({ timings }) => timings);
}

/** The first of those that cost the same. */
function distinct(choices: ShiftTimes[]): ShiftTimes[] {
  const first = new Map<string, ShiftTimes>();
  for (const choice of choices) {
    const key = [choice.start, choice.end, choice.breaks.length, choice.breaks[0]?.start].join();
    if (!first.has(key)) first.set(key, choice);
  }
  return [...first.values()];
}

function likelyTimes(timings: Timing[]): ShiftTimes[] {
  const fewest = fewestMisses(timings);
  return distinct(timings.filter(({ misses }) => misses === fewest).flatMap((timing) => timing.choices()));
}

/**
 * The sensible starts, ends and breaks around these visits, for the checker to choose from. Those that leave the breaks
 * where they were come first.
 */
export function shiftChoices(index: DayIndex, { nurse, shift, visits, typed, earlierBreaks }: Outline): PlannedShift[] {
  const offered = nurse.shifts[shift];
  const [owed, isListed] = [index.owedBreaks(offered), index.listedBreaks(offered) !== undefined];
  const frame = new Frame(index, nurse, shift, visits);
  const time = timerFor(index, offered, typed, frame);
  const given = (typed.breaks ?? earlierBreaks)?.map(
    (start, at): Pause => ({ starts: [start, start], minutes: owed[at]?.minutes ?? offered.breakMinutes }),
  );
  const { now } = index.past;
  const begun = (earlierBreaks ?? [])
    .filter((start, at) => start < now && at < owed.length)
    .map((start, at) => ({
      start,
      end: start + owed[at].minutes,
      door: visits.filter((each) => each.start <= start).length,
    }));
  const lulls = [...frame.lullsBetweenVisits(), ...(isListed ? frame.lullsAfterVisits() : [])].map((lull) => ({
    ...lull,
    start: Math.max(lull.start, now),
  }));
  return [
    ...(given ? likelyTimes(time(given)) : []),
    ...(typed.breaks ? [] : likelyTimes(timingsAtEveryDoor(frame, lulls, owed, begun, time))),
  ].map(({ start, end, breaks }) => ({
    nurse: nurse.id,
    shift,
    start,
    end,
    ...(isListed || breaks.length > 1 ? breakFields(breaks) : { break: breaks[0] ?? null }),
    visits,
  }));
}
