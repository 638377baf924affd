import { useEffect, useState } from "preact/hooks";
import type { Desk, Edits } from "./desk.ts";

const PREFIX = "homerounds board ";
/** So many steps back outlast a reload. */
const STEPS_STORED = 30;
const DAYS_STORED = 14;

interface Steps {
  steps: Edits[];
  at: number;
  /** The edits that the last saved file has. */
  saved: Edits;
}

export interface UndoStack {
  edits: Edits;
  isSaved: boolean;
  /** False if the browser would lose the edits in a reload. */
  isStored: boolean;
  push(edits: Edits): void;
  undo?: () => void;
  redo?: () => void;
  markSaved(): void;
}

function forgetOldBoards(): void {
  for (const name of Object.keys(localStorage).filter((each) => each.startsWith(PREFIX))) {
    const { storedAt = 0 } = JSON.parse(localStorage.getItem(name) ?? "{}");
    if (Date.now() - storedAt > DAYS_STORED * 86_400_000) localStorage.removeItem(name);
  }
}

function restored(desk: Desk, key: string): Steps {
  try {
    forgetOldBoards();
    const { steps, at, saved }: Steps = JSON.parse(localStorage.getItem(PREFIX + key) ?? "");
    // It throws on edits that do not fit the day.
    for (const edits of [steps[at], saved]) desk.layOut(edits);
    return { steps, at, saved };
  } catch {
    return { steps: [desk.unedited], at: 0, saved: desk.unedited };
  }
}

function store(key: string, { steps, at, saved }: Steps): boolean {
  const first = Math.max(0, at - STEPS_STORED);
  try {
    const kept = { steps: steps.slice(first, at + STEPS_STORED), at: at - first, saved, storedAt: Date.now() };
    if (steps.length > 1) localStorage.setItem(PREFIX + key, JSON.stringify(kept));
    return true;
  } catch {
    return false;
  }
}

/** The edits, with undo and redo. The browser's own storage keeps them, as ids and times. */
export function useUndoStack(desk: Desk, key: string): UndoStack {
  const [state, setState] = useState(() => restored(desk, key));
  const [isStored, setStored] = useState(true);
  const { steps, at, saved } = state;
  const isSaved = JSON.stringify(steps[at]) === JSON.stringify(saved);
  function change(next: Steps): void {
    setState(next);
    setStored(store(key, next));
  }
  useEffect(() => {
    if (isStored || isSaved) return undefined;
    const ask = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [isStored, isSaved]);
  return {
    edits: steps[at],
    isSaved,
    isStored,
    push: (edits) => change({ saved, steps: [...steps.slice(0, at + 1), edits], at: at + 1 }),
    undo: at > 0 ? () => change({ ...state, at: at - 1 }) : undefined,
    redo: at < steps.length - 1 ? () => change({ ...state, at: at + 1 }) : undefined,
    markSaved: () => change({ ...state, saved: steps[at] }),
  };
}
