import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Nurse, Window } from "../shared/model/day.ts";
import { counted } from "../shared/model/display-text.ts";
import type { BoardData } from "../shared/report/board/data.ts";
import { notice } from "../shared/report/page/parts.ts";
import { type Ask, askText, dayWith } from "./asks.ts";
import { Desk, type Edits, type Layout, type Move, withAsk } from "./desk.ts";
import { isSame, otherBoards, type Stored, settle } from "./storage.ts";
import type { UndoStack } from "./undo-stack.ts";

/** An edit of another schedule of the day that this one lacks. Without `redo`, it can no longer be made. */
interface Leftover {
  text: string;
  note?: string;
  redo?: (edits: Edits) => Edits;
}

const GONE = "The day no longer has it.";

function leftMove(desk: Desk, layout: Layout, [id, to]: Move): Leftover[] {
  const { say, past, visits, nurses } = desk.index;
  const now = layout.stops.get(id);
  if (now?.nurse === to?.nurse && now?.start === to?.start) return [];
  const text = `${say.visit(id)}: ${desk.placementText(to)}`;
  if (!visits.has(id)) return [{ text, note: GONE }];
  const leaving = to && !nurses.has(to.nurse) && `${say.nurse(to.nurse)} no longer works on this day.`;
  const lateness = to && to.start < past.now && "That time has passed.";
  const absence = to && past.absent.has(to.nurse) && `${say.nurse(to.nurse)} is absent.`;
  const note = desk.lockOn(layout, id) || leaving || lateness || absence;
  if (note) return [{ text, note }];
  return [{ text, note: `Now ${desk.placementText(now)}.`, redo: (edits) => desk.withMoves(edits, [[id, to]]) }];
}

/** Whether the schedule has it already, since a saved file with it has been applied. */
function isMet({ data, index }: Desk, ask: Ask): boolean {
  if (ask.role === "patient") return new Desk(data, [ask]).cancelled.size === 0;
  const [nurse, asked] = [data.day, dayWith(data, [ask])].map(({ nurses }) => nurses.find(({ id }) => id === ask.id));
  if (!nurse || !asked) return false;
  const hoursOf = ({ shifts }: Nurse): Window[] => shifts.map(({ available }) => available).filter(([a, b]) => a < b);
  if (ask.kind === "hours") return isSame(hoursOf(nurse), hoursOf(asked));
  const [from, to] = ask.window ?? [0, Infinity];
  const isBooked = nurse.appointments?.some(
    ({ start, minutes }) => start + minutes >= to && (start <= from || from < index.past.now),
  );
  return index.past.absent.has(ask.id) || to <= index.past.now || (isBooked ?? false);
}

function leftAsk(desk: Desk, ask: Ask): Leftover[] {
  const { index, asks } = desk;
  if (asks.some((own) => isSame(own, ask)) || isMet(desk, ask)) return [];
  const isHere = ask.role === "nurse" ? index.nurses.has(ask.id) : index.day.patients.some(({ id }) => id === ask.id);
  return [{ text: askText(index, ask), ...(isHere ? { redo: (edits) => withAsk(edits, ask) } : { note: GONE }) }];
}

function leftPin({ index }: Desk, layout: Layout, id: string, isWanted: boolean): Leftover[] {
  if (layout.pins.has(id) === isWanted || !index.visits.has(id)) return [];
  const redo = (edits: Edits): Edits => ({
    ...edits,
    pins: [...edits.pins.filter((other) => other !== id), ...(isWanted ? [id] : [])],
  });
  return [{ text: `${index.say.visit(id)}: ${isWanted ? "pinned" : "unpinned"}`, redo }];
}

function leftoversOf(desk: Desk, layout: Layout, { steps, at, issuedPins = [] }: Stored): Leftover[] {
  const { moves, pins, asks = [] } = steps[at];
  const toggled = [...pins, ...issuedPins].filter((id) => pins.includes(id) !== issuedPins.includes(id));
  const left = moves.flatMap((move) => leftMove(desk, layout, move).map((leftover) => ({ id: move[0], leftover })));
  // Half of a call does not move alone, and a visit that cannot go where it was pinned is not pinned elsewhere.
  const stuck = left.flatMap(({ id, leftover }) =>
    leftover.redo || !desk.index.visits.has(id) ? [] : desk.index.calls.of(id).map((visit) => visit.id),
  );
  return [
    ...asks.flatMap((ask) => leftAsk(desk, ask)),
    ...left.map(({ id, leftover }) =>
      leftover.redo && stuck.includes(id) ? { text: leftover.text, note: "Its other nurse cannot." } : leftover,
    ),
    ...toggled.flatMap((id) => (stuck.includes(id) ? [] : leftPin(desk, layout, id, pins.includes(id)))),
  ];
}

interface LeftoverProps {
  data: BoardData;
  desk: Desk;
  layout: Layout;
  undoStack: UndoStack;
}

/** Edits that were made before the day was planned again. Nothing is done with them until the coordinator says. */
export function Leftovers({ data, desk, layout, undoStack }: LeftoverProps): JSX.Element | null {
  const [answered, setAnswered] = useState<string[]>([]);
  const boards = otherBoards(data)
    .filter(({ date, key, storedAt }) => date === data.day.date && !answered.includes(key + storedAt))
    .map((board) => ({ board, left: leftoversOf(desk, layout, board) }));
  // Edits that were published are not offered again when a later schedule moves their visits.
  useEffect(() => {
    for (const { board, left } of boards) if (left.length === 0 && !undoStack.undo) settle(board.key);
  }, []);
  const open = boards.find(({ left }) => left.length > 0);
  if (!open) return null;
  const { board, left } = open;
  const redos = left.flatMap(({ redo }) => redo ?? []);
  function close(): void {
    settle(board.key);
    setAnswered([...answered, board.key + board.storedAt]);
  }
  function redoAll(): void {
    undoStack.push((edits) => redos.reduce((done, redo) => redo(done), edits));
    close();
  }
  const fate = isSame(board.steps[board.at], board.saved) ? "downloaded" : "not saved";
  return (
    <section id="leftovers" role="alert">
      {notice(
        "warn",
        `This schedule lacks ${counted(left.length, "change")} of yours`,
        <p>The day has been planned again. These were made on its other schedule, and {fate}:</p>,
        <ul class="plain">
          {left.map(({ text, note, redo }) => (
            <li>
              {redo ? text : <s>{text}</s>} <small>{note}</small>
            </li>
          ))}
        </ul>,
        <div class="actions">
          {redos.length > 0 && (
            <button type="button" onClick={redoAll}>
              Make {redos.length < left.length ? "the others" : "them"} here
            </button>
          )}
          <button type="button" onClick={close}>
            Drop them
          </button>
        </div>,
      )}
    </section>
  );
}
