import { startsTogether } from "../../checker/calls.ts";
import { type Day, type Link, type Nurse, TERMS, type Terms, type Visit, type Window } from "../../model/day.ts";
import { LIMITS } from "../../model/limits.ts";

/** How far a trial may go beyond the day's rules. Numbers are minutes. */
export interface Slack {
  /** Around one of the wanted visits' start windows, which `window` picks. */
  start?: number;
  window?: number;
  /** At either end of each shift. */
  hours?: number;
  work?: number;
  /** At either end of the gaps of the wanted visits' links. */
  gap?: number;
  /** Any nurse may make the wanted visits. */
  anyNurse?: boolean;
  includesBreak?: boolean;
  /** Nurses to add. */
  hires?: Nurse[];
}

/** What lies beyond the rules is written as a missed wish, so that the search keeps it small. Little else counts. */
export const SLACK_WEIGHTS: Terms = {
  ...(Object.fromEntries(TERMS.map((term) => [term, 0])) as Terms),
  travel: 0.02,
  waiting: 0.02,
  visitTiming: 1,
  nurseTiming: 1,
  overtime: 1,
  otherNurse: 2,
};

function widened([from, to]: Window, minutes: number): Window {
  return [Math.max(0, from - minutes), Math.min(LIMITS.minutes, to + minutes)];
}

export function withoutWishes({ preferred: _, ...visit }: Visit): Visit {
  return { ...visit, preferredNurses: [] };
}

/** `suited` are the nurses whom least keeps from the visit. */
export function loosenedVisit(visit: Visit, slack: Slack, suited: string[]): Visit {
  const loose = withoutWishes(visit);
  // A nurse who is added should come when the patient would like.
  if (slack.hires) loose.preferred = visit.preferred;
  if (slack.start) {
    const { startWindows, pin } = visit;
    const [from, to] =
      pin?.start === undefined ? (startWindows[slack.window ?? 0] ?? startWindows[0]) : [pin.start, pin.start];
    loose.startWindows = [widened([from, to], slack.start)];
    loose.preferred = [from, to + visit.minutes];
    loose.pin = { nurse: pin?.nurse };
  }
  if (slack.anyNurse)
    Object.assign(loose, { level: 0, skills: [], preferredNurses: suited, pin: { start: loose.pin?.start } });
  if (slack.includesBreak) loose.includesBreak = true;
  return loose;
}

export function loosenedNurse({ rules }: Day, nurse: Nurse, { hours = 0, work = 0 }: Slack): Nurse {
  const limit = nurse.maxWorkMinutes ?? rules.maxWorkMinutes;
  return {
    ...nurse,
    contractMinutes: limit,
    maxWorkMinutes: limit === undefined ? undefined : limit + work,
    shifts: nurse.shifts.map(({ preferredBreak: _, ...shift }) => ({
      ...shift,
      available: widened(shift.available, hours),
      preferred: shift.available,
    })),
  };
}

/** The halves of a double-handed call stay together, and visits keep their order. */
export function loosenedLink(link: Link, { gap: minutes = 0, anyNurse }: Slack): Link {
  const [least, most] = link.gap;
  const gap: Link["gap"] = [
    Math.max(least - minutes, least >= 0 ? 0 : -Infinity),
    Math.min(most + minutes, most <= 0 ? 0 : Infinity),
  ];
  return { ...link, gap: startsTogether(link) ? link.gap : gap, nurse: anyNurse && minutes > 0 ? "any" : link.nurse };
}
