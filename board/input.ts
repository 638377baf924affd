import { useEffect, useRef } from "preact/hooks";
import type { Nurse } from "../shared/model/day.ts";
import { focusOn } from "./focus.ts";
import { type Axis, PIXELS } from "./geometry.ts";
import { type Hand, STEP_MINUTES, type Target } from "./hand.ts";
import type { Outlook } from "./outlook.ts";
import type { Place } from "./places.ts";
import type { UndoStack } from "./undo-stack.ts";

/** A pointer that moves less than this has clicked. */
const DRAG_PIXELS = 4;
/** This near to the edge of the lanes, a drag scrolls them. */
const EDGE_PIXELS = 24;
const SCROLL_PIXELS = 14;

export interface Controls {
  /** The nurses from top to bottom. */
  lanes: Nurse[];
  outlook: Outlook;
  axis: Axis;
  hand: Hand;
  undoStack: UndoStack;
  save(): void;
}

function visitAt(target: EventTarget | null): HTMLElement | null {
  return target instanceof Element ? target.closest<HTMLElement>("[data-visit]") : null;
}

function contains({ left, right, top, bottom }: DOMRect, { clientX, clientY }: MouseEvent): boolean {
  return clientX >= left && clientX <= right && clientY >= top && clientY <= bottom;
}

function boxOf(selector: string): DOMRect {
  return (document.querySelector(selector) as Element).getBoundingClientRect();
}

/** `grip` is how far from its left edge the visit is held. Off the lanes and the tray there is no target. */
function targetOf({ lanes, axis }: Controls, pointer: PointerEvent, grip: number): Target {
  if (contains(boxOf(".tray"), pointer)) return null;
  const [frame, tracks] = [boxOf(".lanes"), boxOf(".overlay")];
  const nurse = lanes[Math.floor((pointer.clientY - tracks.top) / PIXELS.lane)];
  if (!nurse || !contains(frame, pointer) || pointer.clientY < frame.top + PIXELS.ruler) return undefined;
  if (pointer.clientX < frame.left + PIXELS.names) return { nurse: nurse.id };
  return { nurse: nurse.id, start: axis.timeAt(pointer.clientX - tracks.left - grip) };
}

/** A visit that lies under a place can still be picked up, so there only the place's number counts. */
function placeAt({ hand }: Controls, pointer: MouseEvent): Place | undefined {
  if (!(pointer.target as Element).closest?.(".lane .track, .place") || visitAt(pointer.target)) return undefined;
  const boxes = [...document.querySelectorAll(".place")];
  return hand.answers.places[boxes.findIndex((box) => contains(box.getBoundingClientRect(), pointer))];
}

function scrollTowards(pointer: PointerEvent): boolean {
  const box = boxOf(".lanes");
  const pull = (at: number, from: number, to: number): number => Number(at > to - EDGE_PIXELS) - Number(at < from);
  const names = box.left + PIXELS.names;
  const x = pointer.clientX < names ? 0 : pull(pointer.clientX, names + EDGE_PIXELS, box.right);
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

/** The panel comes before the lanes, so Tab alone would go through every later visit and the toolbar first. */
function focusPanel(): void {
  const found = ["#places ol button", "#places", ".panel select", ".panel"].map((part) => document.querySelector(part));
  (found.find((element) => element) as HTMLElement).focus();
}

function actionOnHeld({ hand }: Controls, { key, shiftKey }: KeyboardEvent): (() => void) | undefined {
  const minutes = shiftKey ? 1 : STEP_MINUTES;
  const drop = (): void => (hand.aim === undefined ? hand.pickUp(undefined) : hand.dropAt(hand.aim));
  const leaveOut = (): void => hand.dropAt(null);
  if (/^[1-9]$/.test(key)) return () => hand.dropAt(hand.answers.places[Number(key) - 1]);
  const actions: Record<string, () => void> = {
    ArrowLeft: () => hand.step(0, -minutes),
    ArrowRight: () => hand.step(0, minutes),
    ArrowUp: () => hand.step(-1, 0),
    ArrowDown: () => hand.step(1, 0),
    Enter: drop,
    " ": drop,
    Delete: leaveOut,
    Backspace: leaveOut,
    b: () => hand.dropAt(hand.answers.places[0]),
    p: hand.togglePin,
  };
  return actions[key] ?? actions[key.toLowerCase()];
}

/** Up and down go from name to name, since Tab goes through every visit. */
function actionInLane({ lanes }: Controls, { key, target }: KeyboardEvent): (() => void) | undefined {
  const nurse = (target as Element).closest<HTMLElement>("[data-nurse]")?.dataset.nurse;
  const down = { ArrowUp: -1, ArrowDown: 1 }[key];
  if (nurse === undefined || !down) return undefined;
  return () => focusOn({ name: lanes[lanes.findIndex(({ id }) => id === nurse) + down]?.id ?? nurse });
}

function actionFor(controls: Controls, event: KeyboardEvent): (() => void) | undefined {
  const { hand, outlook } = controls;
  const { key, target } = event;
  if (key === "Escape" && (hand.visit ?? hand.nurse) !== undefined) return () => hand.pickUp(undefined);
  if (!(target instanceof HTMLElement) || event.altKey) return undefined;
  if (target instanceof HTMLInputElement && key.toLowerCase() !== "s") return undefined;
  if (event.ctrlKey || event.metaKey) return shortcutFor(controls, event);
  const zoom = { "+": 1, "=": 1, "-": -1 }[key];
  if (zoom) return () => outlook.zoom(zoom);
  const { visit, name } = target.dataset;
  const isHeld = visit === undefined ? name !== undefined && name === hand.nurse : visit === hand.visit;
  if (isHeld && key === "Tab" && !event.shiftKey) return focusPanel;
  if (visit === undefined) return actionInLane(controls, event);
  if (isHeld) return actionOnHeld(controls, event);
  return key === "Enter" || key === " " ? () => hand.pickUp(visit) : actionInLane(controls, event);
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
    let pressed: Place | undefined;
    function click(event: MouseEvent): void {
      const { hand } = latest.current;
      const visit = visitAt(event.target)?.dataset.visit;
      const name = (event.target as Element).closest<HTMLElement>("[data-name]")?.dataset.name;
      // A screen reader clicks without a pointer.
      if (event.detail === 0 && visit !== undefined) hand.pickUp(visit);
      if (name !== undefined) hand.openNurse(name);
      // The second click of a double click on a visit may land on a place that has just appeared.
      if (event.detail === 1 && pressed && pressed === placeAt(latest.current, event)) hand.dropAt(pressed);
    }
    function pointerDown(event: PointerEvent): void {
      pressed = placeAt(latest.current, event);
      drag(latest, event);
    }
    function hover(event: PointerEvent): void {
      if (event.buttons === 0 && !(event.target as Element).closest?.(".panel"))
        latest.current.hand.show(placeAt(latest.current, event));
    }
    addEventListener("pointerdown", pointerDown, listening);
    addEventListener("pointermove", hover, listening);
    addEventListener("keydown", press, listening);
    addEventListener("click", click, listening);
    return () => listening.abort();
  }, []);
}
