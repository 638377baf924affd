import type { Explanation } from "../../checker/reasons/explanation.ts";
import { gapText } from "../../checker/rule-phrases.ts";
import { linkFaults } from "../../checker/rules/coverage.ts";
import type { Day, Link, Visit, Window } from "../../model/day.ts";
import { type CodedProblem, refusal } from "../../model/errors.ts";
import type { StartedShift } from "../../solver/options.ts";
import { linkProblem } from "./contradictions.ts";
import { type Placement, placementsOf } from "./earlier.ts";
import type { Situation } from "./situation.ts";

/** A visit that must be made, because one linked to it is under way. */
export interface Owed {
  visit: string;
  /** What to report if it finds no place. */
  problem: CodedProblem;
}

/** The day for the solver, and what the started visits demand of the others. */
export interface Settled {
  day: Day;
  owed: Owed[];
  /** By visit that a started one restricts: the explanation, should that leave it no place. */
  restricted: Map<string, Explanation>;
}

function heldByLink(open: string, done: string, { gap, nurse }: Link): Explanation {
  const who = { any: "", same: " with the same nurse", different: " with a different nurse" }[nurse];
  return {
    reason: "link",
    detail: `${done} is under way or over, and ${open} no longer fits at a gap of ${gapText(gap)} from it${who}.`,
    conflictsWith: [done],
  };
}

/** Changes `day`, whose visits are copies. Returns why the link can no longer be kept, if it cannot. */
function bind(situation: Situation, day: Day, link: Link, visit: Visit, anchor: Placement): string | undefined {
  const [least, most] = visit.id === link.second ? link.gap : [-link.gap[1], -link.gap[0]];
  visit.startWindows = visit.startWindows
    .map(
      ([from, to]): Window => [Math.max(from, anchor.start + least, situation.now), Math.min(to, anchor.start + most)],
    )
    .filter(([from, to]) => from <= to);
  if (visit.startWindows.length === 0) return `no start from ${situation.nowText} on keeps their gap`;
  if (link.nurse === "same") {
    if (situation.absent.has(anchor.nurse)) return `it needs the same nurse, and ${anchor.nurse} is absent`;
    if ((visit.pin?.nurse ?? anchor.nurse) !== anchor.nurse)
      return `it needs both ${anchor.nurse} and ${visit.pin?.nurse}`;
    visit.pin = { ...visit.pin, nurse: anchor.nurse };
  }
  if (link.nurse === "different") bar(day, visit, anchor.nurse);
  return undefined;
}

/** A refusal would hold for all of the patient's visits, so the visit needs a skill that only this nurse lacks. */
function bar(day: Day, visit: Visit, nurse: string): void {
  let skill = `not ${nurse}`;
  while (day.nurses.some(({ id, skills }) => id === nurse && skills.includes(skill))) skill += "+";
  visit.skills = [...visit.skills, skill];
  day.nurses = day.nurses.map((other) =>
    other.id === nurse || other.skills.includes(skill) ? other : { ...other, skills: [...other.skills, skill] },
  );
}

/**
 * A link with a started visit becomes plain rules on its other visit. Unless the link binds only when both are made,
 * that visit is owed and outranks all that is not. Throws an InputError if what is owed plainly cannot be made.
 */
export function settleLinks(situation: Situation, started: StartedShift[]): Settled {
  const original = situation.index.day;
  const fixed = placementsOf({ shifts: started });
  const visits = new Map(original.visits.map((visit) => [visit.id, { ...visit }]));
  const links = original.links.filter(({ first, second }) => !fixed.has(first) && !fixed.has(second));
  const day = { ...original, visits: [...visits.values()], links };
  const abovePlainVisits = original.visits.reduce((sum, { priority }) => sum + priority, 1);
  const owed: Owed[] = [];
  const restricted = new Map<string, Explanation>();
  const problems: CodedProblem[] = [];
  for (const [position, link] of original.links.entries()) {
    const [done, open] = fixed.has(link.first) ? [link.first, link.second] : [link.second, link.first];
    const anchor = fixed.get(done);
    if (!anchor) continue;
    if (fixed.has(open)) {
      for (const { message } of linkFaults([link], fixed)) {
        problems.push(linkProblem(situation, position, `Both visits are under way or over, and ${message}`));
      }
      continue;
    }
    const visit = visits.get(open) as Visit;
    const cause = bind(situation, day, link, visit, anchor);
    if (link.whenBothMade) {
      if (cause || !restricted.has(open)) restricted.set(open, heldByLink(open, done, link));
      if (cause) visit.startWindows = [];
      continue;
    }
    const problemFor = (cause: string): CodedProblem =>
      linkProblem(situation, position, `${done} is under way or over, so ${open} must be made too, but ${cause}.`);
    if (cause) problems.push(problemFor(cause));
    visit.priority = abovePlainVisits;
    owed.push({ visit: open, problem: problemFor("no nurse was found who can make it in time") });
  }
  if (problems.length > 0) throw refusal(problems);
  return { day, owed, restricted };
}
