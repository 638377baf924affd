import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Fault } from "../shared/checker/faults.ts";
import { allowedStarts } from "../shared/checker/reasons/eligible.ts";
import { formatClock } from "../shared/model/clock-text.ts";
import { ANY_TIME } from "../shared/model/defaults.ts";
import { counted, nameOf } from "../shared/model/display-text.ts";
import { clockFor, MINUTES_PER_DAY } from "../shared/model/time.ts";
import { notice } from "../shared/report/page/parts.ts";
import type { Desk, Layout } from "./desk.ts";
import { changeText } from "./figures.tsx";
import type { Hand } from "./hand.ts";
import { focusVisit } from "./input.ts";
import type { Place } from "./places.ts";

const MOST_PLACES_LISTED = 12;

interface HeldProps {
  desk: Desk;
  layout: Layout;
  hand: Hand;
  id: string;
}

export function FaultList({ faults }: { faults: Fault[] }): JSX.Element {
  const items = faults.map(({ message, visits: [first] = [] }) => (
    <li>
      {message}{" "}
      {first !== undefined && (
        <button type="button" class="link" onClick={() => focusVisit(first)}>
          Show
        </button>
      )}
    </li>
  ));
  return (
    <>
      {faults.length > 0
        ? notice("bad", counted(faults.length, "fault"), <ul>{items}</ul>)
        : notice("good", "Every rule is kept")}
    </>
  );
}

export function Help({ desk, layout }: Pick<HeldProps, "desk" | "layout">): JSX.Element {
  const { say } = desk.index;
  const whereIn = ({ stops }: Layout, id: string): string => {
    const stop = stops.get(id);
    return stop ? `${say.nurse(stop.nurse)} at ${say.time(stop.start)}` : "left out";
  };
  return (
    <>
      {layout.moved.size > 0 && <h2>Your changes</h2>}
      <ul class="plain">
        {[...layout.moved].map((id) => (
          <li key={id}>
            {say.visit(id)}: {whereIn(layout, id)} <small>was {whereIn(desk.issued, id)}</small>
          </li>
        ))}
      </ul>
      <h2>To move a visit</h2>
      <p>Click it to see where it can go, or drag it to another time or nurse, or to the tray.</p>
      <p>
        By keyboard, <kbd>Enter</kbd> picks it up and puts it down, and the arrows move it. <kbd>B</kbd> takes the best
        place, <kbd>P</kbd> pins it, <kbd>Delete</kbd> leaves it out and <kbd>Esc</kbd> lets go.
      </p>
      <p class="muted">
        Yellow is outside its preferred time, red breaks a rule, and grey has begun. ● is pinned, and ×2 needs two
        nurses.
      </p>
    </>
  );
}

function Facts({ desk, layout, id }: Omit<HeldProps, "hand">): JSX.Element {
  const { say, calls } = desk.index;
  const visit = desk.visit(id);
  const stop = layout.stops.get(id);
  const windows = allowedStarts(visit).filter(([from, to]) => from > ANY_TIME[0] || to < ANY_TIME[1]);
  const partners = calls.of(id).flatMap((other) => (other.id === id ? [] : (layout.stops.get(other.id) ?? [])));
  const facts = [
    stop ? `${say.nurse(stop.nurse)} at ${say.time(stop.start)}` : "Not made",
    ...partners.map(({ nurse }) => `together with ${say.nurse(nurse)}`),
    say.minutes(visit.minutes),
    windows.length > 0 && `may start ${say.windows(windows)}`,
    visit.preferred && `prefers ${say.windows([visit.preferred])}`,
  ];
  return <p class="muted">{facts.filter(Boolean).join(" · ")}</p>;
}

/** For a finger, and for a time that is easier typed than dragged to. */
function MoveForm({ desk, layout, hand, id }: HeldProps): JSX.Element {
  const { day } = desk.index;
  const clock = clockFor(day);
  const stop = layout.stops.get(id);
  const near = stop?.start ?? desk.visit(id).preferred?.[0] ?? desk.visit(id).startWindows[0][0];
  const [nurse, setNurse] = useState(stop?.nurse ?? day.nurses[0]?.id);
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const { start } = event.target as HTMLFormElement & { start: HTMLInputElement };
    const typed = clock.minutes(start.value) ?? Number.NaN;
    const time = near - typed > MINUTES_PER_DAY * 0.75 ? clock.fromWall(clock.toWall(typed) + MINUTES_PER_DAY) : typed;
    start.setCustomValidity(
      time >= Math.max(0, desk.index.past.now) && time <= near + MINUTES_PER_DAY
        ? ""
        : "Give a time that is still to come, like 09:40.",
    );
    if (start.reportValidity()) hand.dropAt({ nurse, start: time });
  }
  return (
    <form class="actions" onSubmit={submit} noValidate>
      <select aria-label="Nurse" value={nurse} onChange={({ currentTarget }) => setNurse(currentTarget.value)}>
        {day.nurses.map((nurse) => (
          <option key={nurse.id} value={nurse.id}>
            {nameOf(nurse)}
          </option>
        ))}
      </select>
      <input
        name="start"
        aria-label="Start"
        defaultValue={formatClock(clock.toWall(Math.round(near)) % MINUTES_PER_DAY)}
      />
      <button type="submit">Move</button>
    </form>
  );
}

function PlaceButton({
  desk,
  hand,
  id,
  place,
  rank,
}: Omit<HeldProps, "layout"> & { place: Place; rank: number }): JSX.Element {
  const { say, calls } = desk.index;
  const call = place.moves.slice(0, calls.of(id).length);
  const nudged = place.moves.length - call.length;
  const nurses = call.map(([, to]) => say.nurse(to?.nurse ?? "")).join(" and ");
  return (
    <button type="button" onClick={() => hand.dropAt(place)}>
      <b>{rank}.</b> {nurses} at {say.time(place.start)}
      <small>
        {changeText(place.change)}
        {nudged > 0 && `; ${counted(nudged, "visit")} after it ${nudged > 1 ? "start" : "starts"} later`}
      </small>
    </button>
  );
}

function Places({ desk, hand, id }: HeldProps): JSX.Element {
  const { places, refusals, offDuty, isComplete } = hand.answers;
  const { say } = desk.index;
  return (
    <section aria-busy={!isComplete} id="places">
      <h2>Where it can go{isComplete ? ", best first" : "…"}</h2>
      {isComplete && places.length === 0 && <p>No other place was found that keeps every rule.</p>}
      <ol>
        {places.slice(0, MOST_PLACES_LISTED).map((place, at) => (
          <li key={place.nurse}>
            <PlaceButton desk={desk} hand={hand} id={id} place={place} rank={at + 1} />
          </li>
        ))}
      </ol>
      {places.length > MOST_PLACES_LISTED && (
        <p class="muted">The lanes show {places.length - MOST_PLACES_LISTED} more.</p>
      )}
      {refusals.length + offDuty.length > 0 && <h2>Why not the others</h2>}
      <ul class="plain">
        {refusals.map(({ nurse, whyNot }) => (
          <li key={nurse}>
            {!whyNot.startsWith(say.nurse(nurse)) && `${say.nurse(nurse)}: `}
            {whyNot}
          </li>
        ))}
        {offDuty.length > 0 && (
          <li>Not available when it must start: {offDuty.map((id) => say.nurse(id)).join(", ")}.</li>
        )}
      </ul>
    </section>
  );
}

export function HeldVisit(props: HeldProps & { faults: Fault[]; notes: string[] }): JSX.Element {
  const { desk, layout, hand, id, faults, notes } = props;
  const stop = layout.stops.get(id);
  const isPlanned = stop !== undefined && !desk.index.past.holds(id, stop.start);
  return (
    <>
      <h2 class="title">{desk.index.say.visit(id)}</h2>
      <Facts desk={desk} layout={layout} id={id} />
      {faults.length > 0 && <FaultList faults={faults} />}
      {!isPlanned && notes.map((note) => <p>{note}</p>)}
      {hand.lock && <p>{hand.lock}</p>}
      <div class="actions">
        {isPlanned && (
          <button type="button" onClick={hand.togglePin}>
            {layout.pins.has(id) ? "Unpin" : "Pin"}
          </button>
        )}
        {isPlanned && !hand.lock && (
          <button type="button" onClick={() => hand.dropAt(null)}>
            Leave out
          </button>
        )}
        <button type="button" onClick={() => hand.pickUp(undefined)}>
          Close
        </button>
      </div>
      {!hand.lock && desk.index.day.nurses.length > 0 && (
        <MoveForm key={`${id} ${stop?.nurse} ${stop?.start}`} {...props} />
      )}
      {!hand.lock && <Places {...props} />}
    </>
  );
}
