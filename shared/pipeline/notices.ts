import { type InputProblem, isCoded } from "../model/errors.ts";
import type { ProblemCode } from "../model/problem-codes.ts";
import type { PipelineEvent } from "./event.ts";
import { wholeRun } from "./keys.ts";
import { SENTENCES } from "./problem-sentences.ts";
import { spotText } from "./spot-text.ts";

const MOST_PROBLEMS = 20;
/** No day before this was planned here, so an earlier date may be a patient's birthday. */
const FIRST_DATE_SHOWN = "2026-01-01";

/** A problem as it may leave the bucket. */
export interface Notice {
  code: ProblemCode;
  path: string;
  message: string;
}

declare const cleared: unique symbol;
/** An event that may leave the bucket. Only `outgoing` makes one. */
export type OutgoingEvent = PipelineEvent & { readonly [cleared]: true };

function notice(code: ProblemCode, path: string): Notice {
  return { code, path, message: SENTENCES[code] };
}

const UNEXPLAINED = notice("other", "file");

/** What an event says of a rejection. It reads each problem's code and spot, and none of its text. */
export function noticesOf(problems: InputProblem[]): { problems: Notice[]; problemCount: number } {
  const listed = problems.slice(0, MOST_PROBLEMS);
  return {
    problems: listed.map((problem) => (isCoded(problem) ? notice(problem.code, spotText(problem.spot)) : UNEXPLAINED)),
    problemCount: problems.length,
  };
}

/** `part` is `studies`, or the name that the plan gave a scenario. */
export function studyNotice(code: Extract<ProblemCode, `scenario-${string}` | "studies-failed">, part: string): Notice {
  return notice(code, part);
}

/** Empty for a date that is withheld. */
export function dateShown(date: string): string {
  return date < FIRST_DATE_SHOWN ? "" : date;
}

function hasCode(problem: { code?: string; path: string }): problem is Omit<Notice, "message"> {
  return problem.code !== undefined && Object.hasOwn(SENTENCES, problem.code);
}

/** Earlier releases stored problems without codes, whose paths and sentences may quote the file. */
function restated(problems: { code?: string; path: string }[]): Notice[] {
  return problems.every(hasCode) ? problems.map(({ code, path }) => notice(code, path)) : [UNEXPLAINED];
}

/** Every event passes through here on its way to a topic, an email, a log or a workflow. */
export function outgoing(event: PipelineEvent): OutgoingEvent {
  const { problems, summary, edited } = event;
  return {
    ...event,
    ...(summary && {
      summary: { ...summary, date: dateShown(summary.date), ...(summary.until && { until: dateShown(summary.until) }) },
    }),
    // The run of a period's day holds its date.
    ...(edited && summary && !dateShown(summary.date) && { edited: { ...edited, run: wholeRun(edited.run) } }),
    ...(problems && { problems: restated(problems) }),
  } as OutgoingEvent;
}
