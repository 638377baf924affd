import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { counted } from "../shared/model/display-text.ts";
import { type Axis, PIXELS } from "./geometry.ts";
import { LANE_ORDERS, type LaneOrder, type Outlook } from "./outlook.ts";
import type { Found } from "./search.ts";
import type { UndoStack } from "./undo-stack.ts";

interface ToolsProps {
  undoStack: UndoStack;
  outlook: Outlook;
  axis: Axis;
  isEdited: boolean;
  faultCount: number;
  /** Of the file that Save downloads. */
  fileName: string;
  query: string;
  found: Found;
  onQuery(query: string): void;
  save(): void;
}

/** A page learns that a download has begun, and never that it was kept, so it does not claim more. */
function statusText({ undoStack: { edits, isSaved, isStored }, isEdited, faultCount, fileName }: ToolsProps): string {
  const { moves, asks = [] } = edits;
  const changes = [
    moves.length > 0 ? `${counted(moves.length, "visit")} changed` : "No visit changed",
    asks.length > 0 && `${counted(asks.length, "change")} to who is there`,
    faultCount > 0 && counted(faultCount, "fault"),
  ];
  const summary = changes.filter(Boolean).join(", ");
  if (!isSaved) return `${summary}. Not saved${isStored ? "" : ", and this browser will forget it"}.`;
  if (!isEdited) return `${summary}.`;
  const next = faultCount > 0 ? "Mend the faults before you send it out" : "Nobody has it until you upload or apply it";
  return `${summary}. Downloaded as ${fileName}. ${next}.`;
}

function OutlookTools({ outlook, axis }: ToolsProps): JSX.Element {
  function fit(): void {
    const width = (document.querySelector(".lanes") as Element).clientWidth - PIXELS.names;
    outlook.set({ perMinute: width / (axis.to - axis.from) });
  }
  return (
    <>
      <button type="button" aria-label="Zoom out" title="Zoom out" onClick={() => outlook.zoom(-1)}>
        −
      </button>
      <button type="button" aria-label="Zoom in" title="Zoom in" onClick={() => outlook.zoom(1)}>
        +
      </button>
      <button type="button" onClick={fit}>
        Whole day
      </button>
      <select
        aria-label="Order of the lanes"
        value={outlook.order}
        onChange={({ currentTarget }) => outlook.set({ order: currentTarget.value as LaneOrder })}
      >
        {Object.entries(LANE_ORDERS).map(([order, name]) => (
          <option value={order}>{name}</option>
        ))}
      </select>
    </>
  );
}

export function Tools(props: ToolsProps): JSX.Element {
  const { undoStack, query, found, onQuery, save } = props;
  const count = found.visits.size + found.nurses.size;
  useEffect(() => document.querySelector(".found")?.scrollIntoView({ block: "center", inline: "center" }), [found]);
  function goToFirst({ key }: KeyboardEvent): void {
    if (key === "Enter") document.querySelector<HTMLElement>(".visit.found, .who.found")?.focus();
  }
  return (
    <div class="tools">
      <input
        type="search"
        dir="auto"
        placeholder="Find a patient or nurse"
        aria-label="Find a patient or nurse"
        value={query}
        onInput={({ currentTarget }) => onQuery(currentTarget.value)}
        onKeyUp={goToFirst}
      />
      <output class="muted">{query.trim() && (count > 0 ? `${count} found` : "Nothing found")}</output>
      <button type="button" disabled={!undoStack.undo} onClick={undoStack.undo}>
        Undo
      </button>
      <button type="button" disabled={!undoStack.redo} onClick={undoStack.redo}>
        Redo
      </button>
      <OutlookTools {...props} />
      <span role="status">{statusText(props)}</span>
      <button type="button" class="main" onClick={save}>
        Save
      </button>
    </div>
  );
}
