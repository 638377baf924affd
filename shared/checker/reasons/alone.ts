import type { Nurse, Shift, Visit } from "../../model/day.ts";
import { listText } from "../../model/display-text.ts";
import type { DayIndex } from "../day-index.ts";
import { paidCommutes } from "../timer/limits.ts";
import { NOISE } from "../timer/time-network.ts";
import type { Wording } from "../wording.ts";
import { allowedStarts, eligibleNurses } from "./eligible.ts";
import type { Explanation } from "./explanation.ts";
import { OBSTACLES, type Obstacle, obstacleClause } from "./obstacles.ts";
import { Trial } from "./together.ts";

const STEPS_PER_NURSE = 500;

/** A limit on working time, and the least that a lone visit counts against it. */
interface Load {
  obstacle: "work" | "spread" | "stretch" | "breaks";
  minutes: number;
  limit: number;
}

/** The nearest that a nurse comes to making a visit and nothing else, by sums alone. */
interface Attempt {
  nurse: Nurse;
  /** Minutes by which the shortest shift that holds the visit lies outside `available`, and passes a limit. */
  miss: number;
  /** The limit that it passes furthest, if any. */
  excess?: Load;
}

/** A lone visit has a door for a break only after it, and only under a list of breaks. */
function loadsOf(index: DayIndex, visit: Visit, nurse: Nurse, shift: Shift, out: number, back: number): Load[] {
  const { maxSpreadMinutes = Infinity, maxStretchMinutes = Infinity } = index.day.rules;
  const listed = index.listedBreaks(shift);
  const span = out + visit.minutes + back;
  const untilRest = out + (visit.includesBreak ? 0 : visit.minutes);
  const stretch = visit.includesBreak || listed?.length ? Math.max(untilRest, back) : span;
  return [
    { obstacle: "work", minutes: span, limit: index.maxWork(nurse) },
    { obstacle: "spread", minutes: span, limit: maxSpreadMinutes },
    { obstacle: "breaks", minutes: listed ? untilRest : span, limit: listed?.[0]?.after ?? index.breakAfter(shift) },
    { obstacle: "stretch", minutes: stretch, limit: maxStretchMinutes },
  ];
}

function excessOf({ minutes, limit }: Load): number {
  return Math.max(0, minutes - limit);
}

function attemptIn(index: DayIndex, visit: Visit, nurse: Nurse, shift: Shift, bar: number): Attempt | undefined {
  const [opens, closes] = shift.available;
  const outsideWith = (out: number, back: number): number =>
    allowedStarts(visit).reduce((least, [from, to]) => {
      const start = Math.min(to, Math.max(from, opens + out));
      return Math.min(least, Math.max(0, opens + out - start) + Math.max(0, start + visit.minutes + back - closes));
    }, Infinity);
  if (outsideWith(0, 0) > Math.max(NOISE, bar)) return undefined;
  const [out, back] = paidCommutes(index, nurse, shift, index.placeOf(visit));
  if (out + back === Infinity) return undefined;
  const worst = loadsOf(index, visit, nurse, shift, out, back).reduce((a, b) => (excessOf(b) > excessOf(a) ? b : a));
  return { nurse, miss: outsideWith(out, back) + excessOf(worst), excess: excessOf(worst) > NOISE ? worst : undefined };
}

function isImpossibleFor(index: DayIndex, visit: Visit, nurse: Nurse, lifted?: Obstacle): boolean {
  return new Trial(index, [{ visit, eligible: new Set([nurse]) }], [], STEPS_PER_NURSE, lifted).provesImpossible();
}

/** Sums settle a shift that has at most the paper's break. */
function needsTrial(index: DayIndex, nurse: Nurse): boolean {
  return nurse.appointments !== undefined || nurse.shifts.some((shift) => index.listedBreaks(shift));
}

/** Finds up to `most` nurses who could make the visit on an otherwise empty day, or else the nearest miss. */
export function tryAlone(index: DayIndex, visit: Visit, most: number): { able: Nurse[]; nearest?: Attempt } {
  const able: Nurse[] = [];
  let nearest: Attempt | undefined;
  for (const nurse of eligibleNurses(index, visit)) {
    let addsUp = false;
    for (const shift of nurse.shifts) {
      const attempt = attemptIn(index, visit, nurse, shift, nearest?.miss ?? Infinity);
      if (attempt && attempt.miss < (nearest?.miss ?? Infinity)) nearest = attempt;
      if (attempt && attempt.miss <= NOISE) addsUp = true;
    }
    if (addsUp && !(needsTrial(index, nurse) && isImpossibleFor(index, visit, nurse))) able.push(nurse);
    if (able.length === most) break;
  }
  return { able, nearest };
}

function excessSentence(say: Wording, visit: Visit, nurse: Nurse, { obstacle, minutes, limit }: Load): string {
  const most = say.minutes(limit);
  const rule = {
    work: `${say.nurse(nurse.id)} may work ${most}${say.reference("maxWorkMinutes")}`,
    spread: `a day may spread over ${most}${say.reference("rules.maxSpreadMinutes")}`,
    stretch: `a stretch without a rest may last ${most}${say.reference("rules.maxStretchMinutes")}`,
    breaks: `${say.nurse(nurse.id)} is owed a break after ${most}`,
  }[obstacle];
  const takes = `with any paid travel it takes ${say.minutes(minutes)}`;
  return `No suitable nurse can make ${say.visit(visit.id)} even as the only visit: ${takes}, and ${rule}.`;
}

function obstacleSentence(index: DayIndex, visit: Visit, nurse: Nurse): string {
  const { say } = index;
  const obstacle = OBSTACLES.find((lifted) => !isImpossibleFor(index, visit, nurse, lifted));
  const rules = obstacle ? obstacleClause(say, obstacle) : "all the rules on working time are kept";
  const intervals = (nurse.appointments ?? []).map(({ start, minutes }) => say.windows([[start, start + minutes]]));
  const when = obstacle === "appointments" ? ` (${listText(intervals, "and")})` : "";
  return `No suitable nurse can make ${say.visit(visit.id)} even as the only visit: ${say.nurse(nurse.id)} has the hours, but not while ${rules}${when}.`;
}

function timeSentence(index: DayIndex, visit: Visit, nearest?: Attempt): string {
  const { say } = index;
  if (visit.pin?.start !== undefined && allowedStarts(visit).length === 0)
    return `${say.visit(visit.id)} is pinned to ${say.time(visit.pin.start)}, but must start within ${say.windows(visit.startWindows)}.`;
  if (!nearest) return `No suitable nurse has a direct way to ${say.patient(visit.patient)} and back.`;
  if (nearest.excess) return excessSentence(say, visit, nearest.nurse, nearest.excess);
  if (nearest.miss <= NOISE) return obstacleSentence(index, visit, nearest.nurse);
  const starts = say.windows(allowedStarts(visit));
  return `No suitable nurse has a shift that holds ${say.visit(visit.id)} with a start at ${starts}, even as the only visit.`;
}

export function explainTime(index: DayIndex, visit: Visit, nearest?: Attempt): Explanation {
  const pinned =
    visit.pin?.nurse === undefined
      ? ""
      : ` It is pinned to ${index.say.nurse(visit.pin.nurse)}, so no other nurse counts.`;
  return { reason: "time", detail: timeSentence(index, visit, nearest) + pinned };
}
