import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { BoardData } from "../shared/report/board/data.ts";
import { isSame, otherBoards } from "./storage.ts";

/** Links to the boards of the period's other days. */
export function Days({ data }: { data: BoardData }): JSX.Element | null {
  const shown = useRef<HTMLAnchorElement>(null);
  useEffect(() => shown.current?.scrollIntoView({ block: "nearest", inline: "center" }), []);
  if (!data.period) return null;
  const unsaved = otherBoards(data).flatMap(({ date, steps, at, saved }) => (isSame(steps[at], saved) ? [] : date));
  return (
    <nav class="days" aria-label="Days">
      {data.period.days.map(({ date, label, link }) =>
        date === data.day.date ? (
          <a key={date} href={link} aria-current="page" ref={shown}>
            {label}
          </a>
        ) : (
          <a key={date} href={link}>
            {label}
            {unsaved.includes(date) && <span class="tag warn">not saved</span>}
          </a>
        ),
      )}
    </nav>
  );
}
