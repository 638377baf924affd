import { type Location, WHOLE_FILE } from "./location.ts";
import type { ProblemCode } from "./problem-codes.ts";
/** One thing wrong with, or worth knowing about, an input. It may quote the input. */
export interface InputProblem {
  /** Where: a JSON path such as `visits[3].minutes`, a cell such as `Visits!D5`, or `file` for the whole input. */
  path: string;
  /** The id of the place, nurse, patient or visit concerned. */
  id?: string;
  message: string;
}

/** A problem that the pipeline can announce, by its code and spot alone. */
export interface CodedProblem extends InputProblem, Location {
  code: ProblemCode;
}

export function problemAt(at: Location, code: ProblemCode, message: string, id?: string): CodedProblem {
  return { ...at, ...(id !== undefined && { id }), message, code };
}

export function isCoded(problem: InputProblem): problem is CodedProblem {
  return "code" in problem && "spot" in problem;
}

/** A warning that is no doubt about one place, but part of a reader's account of the whole file. */
export function isAccount({ path }: InputProblem): boolean {
  return ["Understood", "Assumed", "Ignored"].includes(path);
}

const MOST_PROBLEMS_LISTED = 1000;
const MOST_CHARACTERS_QUOTED = 60;

export function describeProblem({ path, id, message }: InputProblem): string {
  return `${path}${id === undefined ? "" : ` (${id})`}: ${message}`;
}

/** Shortens a list that nobody would read to its end, and says so. */
export function capProblems(problems: InputProblem[]): InputProblem[] {
  if (problems.length <= MOST_PROBLEMS_LISTED) return problems;
  const listed = problems.slice(0, MOST_PROBLEMS_LISTED - 1);
  return [...listed, { path: "file", message: `${problems.length - listed.length} more are not listed.` }];
}

/** A user's text for a message: quoted, short and on one line. */
export function quote(text: string): string {
  return JSON.stringify(text.length > MOST_CHARACTERS_QUOTED ? `${text.slice(0, MOST_CHARACTERS_QUOTED)}…` : text);
}

/** The input is at fault, so trying again with the same input cannot help. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: InputProblem[];

  constructor(problems: InputProblem[]) {
    const listed = capProblems(problems);
    super(listed.map(describeProblem).join("\n"));
    this.problems = listed;
  }
}

/** Refuses a day, or what it asks for. */
export function refusal(problems: CodedProblem[]): InputError {
  return new InputError(problems);
}

/** Refuses a file for one reason. */
export function fileError(code: ProblemCode, message: string, at: Location = WHOLE_FILE): InputError {
  return refusal([problemAt(at, code, message)]);
}

/** For a problem without a code: in a command's arguments and output, an edited schedule or a history. */
export function usageError(message: string, path = "file"): InputError {
  return new InputError([{ path, message }]);
}

export function inFile(path: string, problem: InputProblem): InputProblem {
  return { ...problem, path: problem.path === "file" ? path : `${path}, ${problem.path}` };
}

/** Names the file in an error's problems, to tell them from the day's. */
export function rethrowIn(path: string, error: unknown): never {
  throw error instanceof InputError ? new InputError(error.problems.map((problem) => inFile(path, problem))) : error;
}
