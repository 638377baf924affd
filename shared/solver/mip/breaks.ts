import type { LinearModel } from "./linear-model.ts";
import type { PathFlow } from "./path-flow.ts";
import { breaksIn, minutesIn, otherRestsIn } from "./rests.ts";
import { addAtMost, minus, type Sum, times, total } from "./sums.ts";

/** Which breaks are owed, and when each starts. `restedBefore` is by break, as in `Stretches`. */
export function addBreakRule(model: LinearModel, path: PathFlow, restedBefore: Sum[]): void {
  const { breakRule, worked, start, earliestStart, latestEnd } = path;
  const breaks = breaksIn(path);
  if (breaks.length === 0) return;
  for (const [at, { taken }] of breaks.entries()) addAtMost(model, taken, breaks[at - 1]?.taken ?? worked);
  addBreakCount(model, path);

  for (const [at, { after, notBefore = 0 }] of breakRule.breaks.entries()) {
    const { taken, start: breakStart } = breaks[at];
    const whenWorked = (minutes: number): Sum => [
      ...start,
      ...times(minutes + pausedBefore(path, at), taken),
      ...(restedBefore[at] ?? []),
    ];
    // A break that is not taken stands in with a time at which it troubles nothing.
    const skipped = minus(worked, taken);
    addAtMost(model, [...breakStart, ...times(earliestStart, skipped)], whenWorked(after));
    if (notBefore > 0) addAtMost(model, whenWorked(notBefore), [...breakStart, ...times(latestEnd, skipped)]);
    if (at === 0) continue;
    const earlier = breaks[at - 1];
    const standIn = times(latestEnd, minus(earlier.taken, taken));
    addAtMost(model, [...earlier.start, ...times(earlier.minutes, taken)], [...breakStart, ...standIn]);
  }
}

/** The span, less other rests under a list, lies between what earns the last break taken and what earns the next. */
function addBreakCount(model: LinearModel, path: PathFlow): void {
  const { breakRule, worked, start, end, earliestStart, latestEnd } = path;
  const length = minus(minus(end, start), breakRule.isListed ? minutesIn(otherRestsIn(path)) : []);
  const earning = breakRule.breaks.map(({ after }, at) => after + pausedBefore(path, at));
  const longest = breakRule.isListed ? Math.max(0, latestEnd - earliestStart) : breakRule.longestSpan;
  const taken = breaksIn(path).map((pause) => pause.taken);
  addAtMost(model, lastReached(earning, taken), length);
  addAtMost(model, length, lastReached([...earning, longest], [worked, ...taken]));
}

/** The value that goes with the last of the steps that is 1, where those that are 1 come first. */
function lastReached(values: number[], steps: Sum[]): Sum {
  return steps.flatMap((step, at) => times(values[at] - (values[at - 1] ?? 0), step));
}

function pausedBefore({ breakRule }: PathFlow, position: number): number {
  return total(breakRule.breaks.slice(0, position).map(({ minutes }) => minutes));
}
