import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { exceeds } from "../shared/checker/faults.ts";
import { intervalOf } from "../shared/checker/passage.ts";
import { allowedStarts } from "../shared/checker/reasons/eligible.ts";
import type { Nurse } from "../shared/model/day.ts";
import { counted, nameOf } from "../shared/model/display-text.ts";
import { breaksOf, type Placement, type PlannedShift, placedVisits } from "../shared/model/plan.ts";
import { clipWindows } from "../shared/model/window-sets.ts";
import { isOff } from "./asks.ts";
import { Chip, type Marks } from "./chip.tsx";
import type { Desk, Layout } from "./desk.ts";
import { type Axis, PIXELS } from "./geometry.ts";
import type { Hand } from "./hand.ts";

export interface Marker {
  visit(id: string): Marks;
  /** The faults are those of the nurse's day as a whole. */
  nurse(id: string): Pick<Marks, "faults" | "found">;
}

interface Setting {
  desk: Desk;
  axis: Axis;
}

interface LaneProps extends Setting {
  nurse: Nurse;
  shifts: PlannedShift[];
  marker: Marker;
}

function LaneContent({ desk, axis, nurse, shifts, marker }: LaneProps): JSX.Element {
  const { say, past } = desk.index;
  const stops = placedVisits({ shifts });
  const { faults, found } = marker.nurse(nurse.id);
  const made = counted(stops.filter(({ visit }) => !past.calledOff.has(visit)).length, "visit");
  const isAbsent = past.absent.has(nurse.id);
  const away = desk.timesAway("nurse", nurse.id);
  const notes = [
    faults.length > 0 && `! ${counted(faults.length, "fault")}`,
    isAbsent ? "absent" : away.length > 0 && "away",
    isOff(nurse) && "off",
    (stops.length > 0 || !isOff(nurse)) && made,
  ];
  return (
    <div class="lane" data-nurse={nurse.id}>
      <button
        type="button"
        class={`who${faults.length > 0 ? " faulty" : ""}${found ? " found" : ""}${isOff(nurse) ? " off" : ""}`}
        data-name={nurse.id}
        title={faults.join("\n") || "Hours, and time away"}
      >
        <bdi>{nameOf(nurse)}</bdi>
        <small>{notes.filter(Boolean).join(" · ")}</small>
      </button>
      <div class="track">
        {!isAbsent &&
          nurse.shifts.map(({ available: [start, end] }) => <div class="offered" style={axis.span({ start, end })} />)}
        {away.map((times) => (
          <div class="away" style={axis.span(times)} />
        ))}
        {shifts.map((shift) => (
          <div class="shift" style={axis.span(shift)} title={`Shift ${say.windows([[shift.start, shift.end]])}`} />
        ))}
        {shifts.flatMap(breaksOf).map((pause) => (
          <div class="pause" style={axis.span(pause)}>
            Break
          </div>
        ))}
        {nurse.appointments?.map((appointment) => (
          <div class="booked" style={axis.span(intervalOf(appointment))}>
            <bdi>{appointment.name ?? "Appointment"}</bdi>
          </div>
        ))}
        {stops.map((stop, at) => (
          <Chip
            key={stop.visit}
            desk={desk}
            id={stop.visit}
            marks={marker.visit(stop.visit)}
            stop={{ ...stop, liesOverAnother: at > 0 && exceeds(stops[at - 1].end, stop.start) }}
            style={axis.span(stop)}
          />
        ))}
      </div>
    </div>
  );
}

/** A large day has a thousand visits, so a lane is drawn again only when it has changed. */
function Lane(props: LaneProps): JSX.Element {
  const { desk, axis, nurse, shifts, marker } = props;
  const marks = JSON.stringify([
    marker.nurse(nurse.id),
    shifts.map(({ visits }) => visits.map(({ visit }) => marker.visit(visit))),
  ]);
  return useMemo(() => <LaneContent {...props} />, [desk, axis, shifts, marks]);
}

function Overlay({ desk, axis, lanes, hand }: Setting & { lanes: Nurse[]; hand: Hand }): JSX.Element {
  const { say, past, calls } = desk.index;
  const visit = hand.visit === undefined ? undefined : desk.visit(hand.visit);
  const shown = hand.preview ?? hand.aim;
  const ghost = useRef<HTMLDivElement>(null);
  const at = ({ nurse, start }: Placement, minutes = 0): Record<string, string> => ({
    ...axis.span({ start, end: start + minutes }),
    top: `${lanes.findIndex(({ id }) => id === nurse) * PIXELS.lane}px`,
  });
  const others = shown && visit ? shown.moves.length - calls.of(visit.id).length : 0;
  // The lanes keep still under a pointer that drags, or that rests on a place.
  useEffect(() => {
    const isPointedAt =
      hand.preview && document.querySelector(".lanes:hover") && !document.querySelector("#places :focus");
    if (!isPointedAt && !document.body.classList.contains("dragging"))
      ghost.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [shown]);
  return (
    <div class="overlay" aria-hidden="true">
      {axis.hours.map((hour) => (
        <div class="hour" style={{ left: `${axis.x(hour)}px` }} />
      ))}
      {past.facts && <div class="gone" style={{ width: `${axis.x(past.now)}px` }} />}
      {visit &&
        clipWindows(allowedStarts(visit), hand.lock ? -Infinity : past.now, Infinity).map(([start, end]) => (
          <div class="window" style={axis.span({ start, end: end + visit.minutes })} />
        ))}
      {hand.answers.places.map((place, rank) => (
        <div class="place" style={at(place, visit?.minutes)}>
          <b>{rank + 1}</b>
        </div>
      ))}
      {shown?.moves.map(
        ([id, to]) =>
          to && (
            <div
              key={id}
              class={id === hand.visit ? "ghost" : "ghost also"}
              style={at(to, desk.visit(id).minutes)}
              ref={id === hand.visit ? ghost : undefined}
            >
              <bdi>{nameOf(desk.index.patientOf(desk.visit(id)))}</bdi>
              <small>{say.time(to.start)}</small>
              {id === hand.visit && others > 0 && <em>Moves {counted(others, "other visit")}</em>}
            </div>
          ),
      )}
    </div>
  );
}

export function Lanes({
  desk,
  axis,
  lanes,
  layout,
  hand,
  marker,
}: Setting & { lanes: Nurse[]; layout: Layout; hand: Hand; marker: Marker }): JSX.Element {
  const { say, past } = desk.index;
  const frame = useRef<HTMLElement>(null);
  const sizes = { "--names": PIXELS.names, "--lane": PIXELS.lane, "--ruler": PIXELS.ruler, "--width": axis.x(axis.to) };
  const rows = useMemo(
    () =>
      lanes.map((nurse) => (
        <Lane
          key={nurse.id}
          desk={desk}
          axis={axis}
          nurse={nurse}
          shifts={layout.lanes.get(nurse.id) ?? []}
          marker={marker}
        />
      )),
    [axis, lanes, layout, marker],
  );
  // A zoom keeps the held visit where it is, or else the time at the left edge. It is read before the lanes change.
  const drawn = useRef<Axis>(undefined);
  const scrolled = drawn.current === axis ? 0 : (frame.current?.scrollLeft ?? 0);
  useLayoutEffect(() => {
    const [before, box] = [drawn.current, frame.current as HTMLElement];
    drawn.current = axis;
    if (!before) {
      const first = Math.min(...[...layout.stops.values()].map(({ start }) => start), axis.to);
      box.scrollLeft = axis.x(Math.max(first, past.now - 30) - 30);
      return;
    }
    const held = before.x(layout.stops.get(hand.visit ?? "")?.start ?? -Infinity) - scrolled;
    const offset = held > 0 && held < box.clientWidth - PIXELS.names ? held : 0;
    box.scrollLeft = axis.x(before.timeAt(scrolled + offset)) - offset;
  }, [axis]);
  return (
    <section
      class={`card lanes${hand.preview ? " previewing" : ""}`}
      aria-label="Nurses"
      ref={frame}
      style={Object.fromEntries(Object.entries(sizes).map(([name, size]) => [name, `${size}px`]))}
    >
      <div class="grid">
        <div class="ruler">
          <div class="who" />
          <div class="track">
            {axis.hours.map((hour) => (
              <span style={{ left: `${axis.x(hour)}px` }}>{say.time(hour)}</span>
            ))}
          </div>
        </div>
        {rows}
        <Overlay desk={desk} axis={axis} lanes={lanes} hand={hand} />
      </div>
    </section>
  );
}
