import type { Link, Window } from "./day.ts";

/** Forgives the noise of floating-point sums. */
const NOISE_MINUTES = 1e-6;

export function clipWindows(windows: Window[], from: number, to: number): Window[] {
  return windows
    .map(([opens, closes]): Window => [Math.max(opens, from), Math.min(closes, to)])
    .filter(([opens, closes]) => opens <= closes + NOISE_MINUTES)
    .map(([opens, closes]) => [opens, Math.max(opens, closes)]);
}

/** The windows less the starts that lie strictly between two times. */
export function withoutStarts(windows: Window[], after: number, before: number): Window[] {
  return [...clipWindows(windows, -Infinity, after), ...clipWindows(windows, before, Infinity)];
}

/** How far a time lies outside the nearest window. */
export function minutesOutside(windows: Window[], time: number): number {
  return Math.min(...windows.map(([from, to]) => Math.max(0, from - time, time - to)));
}

/** The least and the most by which a link has `visit` start after its other end. */
export function gapBefore({ second, gap }: Link, visit: string): Window {
  return visit === second ? gap : [-gap[1], -gap[0]];
}

/** What a link leaves of one end's windows, once the other end starts at `otherStart`. */
export function linkedWindows(windows: Window[], link: Link, visit: string, otherStart: number): Window[] {
  const [least, most] = gapBefore(link, visit);
  return clipWindows(windows, otherStart + least, otherStart + most);
}
