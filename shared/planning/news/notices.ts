import type { DayIndex } from "../../checker/day-index.ts";
import type { Wording } from "../../checker/wording.ts";
import type { Notice, ShiftChange, VisitChange } from "../../model/replan-summary.ts";
import { hasMoved } from "./changes.ts";

/** One sentence for one person, about something at this time of the day. */
type Line = [to: Notice["to"], id: string, time: number, message: string];

function* nurseLines(say: Wording, { visit, patient, change, before, after }: VisitChange): Generator<Line> {
  const call = say.call(visit, patient);
  if (before && after && change === "moved") {
    yield [
      "nurse",
      after.nurse,
      after.start,
      `${call} moves from ${say.time(before.start)} to ${say.time(after.start)}.`,
    ];
    return;
  }
  if (before && change !== "missed") {
    const ending = change === "cancelled" ? "is cancelled" : "is left out";
    const fate = after ? `goes to ${say.nurseName(after.nurse)}` : ending;
    yield ["nurse", before.nurse, before.start, `Skip ${call} at ${say.time(before.start)}: it ${fate}.`];
  }
  if (after) {
    const from = before ? ` from ${say.nurseName(before.nurse)}` : "";
    yield ["nurse", after.nurse, after.start, `Take on ${call} at ${say.time(after.start)}${from}.`];
  }
}

function patientMessage(say: Wording, { visit, change, before, after }: VisitChange): string {
  const subject = before ? `The visit at ${say.time(before.start)}${say.reference(visit)}` : say.visit(visit);
  if (change === "missed") return `${subject} was missed: nobody answered.`;
  if (!after) return `${subject} ${change === "cancelled" ? "is cancelled" : "cannot be made"}.`;
  const nurse = say.nurseName(after.nurse);
  if (!before) return `${nurse} comes at ${say.time(after.start)}${say.reference(visit)}.`;
  const news = [
    ...(hasMoved(before.start, after.start) ? [`moves to ${say.time(after.start)}`] : []),
    ...(change === "reassigned" ? [`is made by ${nurse} instead of ${say.nurseName(before.nurse)}`] : []),
  ];
  return `${subject} ${news.join(" and ")}.`;
}

function* breakLines(say: Wording, earlier: number[], later: number[]): Generator<[number, string]> {
  for (const [at, start] of later.entries()) {
    const was = earlier.at(at);
    if (was === undefined) yield [start, `Take a break at ${say.time(start)}.`];
    else if (hasMoved(was, start)) yield [start, `The break moves from ${say.time(was)} to ${say.time(start)}.`];
  }
  for (const start of earlier.slice(later.length)) yield [start, `The break at ${say.time(start)} is dropped.`];
}

function* hoursLines(say: Wording, { before, after }: ShiftChange): Generator<[number, string]> {
  if (!after) return;
  const [start, end] = [say.time(after.start), say.time(after.end)];
  if (!before) yield [after.start, `Work a shift from ${start} to ${end}.`];
  if (before && hasMoved(before.start, after.start))
    yield [after.start, `The shift starts at ${start} instead of ${say.time(before.start)}.`];
  if (before && hasMoved(before.end, after.end))
    yield [after.end, `The shift ends at ${end} instead of ${say.time(before.end)}.`];
  yield* breakLines(say, before?.breaks ?? [], after.breaks);
}

/** A nurse need not hear of hours that are over. */
function shiftLines({ say, past }: DayIndex, change: ShiftChange): Line[] {
  const { nurse, before, after } = change;
  if (before && !after)
    return [["nurse", nurse, before.start, `The shift from ${say.time(before.start)} is not worked.`]];
  return [...hoursLines(say, change)].flatMap(([time, message]): Line[] =>
    time < past.now ? [] : [["nurse", nurse, time, message]],
  );
}

/** Nurses, then patients, each with the soonest news first. Nobody is told the times that they reported. */
export function noticesOf(index: DayIndex, allChanges: VisitChange[], shifts: ShiftChange[]): Notice[] {
  const { say, past } = index;
  const changes = allChanges.filter(({ visit, change }) => change !== "moved" || !past.isReported(visit));
  const patientLines = changes.flatMap((change): Line[] => {
    const time = Math.min(change.before?.start ?? Number.MAX_VALUE, change.after?.start ?? Number.MAX_VALUE);
    return change.patient === null ? [] : [["patient", change.patient, time, patientMessage(say, change)]];
  });
  const lines = [
    ...shifts.flatMap((change) => shiftLines(index, change)),
    ...changes.flatMap((change) => [...nurseLines(say, change)]),
    ...patientLines,
  ].sort(([toA, , timeA], [toB, , timeB]) => toA.localeCompare(toB) || timeA - timeB);
  const notices = new Map<string, Notice>();
  for (const [to, id, , message] of lines) {
    const notice = notices.get(`${to} ${id}`) ?? { to, id, messages: [] };
    // The halves of a two-person call move together.
    if (notice.messages.at(-1) !== message) notice.messages.push(message);
    notices.set(`${to} ${id}`, notice);
  }
  return [...notices.values()];
}
