import { nameOf } from "../../model/display-text.ts";
import { breaksOf, type Plan, type PlannedShift } from "../../model/plan.ts";
import type { Notice, VisitChange } from "../../model/replan-summary.ts";
import { clockFor } from "../../model/time.ts";
import { NOTICEABLE_MINUTES } from "./changes.ts";
import type { Situation } from "./situation.ts";

/** One sentence for one person, about something at this time of the day. */
type Line = [to: Notice["to"], id: string, time: number, message: string];

interface Words {
  clock: (minutes: number) => string;
  nurse: (id: string) => string;
}

function hasMoved(before: number, after: number): boolean {
  return Math.abs(before - after) >= NOTICEABLE_MINUTES;
}

function* nurseLines({ visit, change, before, after }: VisitChange, { clock, nurse }: Words): Generator<Line> {
  if (before && after && change === "moved") {
    yield ["nurse", after.nurse, after.start, `${visit} moves from ${clock(before.start)} to ${clock(after.start)}.`];
    return;
  }
  if (before) {
    const fate = after ? `goes to ${nurse(after.nurse)}` : change === "cancelled" ? "is cancelled" : "is left out";
    yield ["nurse", before.nurse, before.start, `Skip ${visit} at ${clock(before.start)}: it ${fate}.`];
  }
  if (after) {
    const from = before ? ` from ${nurse(before.nurse)}` : "";
    yield ["nurse", after.nurse, after.start, `Take on ${visit} at ${clock(after.start)}${from}.`];
  }
}

function patientMessage({ visit, change, before, after }: VisitChange, { clock, nurse }: Words): string {
  const subject = before ? `The visit at ${clock(before.start)} (${visit})` : `The visit ${visit}`;
  if (!after) return `${subject} ${change === "cancelled" ? "is cancelled" : "cannot be made"}.`;
  if (!before) return `${nurse(after.nurse)} comes at ${clock(after.start)} (${visit}).`;
  const news = [
    ...(hasMoved(before.start, after.start) ? [`moves to ${clock(after.start)}`] : []),
    ...(change === "reassigned" ? [`is made by ${nurse(after.nurse)} instead of ${nurse(before.nurse)}`] : []),
  ];
  return `${subject} ${news.join(" and ")}.`;
}

function* breakLines(before: PlannedShift | undefined, after: PlannedShift, { clock }: Words): Generator<Line> {
  const [earlier, later] = [before ? breaksOf(before) : [], breaksOf(after)];
  for (const [at, { start }] of later.entries()) {
    const was = earlier.at(at)?.start;
    if (was === undefined) yield ["nurse", after.nurse, start, `Take a break at ${clock(start)}.`];
    else if (hasMoved(was, start))
      yield ["nurse", after.nurse, start, `The break moves from ${clock(was)} to ${clock(start)}.`];
  }
  for (const { start } of earlier.slice(later.length))
    yield ["nurse", after.nurse, start, `The break at ${clock(start)} is dropped.`];
}

function* shiftLines(earlier: Plan, plan: Plan, words: Words): Generator<Line> {
  const { clock } = words;
  const counterpart = ({ shifts }: Plan, { nurse, shift }: PlannedShift): PlannedShift | undefined =>
    shifts.find((other) => other.nurse === nurse && other.shift === shift);
  for (const { nurse, start } of earlier.shifts.filter((shift) => !counterpart(plan, shift))) {
    yield ["nurse", nurse, start, `The shift from ${clock(start)} is not worked.`];
  }
  for (const after of plan.shifts) {
    const { nurse, start, end } = after;
    const before = counterpart(earlier, after);
    if (!before) yield ["nurse", nurse, start, `Work a shift from ${clock(start)} to ${clock(end)}.`];
    if (before && hasMoved(before.start, start)) {
      yield ["nurse", nurse, start, `The shift starts at ${clock(start)} instead of ${clock(before.start)}.`];
    }
    if (before && hasMoved(before.end, end)) {
      yield ["nurse", nurse, end, `The shift ends at ${clock(end)} instead of ${clock(before.end)}.`];
    }
    yield* breakLines(before, after, words);
  }
}

/** Nurses, then patients, each with the soonest news first. */
export function noticesOf({ index, earlier }: Situation, plan: Plan, changes: VisitChange[]): Notice[] {
  const words: Words = { clock: clockFor(index.day).clock, nurse: (id) => nameOf(index.nurses.get(id) ?? { id }) };
  const patientLines = changes.flatMap((change): Line[] => {
    const time = Math.min(change.before?.start ?? Number.MAX_VALUE, change.after?.start ?? Number.MAX_VALUE);
    return change.patient === null ? [] : [["patient", change.patient, time, patientMessage(change, words)]];
  });
  const lines = [
    ...shiftLines(earlier, plan, words),
    ...changes.flatMap((change) => [...nurseLines(change, words)]),
    ...patientLines,
  ].sort(([toA, , timeA], [toB, , timeB]) => toA.localeCompare(toB) || timeA - timeB);
  const notices = new Map<string, Notice>();
  for (const [to, id, , message] of lines) {
    const notice = notices.get(`${to} ${id}`) ?? { to, id, messages: [] };
    notice.messages.push(message);
    notices.set(`${to} ${id}`, notice);
  }
  return [...notices.values()];
}
