import type { Watch } from "../../shared/maps/road-map.ts";
import { counted } from "../../shared/model/display-text.ts";
import type { Progress } from "../../shared/solver/options.ts";

const REDRAW_MILLISECONDS = 200;
const ERASE_LINE = "\r\u001b[K";

export function progressText({ unassignedVisits }: Pick<Progress, "unassignedVisits">): string {
  return `${unassignedVisits > 0 ? `${counted(unassignedVisits, "visit")} left out` : "every visit made"}, looking for a better plan`;
}

/** Runs `work` under one line that is drawn again and again, if standard error is a terminal. */
export async function withStatusLine<Result>(line: () => string, work: () => Promise<Result>): Promise<Result> {
  const terminal = process.stderr;
  if (!terminal.isTTY || process.env.TERM === "dumb") return work();
  const timer = setInterval(
    () => terminal.write(ERASE_LINE + line().slice(0, (terminal.columns || 80) - 1)),
    REDRAW_MILLISECONDS,
  );
  try {
    return await work();
  } finally {
    clearInterval(timer);
    terminal.write(ERASE_LINE);
  }
}

/** Shows the time used and the latest status. */
export function withProgress<Result>(
  budget: number,
  work: (show: (status: string) => void) => Promise<Result>,
): Promise<Result> {
  let status = "starting";
  const show = (latest: string): void => {
    status = latest;
  };
  return withStatusLine(
    () => `${Math.floor(process.uptime())} of ${budget} s: ${status}`,
    () => work(show),
  );
}

/** Shows how far the map has come while a day is read. */
export function withMapProgress<Result>(work: (follow: Watch["onProgress"]) => Promise<Result>): Promise<Result> {
  let status = "reading";
  const follow = (done: number, total: number): void => {
    status = `road times, ${Math.floor((100 * done) / total)}%`;
  };
  return withStatusLine(
    () => `${Math.floor(process.uptime())} s: ${status}`,
    () => work(follow),
  );
}
