import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Fault } from "../shared/checker/faults.ts";
import { allowedStarts } from "../shared/checker/reasons/eligible.ts";
import { formatClock } from "../shared/model/clock-text.ts";
import type { Nurse } from "../shared/model/day.ts";
import { ANY_TIME } from "../shared/model/defaults.ts";
import { counted, nameOf } from "../shared/model/display-text.ts";
import { clockFor, MINUTES_PER_DAY } from "../shared/model/time.ts";
import { isolated, notice } from "../shared/report/page/parts.ts";
import { type Asking, AskList, AwayForm } from "./ask-forms.tsx";
import { isOff } from "./asks.ts";
import type { Desk, Layout } from "./desk.ts";
import { changeText } from "./figures.tsx";
import { focusOn } from "./focus.ts";
import type { Hand } from "./hand.ts";
import type { Place } from "./places.ts";
import { typedTime } from "./typed-time.ts";

const MOST_PLACES_LISTED = 12;

interface HeldProps extends Asking {
  /** The nurses from top to bottom. */
  lanes: Nurse[];
  layout: Layout;
  hand: Hand;
  id: string;
}

export function FaultList({ faults }: { faults: Fault[] }): JSX.Element {
  const items = faults.map(({ message, visits: [first] = [] }) => (
    <li>
      {message}{" "}
      {first !== undefined && (
        <button type="button" class="link" onClick={() => focusOn({ visit: first })}>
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

/** The visits that are still with a nurse who is marked away. */
export function Cover({ desk, visits }: { desk: Desk; visits: string[] }): JSX.Element | null {
  if (visits.length === 0) return null;
  const items = visits.map((visit) => (
    <li key={visit}>
      <button type="button" class="link" onClick={() => focusOn({ visit })}>
        {desk.index.say.visit(visit)}
      </button>
    </li>
  ));
  const title = `${counted(visits.length, "visit")} ${visits.length > 1 ? "need" : "needs"} cover`;
  const advice = <p>Move any yourself. For the rest, cover is sought when the saved file is applied.</p>;
  return <>{notice("warn", title, advice, <ul>{items}</ul>)}</>;
}

export function Help({ desk, undoStack, layout }: Asking & { layout: Layout }): JSX.Element {
  const { say } = desk.index;
  return (
    <>
      {layout.moved.size + desk.asks.length > 0 && <h2>Your changes</h2>}
      <AskList desk={desk} undoStack={undoStack} asks={desk.asks} />
      <ul class="plain">
        {[...layout.moved].map((id) => (
          <li key={id}>
            {say.visit(id)}: {desk.placementText(layout.stops.get(id))}{" "}
            <small>was {desk.placementText(desk.issued.stops.get(id))}</small>
          </li>
        ))}
      </ul>
      <h2>To move a visit</h2>
      <p>
        Click it to see where it can go, or drag it to another time, to a name or to the tray. Click a name to mark a
        nurse away or to add hours.
      </p>
      <p>
        By keyboard, <kbd>Enter</kbd> picks it up and puts it down, and the arrows move it. <kbd>Tab</kbd> goes to its
        places, and <kbd>1</kbd> to <kbd>9</kbd> take one. <kbd>P</kbd> pins it, <kbd>Delete</kbd> leaves it out and{" "}
        <kbd>Esc</kbd> lets go.
      </p>
      <p class="muted">
        Yellow is outside its preferred time, red breaks a rule, stripes need cover, and grey has begun. ● is pinned,
        and ×2 needs two nurses.
      </p>
    </>
  );
}

function Facts({ desk, layout, id }: HeldProps): JSX.Element {
  const { day, say, calls } = desk.index;
  const visit = desk.visit(id);
  const patient = desk.index.patientOf(visit);
  const address = patient.address ?? day.places.find((place) => place.id === patient.place)?.address;
  const stop = layout.stops.get(id);
  const windows = allowedStarts(visit).filter(([from, to]) => from > ANY_TIME[0] || to < ANY_TIME[1]);
  const partners = calls.of(id).flatMap((other) => (other.id === id ? [] : (layout.stops.get(other.id) ?? [])));
  const facts = [
    stop ? desk.placementText(stop) : "Not made",
    ...partners.map(({ nurse }) => `together with ${say.nurse(nurse)}`),
    say.minutes(visit.minutes),
    windows.length > 0 && `may start ${say.windows(windows)}`,
    visit.preferred && `prefers ${say.windows([visit.preferred])}`,
    visit.level > 1 && `level ${visit.level}`,
    visit.skills.length > 0 && `needs ${visit.skills.join(", ")}`,
  ];
  const about = [visit.callType, address, patient.phone].flatMap((text) => text || []);
  return (
    <>
      {about.length > 0 && <p>{about.map((text, at) => [at > 0 && " · ", isolated(text)])}</p>}
      <p class="muted">{facts.filter(Boolean).join(" · ")}</p>
      {[visit.notes, patient.notes].map((note) => note && <small dir="auto">{note}</small>)}
    </>
  );
}

/** For a finger, and for a time that is easier typed than dragged to. */
function MoveForm({ desk, lanes, layout, hand, id }: HeldProps): JSX.Element {
  const { day } = desk.index;
  const clock = clockFor(day);
  const stop = layout.stops.get(id);
  const near = stop?.start ?? desk.visit(id).preferred?.[0] ?? desk.visit(id).startWindows[0][0];
  const [nurse, setNurse] = useState(stop?.nurse ?? lanes[0].id);
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const { start } = event.target as HTMLFormElement & { start: HTMLInputElement };
    const wall = typedTime(start.value);
    const typed = wall === undefined ? Number.NaN : clock.fromWall(wall);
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
        {lanes.map((nurse) => (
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

function PlaceButton({ desk, hand, id, place, rank }: HeldProps & { place: Place; rank: number }): JSX.Element {
  const { say, calls } = desk.index;
  const call = place.moves.slice(0, calls.of(id).length);
  const nudged = place.moves.length - call.length;
  const nurses = call.map(([, to]) => say.nurse(to?.nurse ?? "")).join(" and ");
  const [show, hide] = [() => hand.show(place), () => hand.show(undefined)];
  return (
    <button
      type="button"
      onClick={() => hand.dropAt(place)}
      onFocus={show}
      onPointerEnter={show}
      onBlur={hide}
      onPointerLeave={hide}
    >
      <b>{rank}.</b> {nurses} at {say.time(place.start)}
      <small>
        {changeText(place.change)}
        {nudged > 0 && `; ${counted(nudged, "visit")} after it ${nudged > 1 ? "start" : "starts"} later`}
      </small>
    </button>
  );
}

function Names({ desk, hand, nurses }: HeldProps & { nurses: string[] }): JSX.Element {
  const links = nurses.map((nurse, at) => [
    at > 0 && ", ",
    <button type="button" class="link" onClick={() => hand.openNurse(nurse)}>
      {desk.index.say.nurse(nurse)}
    </button>,
  ]);
  return <>{links}</>;
}

function Places(props: HeldProps): JSX.Element {
  const { desk, hand } = props;
  const { places, refusals, offDuty, isComplete } = hand.answers;
  const { say, nurses } = desk.index;
  const off = offDuty.filter((nurse) => isOff(nurses.get(nurse) as Nurse));
  const elsewhere = offDuty.filter((nurse) => !off.includes(nurse));
  return (
    <section aria-busy={!isComplete} id="places" tabIndex={-1}>
      <h2>Where it can go{isComplete ? ", best first" : "…"}</h2>
      {isComplete && places.length === 0 && <p>No other place was found that keeps every rule.</p>}
      <ol>
        {places.slice(0, MOST_PLACES_LISTED).map((place, at) => (
          <li key={place.nurse}>
            <PlaceButton {...props} place={place} rank={at + 1} />
          </li>
        ))}
      </ol>
      {places.length > MOST_PLACES_LISTED && (
        <p class="muted">The lanes show {places.length - MOST_PLACES_LISTED} more.</p>
      )}
      {refusals.length + offDuty.length > 0 && <h2>Why not the others</h2>}
      <ul class="plain">
        {off.length > 0 && (
          <li>
            Off, and may make it if called in: <Names {...props} nurses={off} />.
          </li>
        )}
        {refusals.map(({ nurse, whyNot }) => (
          <li key={nurse}>
            {!whyNot.startsWith(say.nurse(nurse)) && `${say.nurse(nurse)}: `}
            {whyNot}
          </li>
        ))}
        {elsewhere.length > 0 && (
          <li>
            Not available when it must start: <Names {...props} nurses={elsewhere} />.
          </li>
        )}
      </ul>
    </section>
  );
}

export function HeldVisit(props: HeldProps & { faults: Fault[]; notes: string[] }): JSX.Element {
  const { desk, undoStack, layout, hand, id, faults, notes } = props;
  const { patient } = desk.visit(id);
  const stop = layout.stops.get(id);
  const isPlanned = stop !== undefined && !desk.index.past.holds(id, stop.start);
  return (
    <>
      <h2 class="title">{desk.index.say.visit(id)}</h2>
      <Facts {...props} />
      {faults.length > 0 && <FaultList faults={faults} />}
      {stop && desk.needsCover(stop) && notice("warn", `${desk.index.say.nurse(stop.nurse)} is away then`)}
      {!isPlanned && notes.map((note) => <p>{note}</p>)}
      {hand.lock && <p>{hand.lock}</p>}
      <AskList desk={desk} undoStack={undoStack} asks={desk.asksOf("patient", patient)} />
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
      {!desk.cancelled.has(id) && (
        <details key={id}>
          <summary>Mark the patient away</summary>
          <AwayForm desk={desk} undoStack={undoStack} who={{ role: "patient", id: patient }} />
        </details>
      )}
      {!hand.lock && desk.index.day.nurses.length > 0 && (
        <MoveForm key={`${id} ${stop?.nurse} ${stop?.start}`} {...props} />
      )}
      {!hand.lock && <Places {...props} />}
    </>
  );
}
