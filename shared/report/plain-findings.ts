import { inspectSchedule } from "../checker/check-schedule.ts";
import type { DayIndex } from "../checker/day-index.ts";
import { explainLeftOut } from "../checker/reasons/rest-of-day.ts";
import type { Nurse } from "../model/day.ts";
import type { Notice } from "../model/replan-summary.ts";
import { type BrokenRule, leftOutOf, type Schedule, type UnassignedVisit } from "../model/schedule.ts";
import { remedySentence } from "../planning/advice/change-sentences.ts";
import { ALL_OFF, HELD_BACK } from "../planning/held-back.ts";
import { noticesOf, noticesToTell } from "../planning/news/notices.ts";

/** A visit that is not made, with why and what would let it in: the alternatives, the smallest first. */
export interface Unmade extends Pick<UnassignedVisit, "visit" | "reason" | "priority" | "detail"> {
  remedies: string[];
  /** Time ran out before any was found. */
  isUnadvised: boolean;
}

const OUT_OF_TIME = "Time ran out before a remedy was found. Give more seconds.";

/** The remedies, or that there was no time for any. */
export function adviceOn({ remedies, isUnadvised }: Unmade): string[] {
  return isUnadvised ? [OUT_OF_TIME] : remedies;
}

/** A schedule's sentences name people by id. These say the same again, in the wording of an index. */
export interface Findings {
  leftOut: Unmade[];
  /** Missed or cancelled. */
  calledOff: Unmade[];
  faults: BrokenRule[];
  happened: BrokenRule[];
  /** Undefined unless the schedule replaces another. */
  notices: (Notice & { name: string; phone?: string })[] | undefined;
}

function remedySentences(index: DayIndex, { remedy, remedies }: UnassignedVisit): string[] {
  // A schedule that an earlier release stored has a sentence alone.
  const sentences = remedies?.map((each) => remedySentence(index, each.changes, each)) ?? (remedy ? [remedy] : []);
  return sentences.map((sentence, at) => (at === 0 ? sentence : `Or ${sentence[0].toLowerCase()}${sentence.slice(1)}`));
}

function unmadeVisits(index: DayIndex, schedule: Schedule): Unmade[] {
  const { unassigned, edit } = schedule;
  const again = explainLeftOut(
    index,
    schedule,
    unassigned.map(({ visit }) => visit),
  );
  return unassigned.map((entry, at) => {
    const { visit, reason, priority } = entry;
    const explained = again[at].reason === reason && entry.detail !== ALL_OFF ? again[at] : entry;
    const detail = edit?.takenOut.includes(visit)
      ? `${index.say.visit(visit)} was taken out by hand.`
      : explained.detail + (explained !== entry && entry.detail.endsWith(HELD_BACK) ? HELD_BACK : "");
    return {
      visit,
      reason,
      priority,
      detail,
      remedies: remedySentences(index, entry),
      isUnadvised: !!entry.adviceCutShort,
    };
  });
}

function brokenRules(index: DayIndex, { shifts, edit, happened }: Schedule): Pick<Findings, "faults" | "happened"> {
  if (!happened && !edit?.faults.length) return { faults: [], happened: [] };
  const { verdict } = inspectSchedule(index, { shifts });
  // What could not be read is no longer among the shifts.
  const unread = edit?.faults.filter(({ rule }) => rule === "unknown-id" || rule === "malformed") ?? [];
  return { faults: [...unread, ...verdict.faults], happened: verdict.happened ?? [] };
}

function addressedNotices(
  index: DayIndex,
  { replan, edit, toTell, revision }: Schedule,
  team: Nurse[],
): Findings["notices"] {
  const { day, say } = index;
  const news = replan ?? edit;
  const ofLast = news?.shiftChanges ? noticesOf(index, news.changes, news.shiftChanges) : news?.notices;
  const notices =
    toTell && revision !== 0 && (news || toTell.length > 0) ? noticesToTell(index, toTell, news?.shiftChanges) : ofLast;
  const phoneOf = ({ to, id }: Notice): string | undefined =>
    (to === "nurse" ? team : day.patients).find((person) => person.id === id)?.phone;
  return notices?.map((notice) => ({ ...notice, name: say[notice.to](notice.id), phone: phoneOf(notice) }));
}

export function findingsOf(index: DayIndex, schedule: Schedule, team: Nurse[] = index.day.nurses): Findings {
  const unmade = unmadeVisits(index, schedule);
  const wanted = new Set(leftOutOf(schedule).map(({ visit }) => visit));
  return {
    leftOut: unmade.filter(({ visit }) => wanted.has(visit)).sort((a, b) => b.priority - a.priority),
    calledOff: unmade.filter(({ visit }) => !wanted.has(visit)),
    ...brokenRules(index, schedule),
    notices: addressedNotices(index, schedule, team),
  };
}
