import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Fault } from "../shared/checker/faults.ts";
import type { Nurse } from "../shared/model/day.ts";
import { placedVisits } from "../shared/model/plan.ts";
import type { BoardData } from "../shared/report/board/data.ts";
import { Chip } from "./chip.tsx";
import { Days } from "./days.tsx";
import { Desk, type Layout, shiftsIn, unedited } from "./desk.ts";
import { Figures } from "./figures.tsx";
import { useKeptFocus } from "./focus.ts";
import { Axis } from "./geometry.ts";
import { useHand } from "./hand.ts";
import { useInput } from "./input.ts";
import { Lanes, type Marker } from "./lanes.tsx";
import { Leftovers } from "./leftovers.tsx";
import { NursePanel } from "./nurse-panel.tsx";
import { inLaneOrder, useOutlook } from "./outlook.ts";
import { Cover, FaultList, HeldVisit, Help } from "./panel.tsx";
import { type Found, searcher } from "./search.ts";
import { isSame } from "./storage.ts";
import { Tools } from "./tools.tsx";
import { useUndoStack } from "./undo-stack.ts";

function download(name: string, content: object): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([`${JSON.stringify(content, null, 2)}\n`], { type: "application/json" }));
  link.download = name;
  link.click();
}

/** A visit that was moved also shows the faults of its nurse's day as a whole, and a late arrival from it. */
function faultsOn({ moved, stops, lanes }: Layout, faults: Fault[], id: string): Fault[] {
  const nurse = moved.has(id) ? stops.get(id)?.nurse : undefined;
  if (nurse === undefined) return faults.filter(({ visits }) => visits?.includes(id));
  const order = placedVisits({ shifts: lanes.get(nurse) ?? [] }).map(({ visit }) => visit);
  const next = order[order.indexOf(id) + 1];
  return faults.filter(({ rule, visits, ...about }) =>
    visits ? visits.includes(id) || (rule === "arrival" && visits.includes(next)) : about.nurse === nurse,
  );
}

function markerOf(layout: Layout, faults: Fault[], found: Found, picked: string | undefined): Marker {
  const messages = (own: Fault[]): string[] => own.map(({ message }) => message);
  return {
    visit: (id) => ({
      faults: messages(faultsOn(layout, faults, id)),
      pinned: layout.pins.has(id),
      moved: layout.moved.has(id),
      found: found.visits.has(id),
      picked: id === picked,
    }),
    nurse: (id) => ({
      faults: messages(faults.filter(({ nurse, visits }) => nurse === id && !visits)),
      found: found.nurses.has(id),
    }),
  };
}

export function App({ data }: { data: BoardData }): JSX.Element {
  const { day } = data;
  const [{ plain, issued, search, notes }] = useState(() => {
    const plain = new Desk(data);
    return { plain, issued: plain.judge(data.plan.shifts), search: searcher(plain.index), notes: new Map(data.notes) };
  });
  const [undoStack, outlook] = [useUndoStack(data), useOutlook()];
  const { edits } = undoStack;
  const isEdited = !isSame(edits, unedited(data));
  const desk = useMemo(() => (edits.asks ? new Desk(data, edits.asks) : plain), [JSON.stringify(edits.asks)]);
  const axis = useMemo(() => new Axis(desk.index.day, data.plan, outlook.perMinute), [desk, outlook.perMinute]);
  // The order is that of the day as it was issued, so that a lane stays where it is when its nurse is called in.
  const lanes = useMemo(
    () => inLaneOrder(day.nurses, outlook.order).map(({ id }) => desk.index.nurses.get(id) as Nurse),
    [desk, outlook.order],
  );
  const layout = useMemo(() => desk.layOut(edits), [edits]);
  const verdict = useMemo(() => (isEdited ? desk.judge(shiftsIn(layout)) : issued), [layout]);
  const hand = useHand(desk, axis, lanes, layout, undoStack);
  const [query, setQuery] = useState("");
  const found = useMemo(() => search(query), [query]);
  const marker = useMemo(
    () => markerOf(layout, verdict.faults, found, hand.visit),
    [layout, verdict, found, hand.visit],
  );
  const fileName = `schedule-${day.date}.json`;
  function save(): void {
    undoStack.save((newest) => {
      const own = new Desk(data, newest.asks);
      download(fileName, own.fileOf(own.layOut(newest)));
    });
  }
  useInput({ lanes, axis, outlook, hand, undoStack, save });
  useKeptFocus({ visit: hand.visit, name: hand.nurse });

  const tray = verdict.leftOut.filter((id) => !layout.stops.has(id));
  const wanted = day.visits.length - (desk.index.past.facts?.cancelled.length ?? 0) - desk.cancelled.size;
  const uncovered = desk.uncovered(layout);
  const [held, common] = [hand.visit, { desk, undoStack, layout }];
  return (
    <>
      <Days data={data} />
      <Tools
        undoStack={undoStack}
        outlook={outlook}
        axis={axis}
        isEdited={isEdited}
        faultCount={verdict.faults.length}
        fileName={fileName}
        query={query}
        found={found}
        onQuery={setQuery}
        save={save}
      />
      <Figures day={day} wanted={wanted} uncovered={uncovered.length} issued={issued} edited={verdict} />
      <aside class="card panel" tabIndex={-1}>
        {held !== undefined ? (
          <HeldVisit
            {...common}
            lanes={lanes}
            hand={hand}
            id={held}
            faults={faultsOn(layout, verdict.faults, held)}
            notes={notes.get(held) ?? []}
          />
        ) : hand.nurse !== undefined ? (
          <NursePanel key={hand.nurse} {...common} lanes={lanes} verdict={verdict} hand={hand} id={hand.nurse} />
        ) : (
          <>
            <Leftovers {...common} data={data} />
            {(verdict.faults.length > 0 || uncovered.length === 0) && <FaultList faults={verdict.faults} />}
            <Cover desk={desk} visits={uncovered} />
            <Help {...common} />
          </>
        )}
        <p class="unseen" aria-live="polite">
          {hand.aim && desk.placementText(hand.aim)}
        </p>
      </aside>
      <section class={`card tray${hand.aim === null ? " aimed" : ""}`}>
        <h2>Left out</h2>
        {tray.length === 0 && <span class="muted">None. Drop a visit here to leave it out.</span>}
        {tray.map((id) => (
          <Chip key={id} desk={desk} id={id} marks={marker.visit(id)} />
        ))}
      </section>
      <Lanes desk={desk} axis={axis} lanes={lanes} layout={layout} hand={hand} marker={marker} />
    </>
  );
}
