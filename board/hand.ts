import { useMemo, useState } from "preact/hooks";
import { allowedStarts } from "../shared/checker/reasons/eligible.ts";
import type { Placement } from "../shared/model/plan.ts";
import { type Answers, useAnswers } from "./answers.ts";
import type { Desk, Layout, Move } from "./desk.ts";
import type { Axis } from "./geometry.ts";
import { PlaceFinder } from "./places.ts";
import type { UndoStack } from "./undo-stack.ts";

/** A drop this near to a place that was found takes that place. */
const MAGNET_MINUTES = 7.5;
export const STEP_MINUTES = 5;

/** The visit that has been picked up, and what can be done with it. Pointer, keys and buttons all go through this. */
export interface Hand {
  visit: string | undefined;
  /** Why it cannot be moved. */
  lock: string | undefined;
  /** Where it would be dropped. `null` is the tray. */
  aim: Placement | null | undefined;
  answers: Answers;
  pickUp(visit: string | undefined): void;
  /** Aims near a pointer: at a place that was found, at the visit's own time, or else at a round time. */
  aimNear(target: Placement | null | undefined): void;
  /** Aims so many lanes further down and minutes later. */
  step(lanes: number, minutes: number): void;
  dropAt(target: Placement | null | undefined): void;
  togglePin(): void;
}

export function useHand(desk: Desk, axis: Axis, layout: Layout, undoStack: UndoStack): Hand {
  const { day, past, calls } = desk.index;
  const [{ visit, aim }, setHeld] = useState<Pick<Hand, "visit" | "aim">>({ visit: undefined, aim: undefined });
  const lock = visit === undefined ? undefined : desk.lockOn(layout, visit);
  const finder = useMemo(
    () => (visit === undefined || lock ? undefined : new PlaceFinder(desk, layout, visit)),
    [desk, layout, visit, lock],
  );
  const answers = useAnswers(finder, day.nurses);
  const current = layout.stops.get(visit ?? "");
  const onBoard = (time: number): number => Math.max(axis.from, past.now, Math.min(axis.to, time));

  function aimNear(target: Placement | null | undefined): void {
    if (!finder) return;
    const magnets = [...answers.places.filter(({ nurse }) => nurse === target?.nurse), ...(current ? [current] : [])];
    const distance = ({ start }: Placement): number => Math.abs(start - (target?.start ?? Infinity));
    const magnet = magnets
      .filter((each) => distance(each) <= MAGNET_MINUTES)
      .sort((a, b) => distance(a) - distance(b))[0];
    const round = (time: number): number => onBoard(Math.round(time / STEP_MINUTES) * STEP_MINUTES);
    setHeld({ visit, aim: target && { nurse: target.nurse, start: magnet?.start ?? round(target.start) } });
  }

  function step(lanes: number, minutes: number): void {
    if (!finder || visit === undefined || day.nurses.length === 0) return;
    const wanted = desk.visit(visit).preferred?.[0] ?? allowedStarts(desk.visit(visit))[0]?.[0] ?? axis.from;
    const from = aim ?? current;
    const lane = from ? day.nurses.findIndex(({ id }) => id === from.nurse) + lanes : 0;
    const nurse = day.nurses[Math.max(0, Math.min(day.nurses.length - 1, lane))].id;
    setHeld({ visit, aim: { nurse, start: onBoard(from ? from.start + minutes : wanted) } });
  }

  function dropAt(target: Placement | null | undefined): void {
    const isMove = target !== undefined && (target?.nurse !== current?.nurse || target?.start !== current?.start);
    if (!finder || !isMove) {
      setHeld({ visit, aim: undefined });
      return;
    }
    const place = answers.places.find(({ nurse, start }) => nurse === target?.nurse && start === target.start);
    const moves: Move[] = place?.moves ?? finder.movesTo(target && { nurse: target.nurse, start: target.start });
    undoStack.push(desk.withMoves(undoStack.edits, moves));
    setHeld({ visit: undefined, aim: undefined });
  }

  function togglePin(): void {
    if (visit === undefined || !current || past.holds(visit, current.start)) return;
    const call = calls.of(visit).map(({ id }) => id);
    const others = undoStack.edits.pins.filter((id) => !call.includes(id));
    const pins = layout.pins.has(visit) ? others : [...others, ...call.filter((id) => layout.stops.has(id))];
    undoStack.push({ ...undoStack.edits, pins });
  }

  return {
    visit,
    lock,
    aim,
    answers,
    pickUp: (id) => setHeld({ visit: id, aim: undefined }),
    aimNear,
    step,
    dropAt,
    togglePin,
  };
}
