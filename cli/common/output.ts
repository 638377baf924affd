import { describeProblem, type InputProblem, isAccount } from "../../shared/model/errors.ts";
import { printable } from "../../shared/report/terminal.ts";

function printableLines(text: string): string {
  return `${text.trimEnd().split("\n").map(printable).join("\n")}\n`;
}

/** Writes text to standard output, without any control character but the line break. */
export function print(text: string): void {
  process.stdout.write(printableLines(text));
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Writes to standard error, which carries everything that is not the result. */
export function tell(text: string): void {
  process.stderr.write(printableLines(text));
}

export function problemLine(kind: "error" | "warning", problem: InputProblem): string {
  return printable(`${kind}: ${describeProblem(problem)}`);
}

export function warn(warnings: InputProblem[]): void {
  for (const warning of warnings) tell(isAccount(warning) ? describeProblem(warning) : problemLine("warning", warning));
}

export function flushed(stream: NodeJS.WriteStream): Promise<void> {
  return new Promise((resolve) => stream.write("", () => resolve()));
}
