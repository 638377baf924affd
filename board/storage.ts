import type { BoardData } from "../shared/report/board/data.ts";
import type { Edits } from "./desk.ts";

const PREFIX = "homerounds board ";
const DAYS_STORED = 14;

export interface Steps {
  steps: Edits[];
  at: number;
  /** The edits that the last downloaded file has. */
  saved: Edits;
}

/** What the browser keeps of one schedule's board. All tabs that show the schedule share it. */
export interface Stored extends Steps {
  storedAt: number;
  /** Boards of earlier releases stored neither the date nor the team. */
  date?: string;
  team?: string[];
  /** The pins that the schedule came with. */
  issuedPins?: string[];
  /** Another schedule of the day has taken these edits over, or the coordinator has dropped them there. */
  isSettled?: boolean;
}

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** Undefined also where the browser gives a page no storage, or the entry is damaged. */
export function read(key: string): Stored | undefined {
  try {
    const stored: Stored = JSON.parse(localStorage.getItem(PREFIX + key) ?? "");
    const isWhole = [stored.steps[stored.at], stored.saved].every(({ moves, pins }) =>
      [moves, pins].every(Array.isArray),
    );
    return isWhole ? stored : undefined;
  } catch {
    return undefined;
  }
}

export function write(key: string, stored: Stored): boolean {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(stored));
    return true;
  } catch {
    return false;
  }
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage).flatMap((name) => (name.startsWith(PREFIX) ? name.slice(PREFIX.length) : []));
  } catch {
    return [];
  }
}

export function forgetOldBoards(): void {
  for (const key of storedKeys())
    if (Date.now() - (read(key)?.storedAt ?? 0) > DAYS_STORED * 86_400_000) localStorage.removeItem(PREFIX + key);
}

/** The same team's other boards whose edits are not settled, the latest first. */
export function otherBoards({ key: own, team: ours }: BoardData): (Stored & { key: string })[] {
  const isOurs = ({ team = [] }: Stored): boolean =>
    2 * team.filter((nurse) => ours.includes(nurse)).length > Math.min(team.length, ours.length);
  return storedKeys()
    .flatMap((key) => {
      const stored = key === own ? undefined : read(key);
      return stored && !stored.isSettled && isOurs(stored) ? { ...stored, key } : [];
    })
    .sort((a, b) => b.storedAt - a.storedAt);
}

export function settle(key: string): void {
  const stored = read(key);
  if (stored) write(key, { ...stored, isSettled: true });
}
