import type { Fault, Rule } from "../../checker/faults.ts";
import { clockText } from "../../checker/rule-phrases.ts";
import { type CodedProblem, problemAt, refusal } from "../../model/errors.ts";
import type { ProblemCode } from "../../model/problem-codes.ts";
import { fieldAt } from "../../model/validate/findings.ts";
import type { Situation } from "./situation.ts";

const REMEDIES: Partial<Record<Rule, string>> = {
  "break-missing":
    "No door is left to take it at in time, so give this shift a breakAfterMinutes of its own that covers it, or its own breaks.",
  appointment: "Move or remove the appointment.",
  "one-at-a-time": "Link the two visits, or set rules.oneAtATime to false.",
};

function nurseProblem({ index }: Situation, code: ProblemCode, id: string | undefined, message: string): CodedProblem {
  const position = index.day.nurses.findIndex((nurse) => nurse.id === id);
  return problemAt(fieldAt(position < 0 ? ["nurses"] : ["nurses", position]), code, message, id);
}

function visitProblem({ index }: Situation, code: ProblemCode, id: string, message: string): CodedProblem {
  const position = index.day.visits.findIndex((visit) => visit.id === id);
  return problemAt(fieldAt(position < 0 ? ["visits"] : ["visits", position]), code, message, id);
}

/** The result covers the whole day, so the changed day must still hold all that has started. */
export function assertPastIsInDay(situation: Situation): void {
  const { index, earlier, now } = situation;
  const problems = earlier.shifts.flatMap(({ nurse: id, shift, visits }) => {
    const begun = visits.filter(({ start }) => start < now);
    if (begun.length === 0) return [];
    const gone = begun.flatMap(({ visit, start, patient }) => {
      const started = `This visit started at ${clockText(index.day, start)}`;
      const listed = index.visits.get(visit);
      if (!listed)
        return visitProblem(
          situation,
          "started-visit-changed",
          visit,
          `${started}, so it cannot be cancelled. Put it back in the day.`,
        );
      if ((patient ?? listed.patient) === listed.patient) return [];
      return visitProblem(
        situation,
        "started-visit-changed",
        visit,
        `${started} for ${patient}, so it cannot be for ${listed.patient} now.`,
      );
    });
    const nurse = index.nurses.get(id);
    if (nurse?.shifts[shift]) return gone;
    const remedy = nurse ? "Keep that shift in the day." : "Keep the nurse in the day, and name the nurse as absent.";
    const message = `This nurse has worked in a shift since ${clockText(index.day, begun[0].start)}. ${remedy}`;
    return [nurseProblem(situation, "started-shift-removed", id, message), ...gone];
  });
  if (problems.length > 0) throw refusal(problems);
}

/** A rule that is broken by what has started, whatever is planned after it. */
export function pastProblem(situation: Situation, { rule, message, nurse, visits = [] }: Fault): CodedProblem {
  const remedy = REMEDIES[rule] ?? "Change the day so that it allows what has happened.";
  const text = `What started before ${situation.nowText} does not fit the day: ${message} ${remedy}`;
  return visits.length > 0
    ? visitProblem(situation, "past-breaks-rule", visits[0], text)
    : nurseProblem(situation, "past-breaks-rule", nurse, text);
}

/** A link that cannot be kept any more, though a visit of it is under way. */
export function linkProblem({ index }: Situation, position: number, cause: string): CodedProblem {
  const { second } = index.day.links[position];
  const message = `${cause} Remove or loosen the link, and re-plan again.`;
  return problemAt(fieldAt(["links", position]), "link-cannot-be-kept", message, second);
}
