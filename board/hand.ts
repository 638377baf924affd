import { useMemo, useState } from "preact/hooks";
import { allowedStarts } from "../shared/checker/reasons/eligible.ts";
import type { Nurse } from "../shared/model/day.ts";
import type { Placement } from "../shared/model/plan.ts";
import { type Answers, useAnswers } from "./answers.ts";
import type { Desk, Layout, Move } from "./desk.ts";
import type { Axis } from "./geometry.ts";
import { type Place, PlaceFinder } from "./places.ts";
import type { UndoStack } from "./undo-stack.ts";

/** A drop this near to a place that was found takes that place. */
const MAGNET_MINUTES = 7.5;
export const STEP_MINUTES = 5;

/** Where a visit would go, with every move that this takes. The lanes show them all, and a drop makes no others. */
export interface Aim extends Placement {
  moves: Move[];
}

/** Where a pointer is: in a lane at a time, on a nurse's name, in the tray (`null`), or nowhere. */
export type Target = { nurse: string; start?: number } | null | undefined;

/** What has been picked up, and what can be done with it. Pointer, keys and buttons all go through this. */
export interface Hand {
  visit: string | undefined;
  /** The nurse whom the panel shows, while no visit is held. */
  nurse: string | undefined;
  /** Why the visit cannot be moved. */
  lock: string | undefined;
  /** Where it would be dropped. `null` is the tray. */
  aim: Aim | null | undefined;
  /** A place that the pointer or the focus rests on. */
  preview: Place | undefined;
  answers: Answers;
  pickUp(visit: string | undefined): void;
  openNurse(nurse: string): void;
  /** Aims at a place that was found near the target, at the visit's own time, or else at a round time. */
  aimNear(target: Target): void;
  show(place: Place | undefined): void;
  /** Aims so many lanes further down and minutes later. */
  step(lanes: number, minutes: number): void;
  /** Only an aim or a place moves other calls. */
  dropAt(target: Aim | Placement | null | undefined): void;
  togglePin(): void;
}

interface Held extends Partial<Pick<Hand, "visit" | "nurse" | "aim" | "preview">> {
  /** An aim is void once an undo or another tab has changed the lanes. */
  on?: Layout;
}

/** `lanes` are the nurses from top to bottom. */
export function useHand(desk: Desk, axis: Axis, lanes: Nurse[], layout: Layout, undoStack: UndoStack): Hand {
  const { day, past, calls } = desk.index;
  const [held, setHeld] = useState<Held>({});
  const { visit } = held;
  const { aim, preview }: Held = held.on === layout ? held : {};
  const lock = visit === undefined ? undefined : desk.lockOn(layout, visit);
  const finder = useMemo(
    () => (visit === undefined || lock ? undefined : new PlaceFinder(desk, layout, visit)),
    [desk, layout, visit, lock],
  );
  const answers = useAnswers(finder, day.nurses);
  const current = layout.stops.get(visit ?? "");
  const onBoard = (time: number): number => Math.max(axis.from, past.now, Math.min(axis.to, time));

  function usualStart(): number {
    const wanted = desk.visit(visit as string);
    return current?.start ?? onBoard(wanted.preferred?.[0] ?? allowedStarts(wanted)[0]?.[0] ?? axis.from);
  }

  function aimAt(to: Aim | Placement | null | undefined): void {
    if (!finder) return;
    const isPlain = to && !("moves" in to);
    setHeld({ visit, on: layout, aim: isPlain ? { ...to, moves: finder.movesTo(to) } : (to as Hand["aim"]) });
  }

  function nearest({ nurse, start }: NonNullable<Target>): Aim | Placement {
    const place = answers.places.find((each) => each.nurse === nurse);
    // On a name only the nurse changes. A visit from the tray has no time to keep.
    if (start === undefined) return (!current && place) || { nurse, start: usualStart() };
    const distance = (magnet: Placement): number => Math.abs(magnet.start - start);
    const [magnet] = [place ?? [], current ? { nurse, start: current.start } : []]
      .flat()
      .filter((each) => distance(each) <= MAGNET_MINUTES)
      .sort((a, b) => distance(a) - distance(b));
    return magnet ?? { nurse, start: onBoard(Math.round(start / STEP_MINUTES) * STEP_MINUTES) };
  }

  function step(down: number, minutes: number): void {
    if (!finder || lanes.length === 0) return;
    const from = aim ?? current;
    const lane = from ? lanes.findIndex(({ id }) => id === from.nurse) + down : 0;
    const nurse = lanes[Math.max(0, Math.min(lanes.length - 1, lane))].id;
    aimAt({ nurse, start: from ? onBoard(from.start + minutes) : usualStart() });
  }

  function dropAt(target: Aim | Placement | null | undefined): void {
    const isMove = target !== undefined && (target?.nurse !== current?.nurse || target?.start !== current?.start);
    if (!finder || !isMove) {
      setHeld({ visit });
      return;
    }
    const moves = target && "moves" in target ? target.moves : finder.movesTo(target);
    undoStack.push((edits) => desk.withMoves(edits, moves));
    setHeld({});
  }

  function togglePin(): void {
    if (visit === undefined || !current || past.holds(visit, current.start)) return;
    const call = calls.of(visit).map(({ id }) => id);
    const added = layout.pins.has(visit) ? [] : call.filter((id) => layout.stops.has(id));
    undoStack.push((edits) => ({ ...edits, pins: [...edits.pins.filter((id) => !call.includes(id)), ...added] }));
  }

  return {
    visit,
    nurse: held.nurse,
    lock,
    aim,
    preview,
    answers,
    pickUp: (id) => setHeld({ visit: id }),
    openNurse: (nurse) => setHeld({ nurse }),
    aimNear: (target) => aimAt(target && nearest(target)),
    // The panel's buttons also lose the focus when they go, by which time the hand may hold something else.
    show: (place) =>
      setHeld((now) =>
        now.visit !== visit || now.preview === place ? now : { ...now, aim, on: layout, preview: place },
      ),
    step,
    dropAt,
    togglePin,
  };
}
