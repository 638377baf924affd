import { counted } from "../../shared/model/display-text.ts";
import type { Progress } from "../../shared/solver/options.ts";

const REDRAW_MILLISECONDS = 200;
const ERASE_LINE = "\r\u001b[K";

export function progressText({ unassignedVisits }: Progress): string {
  return `${unassignedVisits > 0 ? `${counted(unassignedVisits, "visit")} left out` : "every visit made"}, looking for a better plan`;
}

/** Runs `work` under one line that shows the time used and its latest status, if standard error is a terminal. */
export async function withProgress<Result>(
  budget: number,
  work: (show: (status: string) => void) => Promise<Result>,
): Promise<Result> {
  const terminal = process.stderr;
  if (!terminal.isTTY || process.env.TERM === "dumb") return work(() => {});
  let status = "starting";
  const timer = setInterval(() => {
    const line = `${Math.floor(process.uptime())} of ${budget} s: ${status}`;
    terminal.write(ERASE_LINE + line.slice(0, (terminal.columns || 80) - 1));
  }, REDRAW_MILLISECONDS);
  try {
    return await work((latest) => {
      status = latest;
    });
  } finally {
    clearInterval(timer);
    terminal.write(ERASE_LINE);
  }
}
