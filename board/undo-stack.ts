import { useEffect, useRef, useState } from "preact/hooks";
import type { BoardData } from "../shared/report/board/data.ts";
import { Desk, type Edits, unedited } from "./desk.ts";
import { forgetOldBoards, isSame, read, type Steps, write } from "./storage.ts";

/** So many steps back outlast a reload. */
const STEPS_STORED = 30;

export interface UndoStack {
  edits: Edits;
  /** The last downloaded file has these edits, or there are none and no file has any. */
  isSaved: boolean;
  /** False if the browser would lose the edits in a reload. */
  isStored: boolean;
  /** The change is made to the newest edits, which may be another tab's. */
  push(change: (edits: Edits) => Edits): void;
  undo?: () => void;
  redo?: () => void;
  save(download: (edits: Edits) => void): void;
}

function restored(data: BoardData): Steps {
  const fresh = { steps: [unedited(data)], at: 0, saved: unedited(data) };
  const stored = read(data.key);
  if (!stored) return fresh;
  try {
    const edits = stored.steps[stored.at];
    // It throws on edits that do not fit the day.
    new Desk(data, edits.asks).layOut(edits);
    return stored;
  } catch {
    return fresh;
  }
}

/** The edits, with undo and redo. The browser's own storage keeps them as ids and times, and every tab follows it. */
export function useUndoStack(data: BoardData): UndoStack {
  const [state, setState] = useState(() => {
    forgetOldBoards();
    return restored(data);
  });
  const [isStored, setStored] = useState(true);
  const known = useRef({ state, stored: read(data.key) });
  const { steps, at, saved } = state;
  const isSaved = isSame(steps[at], saved);

  function newest(): Steps {
    const stored = read(data.key);
    if (stored && !isSame(stored, known.current.stored)) known.current = { state: restored(data), stored };
    return known.current.state;
  }

  function change(next: (state: Steps) => Steps): void {
    const changed = next(newest());
    const first = Math.max(0, changed.at - STEPS_STORED);
    const stored = {
      steps: changed.steps.slice(first, changed.at + STEPS_STORED),
      at: changed.at - first,
      saved: changed.saved,
      storedAt: Date.now(),
      date: data.day.date,
      team: data.team,
      issuedPins: data.heritage.pins,
    };
    const isWritten = write(data.key, stored);
    known.current = { state: changed, stored: isWritten ? stored : known.current.stored };
    setState(changed);
    setStored(isWritten);
  }

  useEffect(() => {
    const listening = new AbortController();
    // A tab that the browser has put to sleep misses the storage's events. A new state also redraws what other boards hold.
    for (const type of ["storage", "focus", "pageshow"])
      addEventListener(type, () => setState({ ...newest() }), listening);
    return () => listening.abort();
  }, []);
  useEffect(() => {
    if (isStored || isSaved) return undefined;
    const ask = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [isStored, isSaved]);

  const stepBy = (count: number) => (): void =>
    change((now) => ({ ...now, at: Math.max(0, Math.min(now.steps.length - 1, now.at + count)) }));
  return {
    edits: steps[at],
    isSaved,
    isStored,
    push: (edit) =>
      change((now) => ({
        ...now,
        steps: [...now.steps.slice(0, now.at + 1), edit(now.steps[now.at])],
        at: now.at + 1,
      })),
    undo: at > 0 ? stepBy(-1) : undefined,
    redo: at < steps.length - 1 ? stepBy(1) : undefined,
    save: (download) =>
      change((now) => {
        download(now.steps[now.at]);
        return { ...now, saved: now.steps[now.at] };
      }),
  };
}
