import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { exceeds } from "../shared/checker/faults.ts";
import { intervalOf } from "../shared/checker/passage.ts";
import { allowedStarts } from "../shared/checker/reasons/eligible.ts";
import type { Nurse } from "../shared/model/day.ts";
import { counted, nameOf } from "../shared/model/display-text.ts";
import { breaksOf, type Placement, type PlannedShift, placedVisits } from "../shared/model/plan.ts";
import { clipWindows } from "../shared/model/window-sets.ts";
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
  return (
    <div class="lane" data-nurse={nurse.id}>
      <div class={`who${faults.length > 0 ? " faulty" : ""}${found ? " found" : ""}`} title={faults.join("\n")}>
        <bdi>{nameOf(nurse)}</bdi>
        <small>
          {[faults.length > 0 && `! ${counted(faults.length, "fault")}`, isAbsent && "absent", made]
            .filter(Boolean)
            .join(" · ")}
        </small>
      </div>
      <div class="track">
        {!isAbsent &&
          nurse.shifts.map(({ available: [start, end] }) => <div class="offered" style={axis.span({ start, end })} />)}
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
  const { nurse, shifts, marker } = props;
  const marks = JSON.stringify([
    marker.nurse(nurse.id),
    shifts.map(({ visits }) => visits.map(({ visit }) => marker.visit(visit))),
  ]);
  return useMemo(() => <LaneContent {...props} />, [shifts, marks]);
}

function Overlay({ desk, axis, hand }: Setting & { hand: Hand }): JSX.Element {
  const { day, say, past } = desk.index;
  const visit = hand.visit === undefined ? undefined : desk.visit(hand.visit);
  const ghost = useRef<HTMLDivElement>(null);
  const at = ({ nurse, start }: Placement): Record<string, string> => ({
    ...axis.span({ start, end: start + (visit?.minutes ?? 0) }),
    top: `${day.nurses.findIndex(({ id }) => id === nurse) * PIXELS.lane}px`,
  });
  useEffect(() => {
    if (!document.body.classList.contains("dragging"))
      ghost.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [hand.aim]);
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
        <div class="place" style={at(place)}>
          <b>{rank + 1}</b>
        </div>
      ))}
      {visit && hand.aim && (
        <div key="ghost" class="ghost" style={at(hand.aim)} ref={ghost}>
          <bdi>{nameOf(desk.index.patientOf(visit))}</bdi>
          <small>{say.time(hand.aim.start)}</small>
        </div>
      )}
    </div>
  );
}

export function Lanes({
  desk,
  axis,
  layout,
  hand,
  marker,
}: Setting & { layout: Layout; hand: Hand; marker: Marker }): JSX.Element {
  const { day, say, past } = desk.index;
  const frame = useRef<HTMLElement>(null);
  const sizes = { "--names": PIXELS.names, "--lane": PIXELS.lane, "--ruler": PIXELS.ruler, "--width": axis.x(axis.to) };
  const lanes = useMemo(
    () =>
      day.nurses.map((nurse) => (
        <Lane
          key={nurse.id}
          desk={desk}
          axis={axis}
          nurse={nurse}
          shifts={layout.lanes.get(nurse.id) ?? []}
          marker={marker}
        />
      )),
    [layout, marker],
  );
  useEffect(() => {
    const first = Math.min(...[...layout.stops.values()].map(({ start }) => start), axis.to);
    frame.current?.scrollTo(axis.x(Math.max(first, past.now) - 60), 0);
  }, []);
  return (
    <section
      class="card lanes"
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
        {lanes}
        <Overlay desk={desk} axis={axis} hand={hand} />
      </div>
    </section>
  );
}
