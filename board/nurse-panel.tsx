import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Verdict } from "../shared/checker/check-schedule.ts";
import type { Nurse } from "../shared/model/day.ts";
import { ANY_TIME } from "../shared/model/defaults.ts";
import { nameOf } from "../shared/model/display-text.ts";
import { type Asking, AskList, AwayForm, HoursForm } from "./ask-forms.tsx";
import { isOff } from "./asks.ts";
import type { Layout } from "./desk.ts";
import type { Hand } from "./hand.ts";
import { Cover, FaultList } from "./panel.tsx";

interface NurseProps extends Asking {
  /** The nurses from top to bottom. */
  lanes: Nurse[];
  layout: Layout;
  verdict: Verdict;
  hand: Hand;
  id: string;
}

/** Whoever was last given hours is the likeliest to take the round over. */
function HandOver({
  desk,
  undoStack,
  lanes,
  layout,
  hand,
  id,
  visits,
}: NurseProps & { visits: string[] }): JSX.Element {
  const others = lanes.filter((nurse) => nurse.id !== id && !isOff(nurse) && !desk.index.past.absent.has(nurse.id));
  const likeliest = desk.asks.findLast((ask) => ask.kind === "hours")?.id;
  const [nurse, setNurse] = useState((others.find((other) => other.id === likeliest) ?? others.at(0))?.id ?? id);
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    undoStack.push((edits) => desk.withMoves(edits, desk.handedTo(layout, visits, nurse)));
    hand.openNurse(nurse);
  }
  return (
    <form hidden={others.length === 0} onSubmit={submit}>
      <h2>Cover</h2>
      <div class="actions">
        <select
          aria-label="Nurse who covers"
          value={nurse}
          onChange={({ currentTarget }) => setNurse(currentTarget.value)}
        >
          {others.map((nurse) => (
            <option key={nurse.id} value={nurse.id}>
              {nameOf(nurse)}
            </option>
          ))}
        </select>
        <button type="submit">Hand all over</button>
      </div>
    </form>
  );
}

/** A nurse's hours and limits, and the ways to change them. */
export function NursePanel(props: NurseProps): JSX.Element {
  const { lanes: _, layout, verdict, hand, id, ...asking } = props;
  const { desk } = asking;
  const { say, past, nurses } = desk.index;
  const nurse = nurses.get(id) as Nurse;
  const hours = nurse.shifts.map(({ available }) => available).filter(([from, to]) => from < to);
  const isAlwaysThere = hours.some(([from, to]) => from <= ANY_TIME[0] && to >= ANY_TIME[1]);
  const available = isAlwaysThere ? "Available at any time" : `Available ${say.windows(hours)}`;
  const work = verdict.nurses.find((totals) => totals.nurse === id)?.workMinutes ?? 0;
  const facts = [
    past.absent.has(id) ? "Absent" : isOff(nurse) ? "Off" : hours.length > 0 ? available : "No hours are left",
    work > 0 && `works ${say.minutes(work)}`,
    nurse.level > 1 && `level ${nurse.level}`,
    nurse.skills.join(", "),
    nurse.phone,
  ];
  const orphans = desk.uncovered(layout).filter((visit) => layout.stops.get(visit)?.nurse === id);
  const faults = verdict.faults.filter((fault) => fault.nurse === id);
  return (
    <>
      <h2 class="title">{say.nurse(id)}</h2>
      <p class="muted">{facts.filter(Boolean).join(" · ")}</p>
      {desk.limits.sentencesFor(id).map((sentence) => (
        <small>{sentence}</small>
      ))}
      <AskList {...asking} asks={desk.asksOf("nurse", id)} />
      {faults.length > 0 && <FaultList faults={faults} />}
      {!past.absent.has(id) && (
        <>
          <h2>Away</h2>
          <AwayForm {...asking} who={{ role: "nurse", id }} />
          {!isAlwaysThere && <h2>More hours</h2>}
          {!isAlwaysThere && <HoursForm {...asking} id={id} action={isOff(nurse) ? "Call in" : "Add hours"} />}
        </>
      )}
      {orphans.length > 0 && <HandOver {...props} visits={orphans} />}
      <Cover desk={desk} visits={orphans} />
      <div class="actions">
        <button type="button" onClick={() => hand.pickUp(undefined)}>
          Close
        </button>
      </div>
    </>
  );
}
