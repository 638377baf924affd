import type { JSX } from "preact";
import { exceeds } from "../shared/checker/faults.ts";
import { nameOf } from "../shared/model/display-text.ts";
import type { PlannedVisit } from "../shared/model/plan.ts";
import type { Desk } from "./desk.ts";

/** How a visit is set off from the others. */
export interface Marks {
  faults: string[];
  pinned: boolean;
  moved: boolean;
  found: boolean;
  picked: boolean;
}

interface ChipProps {
  desk: Desk;
  id: string;
  marks: Marks;
  /** Absent in the tray. */
  stop?: PlannedVisit & { nurse: string; liesOverAnother: boolean };
  style?: Record<string, string>;
}

export function Chip({ desk, id, marks, stop, style }: ChipProps): JSX.Element {
  const { say, past, calls } = desk.index;
  const visit = desk.visit(id);
  const [from, to] = visit.preferred ?? [-Infinity, Infinity];
  const states = {
    off: stop && (exceeds(from, stop.start) || exceeds(stop.end, to)),
    past: stop && past.holds(id, stop.start),
    unmade: past.calledOff.has(id) || desk.cancelled.has(id),
    uncovered: desk.needsCover(stop),
    over: stop?.liesOverAnother,
    faulty: marks.faults.length > 0,
    moved: marks.moved,
    found: marks.found,
    picked: marks.picked,
  };
  const nurses = calls.of(id).length;
  const where = stop ? `${say.windows([[stop.start, stop.end]])} with ${say.nurse(stop.nurse)}` : "left out";
  const facts = [
    say.visit(id),
    past.calledOff.get(id)?.how ?? (desk.cancelled.has(id) ? "patient away" : where),
    states.uncovered && "needs cover",
    nurses > 1 && `${nurses} nurses`,
    marks.pinned && "pinned",
  ];
  const label = [`${facts.filter(Boolean).join(", ")}.`, ...marks.faults].join("\n");
  const classes = Object.entries(states).flatMap(([state, holds]) => (holds ? state : []));
  return (
    <button
      type="button"
      class={["visit", ...classes].join(" ")}
      style={style}
      data-visit={id}
      title={label}
      aria-label={label}
      aria-pressed={marks.picked}
    >
      <bdi>{nameOf(desk.index.patientOf(visit))}</bdi>
      <small>
        {states.faulty && "! "}
        {states.uncovered && "? "}
        {marks.pinned && "● "}
        {stop ? say.time(stop.start) : say.minutes(visit.minutes)}
        {nurses > 1 && ` ×${nurses}`}
      </small>
    </button>
  );
}
