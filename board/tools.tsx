import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { counted } from "../shared/model/display-text.ts";
import type { Found } from "./search.ts";
import type { UndoStack } from "./undo-stack.ts";

interface ToolsProps {
  undoStack: UndoStack;
  faultCount: number;
  query: string;
  found: Found;
  onQuery(query: string): void;
  save(): void;
}

function statusText({ undoStack: { edits, isSaved, isStored, undo }, faultCount }: ToolsProps): string {
  const changes = edits.moves.length > 0 ? `${counted(edits.moves.length, "visit")} changed` : "No visit changed";
  const faults = faultCount > 0 ? `, ${counted(faultCount, "fault")}` : "";
  if (!isSaved) return `${changes}${faults}. Not saved${isStored ? "" : ", and this browser will forget it"}.`;
  if (edits.moves.length === 0 && !undo) return `${changes}${faults}.`;
  return `${changes}${faults}. Saved. ${faultCount > 0 ? "Mend the faults before you publish" : "To send it out, upload or publish"} the file.`;
}

export function Tools(props: ToolsProps): JSX.Element {
  const { undoStack, query, found, onQuery, save } = props;
  const count = found.visits.size + found.nurses.size;
  useEffect(() => document.querySelector(".found")?.scrollIntoView({ block: "center", inline: "center" }), [found]);
  function goToFirst({ key }: KeyboardEvent): void {
    if (key === "Enter") document.querySelector<HTMLElement>(".visit.found, .who.found + .track .visit")?.focus();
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
      <span role="status">{statusText(props)}</span>
      <button type="button" class="main" onClick={save}>
        Save
      </button>
    </div>
  );
}
