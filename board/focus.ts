import { useLayoutEffect, useRef } from "preact/hooks";

/** A visit, or a nurse's name. */
export interface Subject {
  visit?: string;
  name?: string;
}

export function focusOn({ visit, name }: Subject): void {
  const [field, id] = visit === undefined ? (["name", name] as const) : (["visit", visit] as const);
  [...document.querySelectorAll<HTMLElement>(`[data-${field}]`)].find(({ dataset }) => dataset[field] === id)?.focus();
}

/**
 * A visit that changes lane is a new element, and the panel's buttons go when it closes. The focus that they had
 * passes to the visit or the nurse concerned, so that the keyboard does not start again from the top.
 */
export function useKeptFocus(held: Subject): void {
  const focused = document.activeElement as HTMLElement | null;
  const last = useRef(held);
  useLayoutEffect(() => {
    const isHolding = held.visit !== undefined || held.name !== undefined;
    if (isHolding) last.current = held;
    if (!focused || focused.isConnected) return;
    focusOn(focused.dataset.visit === undefined ? last.current : focused.dataset);
    if (document.activeElement === document.body) document.querySelector<HTMLElement>(".panel")?.focus();
  });
}
