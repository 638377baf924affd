import type { DayIndex } from "../../checker/day-index.ts";
import type { Wording } from "../../checker/wording.ts";
import { listText } from "../../model/display-text.ts";
import type { Notice, ShiftChange, VisitChange } from "../../model/replan-summary.ts";
import type { Booking, Tiding, ToTell } from "../../model/to-tell.ts";
import { hasMoved } from "./changes.ts";

/** One sentence for one person, about something at this time of the day. */
type Line = [to: Notice["to"], id: string, time: number, message: string];

type News = Pick<Tiding, "visit" | "change" | "before" | "after"> & { patient: string | null };

function nursesText(say: Wording, nurses: string[]): string {
  return listText(
    nurses.map((nurse) => say.nurseName(nurse)),
    "and",
  );
}

function beside(booking: Booking | null, other: Booking | null): string[] {
  return booking?.nurses.filter((nurse) => !other?.nurses.includes(nurse)) ?? [];
}

function nurseMessage(say: Wording, id: string, { visit, patient, change, before, after }: News): string {
  const call = say.call(visit, patient);
  const [left, come] = [nursesText(say, beside(before, after)), nursesText(say, beside(after, before))];
  if (!after?.nurses.includes(id)) {
    const fate = come ? `goes to ${come}` : change === "cancelled" ? "is cancelled" : "is left out";
    return `Skip ${call} at ${say.time(before?.start ?? 0)}: it ${fate}.`;
  }
  if (!before?.nurses.includes(id)) return `Take on ${call} at ${say.time(after.start)}${left && ` from ${left}`}.`;
  const partner = come ? `${come} comes with you${left && ` instead of ${left}`}` : left && `${left} does not come`;
  if (!hasMoved(before.start, after.start)) return `At ${call} at ${say.time(after.start)}, ${partner}.`;
  return `${call} moves from ${say.time(before.start)} to ${say.time(after.start)}${partner && `, and ${partner}`}.`;
}

function patientMessage(say: Wording, { visit, change, before, after }: News): string {
  const subject = before ? `The visit at ${say.time(before.start)}${say.reference(visit)}` : say.visit(visit);
  if (change === "missed") return `${subject} was missed: nobody answered.`;
  if (!after) return `${subject} ${change === "cancelled" ? "is cancelled" : "cannot be made"}.`;
  const nurses = nursesText(say, after.nurses);
  if (!before)
    return `${nurses} ${after.nurses.length > 1 ? "come" : "comes"} at ${say.time(after.start)}${say.reference(visit)}.`;
  const news = [
    ...(hasMoved(before.start, after.start) ? [`moves to ${say.time(after.start)}`] : []),
    ...(change === "reassigned" ? [`is made by ${nurses} instead of ${nursesText(say, before.nurses)}`] : []),
  ];
  return `${subject} ${news.join(" and ")}.`;
}

function lineOf(say: Wording, to: Notice["to"], id: string, news: News): Line {
  const { before, after } = news;
  if (to === "nurse")
    return [to, id, (after?.nurses.includes(id) ? after : before)?.start ?? 0, nurseMessage(say, id, news)];
  return [
    to,
    id,
    Math.min(before?.start ?? Number.MAX_VALUE, after?.start ?? Number.MAX_VALUE),
    patientMessage(say, news),
  ];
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

/** Nurses, then patients, each with the soonest news first. */
function gather(index: DayIndex, ofVisits: Line[], shifts: ShiftChange[]): Notice[] {
  const lines = [...shifts.flatMap((change) => shiftLines(index, change)), ...ofVisits].sort(
    ([toA, , timeA], [toB, , timeB]) => toA.localeCompare(toB) || timeA - timeB,
  );
  const notices = new Map<string, Notice>();
  for (const [to, id, , message] of lines) {
    const notice = notices.get(`${to} ${id}`) ?? { to, id, messages: [] };
    // The halves of a two-person call move together.
    if (notice.messages.at(-1) !== message) notice.messages.push(message);
    notices.set(`${to} ${id}`, notice);
  }
  return [...notices.values()];
}

/** What one revision has changed. Nobody is told the times that they reported. */
export function noticesOf(index: DayIndex, changes: VisitChange[], shifts: ShiftChange[]): Notice[] {
  const { say, past } = index;
  const lines = changes.flatMap((change): Line[] => {
    const [before, after] = [change.before, change.after].map(
      (each) => each && { start: each.start, nurses: [each.nurse] },
    );
    const news = { ...change, before, after };
    if (change.change === "moved" && past.isReported(change.visit)) return [];
    const nurses =
      change.change === "missed" ? [] : [...new Set([before, after].flatMap((each) => each?.nurses ?? []))];
    return [
      ...nurses.map((id) => lineOf(say, "nurse", id, news)),
      ...(change.patient === null ? [] : [lineOf(say, "patient", change.patient, news)]),
    ];
  });
  return gather(index, lines, shifts);
}

/** All that people have yet to be told, with what the last revision did to the nurses' hours. */
export function noticesToTell(index: DayIndex, toTell: ToTell[], shifts: ShiftChange[] = []): Notice[] {
  const lines = toTell.flatMap(({ to, id, changes }) => changes.map((news) => lineOf(index.say, to, id, news)));
  return gather(index, lines, shifts);
}
