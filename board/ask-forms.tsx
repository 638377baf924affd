import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Window } from "../shared/model/day.ts";
import { clockFor, MINUTES_PER_DAY } from "../shared/model/time.ts";
import { type Ask, askText, type Role } from "./asks.ts";
import { type Desk, withAsk } from "./desk.ts";
import { isSame } from "./storage.ts";
import { typedTime } from "./typed-time.ts";
import type { UndoStack } from "./undo-stack.ts";

export interface Asking {
  desk: Desk;
  undoStack: UndoStack;
}

const SOME_HOURS = "hours";

function TimeFields({ what }: { what: string }): JSX.Element {
  return (
    <>
      <input name="from" aria-label={`${what} from`} placeholder="from" autocomplete="off" />
      <input name="to" aria-label={`${what} until`} placeholder="until" autocomplete="off" />
    </>
  );
}

/** The times in a form's two fields, or else the field at fault says what is wrong. An earlier end is on the next day. */
function windowIn({ index }: Desk, form: HTMLFormElement): Window | undefined {
  const fields = ["from", "to"].map((name) => form.elements.namedItem(name) as HTMLInputElement);
  const [from = Number.NaN, to = Number.NaN] = fields.map(({ value }) => typedTime(value));
  const { fromWall } = clockFor(index.day);
  const walls = [from, to < from ? to + MINUTES_PER_DAY : to];
  const isSound = walls[1] > from && walls[1] - from < MINUTES_PER_DAY && fromWall(walls[1]) > index.past.now;
  fields[0].setCustomValidity(from < MINUTES_PER_DAY ? "" : "Give a time, like 07:00.");
  fields[1].setCustomValidity(isSound ? "" : "Give a later time that is still to come, like 14:00.");
  return form.reportValidity() ? [fromWall(walls[0]), fromWall(walls[1])] : undefined;
}

export function AwayForm({ desk, undoStack, who }: Asking & { who: { role: Role; id: string } }): JSX.Element {
  const { date } = desk.index.day;
  const [span, setSpan] = useState(date);
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const window = span === SOME_HOURS ? windowIn(desk, event.target as HTMLFormElement) : undefined;
    if (span === SOME_HOURS && !window) return;
    const when = window ? { window } : span === date ? {} : { until: span };
    undoStack.push((edits) => withAsk(edits, { kind: "away", ...who, ...when }));
  }
  return (
    <form class="actions" onSubmit={submit} noValidate>
      <select aria-label="Away for" value={span} onChange={({ currentTarget }) => setSpan(currentTarget.value)}>
        <option value={date}>All day</option>
        <option value={SOME_HOURS}>Some hours</option>
        {desk.data.period?.days.map((day) => day.date > date && <option value={day.date}>Through {day.label}</option>)}
      </select>
      {span === SOME_HOURS && <TimeFields what="Away" />}
      <button type="submit">Mark {who.role} away</button>
    </form>
  );
}

export function HoursForm({ desk, undoStack, id, action }: Asking & { id: string; action: string }): JSX.Element {
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const window = windowIn(desk, event.target as HTMLFormElement);
    if (window) undoStack.push((edits) => withAsk(edits, { kind: "hours", role: "nurse", id, window }));
  }
  return (
    <form class="actions" onSubmit={submit} noValidate>
      <TimeFields what="Works" />
      <button type="submit">{action}</button>
    </form>
  );
}

export function AskList({ desk, undoStack, asks }: Asking & { asks: Ask[] }): JSX.Element {
  const takeBack = (ask: Ask) => (): void =>
    undoStack.push(({ asks = [], ...edits }) => {
      const others = asks.filter((each) => !isSame(each, ask));
      return others.length > 0 ? { ...edits, asks: others } : edits;
    });
  return (
    <ul class="plain">
      {asks.map((ask) => (
        <li key={JSON.stringify(ask)}>
          {askText(desk.index, ask)}.{" "}
          <button type="button" class="link" onClick={takeBack(ask)}>
            Take back
          </button>
        </li>
      ))}
    </ul>
  );
}
