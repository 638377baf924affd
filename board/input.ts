import { useEffect, useRef } from "preact/hooks";
import type { Day } from "../shared/model/day.ts";
import type { Placement } from "../shared/model/plan.ts";
import { type Axis, PIXELS } from "./geometry.ts";
import { type Hand, STEP_MINUTES } from "./hand.ts";
import type { UndoStack } from "./undo-stack.ts";

/** A pointer that moves less than this has clicked. */
const DRAG_PIXELS = 4;
/** This near to the edge of the lanes, a drag scrolls them. */
const EDGE_PIXELS = 24;
const SCROLL_PIXELS = 14;

export interface Controls {
  day: Day;
  axis: Axis;
  hand: Hand;
  undoStack: UndoStack;
  save(): void;
}

function visitAt(target: EventTarget | null): HTMLElement | null {
  return target instanceof Element ? target.closest<HTMLElement>("[data-visit]") : null;
}

export function focusVisit(id: string): void {
  [...document.querySelectorAll<HTMLElement>("[data-visit]")].find(({ dataset }) => dataset.visit === id)?.focus();
}

function contains({ left, right, top, bottom }: DOMRect, { clientX, clientY }: PointerEvent): boolean {
  return clientX >= left && clientX <= right && clientY >= top && clientY <= bottom;
}

function boxOf(selector: string): DOMRect {
  return (document.querySelector(selector) as Element).getBoundingClientRect();
}

/** `grip` is how far from its left edge the visit is held. Off the lanes and the tray there is no target. */
function targetOf({ day, axis }: Controls, pointer: PointerEvent, grip: number): Placement | null | undefined {
  if (contains(boxOf(".tray"), pointer)) return null;
  const lanes = boxOf(".overlay");
  const nurse = day.nurses[Math.floor((pointer.clientY - lanes.top) / PIXELS.lane)];
  if (!nurse || !contains(boxOf(".lanes"), pointer)) return undefined;
  return { nurse: nurse.id, start: axis.timeAt(pointer.clientX - lanes.left - grip) };
}

function scrollTowards(pointer: PointerEvent): boolean {
  const box = boxOf(".lanes");
  const pull = (at: number, from: number, to: number): number => Number(at > to - EDGE_PIXELS) - Number(at < from);
  const x = pull(pointer.clientX, box.left + PIXELS.names, box.right);
  const y = pull(pointer.clientY, box.top + PIXELS.ruler, box.bottom);
  if (!contains(box, pointer) || (x === 0 && y === 0)) return false;
  document.querySelector(".lanes")?.scrollBy(x * SCROLL_PIXELS, y * SCROLL_PIXELS);
  return true;
}

function drag(controls: { current: Controls }, down: PointerEvent): void {
  const chip = visitAt(down.target);
  if (!chip || down.button !== 0) return;
  const grip = chip.closest(".tray") ? 0 : down.clientX - chip.getBoundingClientRect().left;
  const listening = new AbortController();
  let last: PointerEvent | undefined;
  const aim = (): void => last && controls.current.hand.aimNear(targetOf(controls.current, last, grip));
  const scroller = setInterval(() => last && scrollTowards(last) && aim(), 16);
  function follow(move: PointerEvent): void {
    if (!last && Math.hypot(move.clientX - down.clientX, move.clientY - down.clientY) < DRAG_PIXELS) return;
    last = move;
    document.body.classList.add("dragging");
    aim();
  }
  function end({ type }: PointerEvent): void {
    listening.abort();
    clearInterval(scroller);
    document.body.classList.remove("dragging");
    const { hand } = controls.current;
    if (last) hand.dropAt(type === "pointerup" ? hand.aim : undefined);
  }
  controls.current.hand.pickUp(chip.dataset.visit);
  addEventListener("pointermove", follow, listening);
  addEventListener("pointerup", end, listening);
  addEventListener("pointercancel", end, listening);
}

function shortcutFor({ undoStack, save }: Controls, { key, shiftKey }: KeyboardEvent): (() => void) | undefined {
  return { z: shiftKey ? undoStack.redo : undoStack.undo, y: undoStack.redo, s: save }[key.toLowerCase()];
}

function actionOn(visit: string, { hand }: Controls, { key, shiftKey }: KeyboardEvent): (() => void) | undefined {
  const minutes = shiftKey ? 1 : STEP_MINUTES;
  const andKeepFocus = (action: () => void) => (): void => {
    action();
    requestAnimationFrame(() => focusVisit(visit));
  };
  const pickUp = (): void => hand.pickUp(visit);
  if (hand.visit !== visit) return { Enter: pickUp, " ": pickUp }[key];
  const drop = andKeepFocus(() => (hand.aim === undefined ? hand.pickUp(undefined) : hand.dropAt(hand.aim)));
  const leaveOut = andKeepFocus(() => hand.dropAt(null));
  const actions: Record<string, () => void> = {
    ArrowLeft: () => hand.step(0, -minutes),
    ArrowRight: () => hand.step(0, minutes),
    ArrowUp: () => hand.step(-1, 0),
    ArrowDown: () => hand.step(1, 0),
    Enter: drop,
    " ": drop,
    Delete: leaveOut,
    Backspace: leaveOut,
    b: andKeepFocus(() => hand.dropAt(hand.answers.places[0])),
    p: hand.togglePin,
  };
  return actions[key] ?? actions[key.toLowerCase()];
}

function actionFor(controls: Controls, event: KeyboardEvent): (() => void) | undefined {
  if (event.key === "Escape" && controls.hand.visit !== undefined) return () => controls.hand.pickUp(undefined);
  if (event.target instanceof HTMLInputElement && event.key.toLowerCase() !== "s") return undefined;
  if (event.ctrlKey || event.metaKey) return shortcutFor(controls, event);
  const visit = visitAt(event.target)?.dataset.visit;
  return visit === undefined ? undefined : actionOn(visit, controls, event);
}

/** Listens to the pointer and the keys for the whole page, so that no visit needs listeners of its own. */
export function useInput(controls: Controls): void {
  const latest = useRef(controls);
  latest.current = controls;
  useEffect(() => {
    const listening = new AbortController();
    function press(event: KeyboardEvent): void {
      const action = actionFor(latest.current, event);
      if (action) event.preventDefault();
      action?.();
    }
    // A screen reader clicks without a pointer.
    function click({ target, detail }: MouseEvent): void {
      const visit = visitAt(target)?.dataset.visit;
      if (detail === 0 && visit !== undefined) latest.current.hand.pickUp(visit);
    }
    addEventListener("pointerdown", (event) => drag(latest, event), listening);
    addEventListener("keydown", press, listening);
    addEventListener("click", click, listening);
    return () => listening.abort();
  }, []);
}
