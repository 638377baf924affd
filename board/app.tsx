import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Fault } from "../shared/checker/faults.ts";
import { placedVisits } from "../shared/model/plan.ts";
import type { BoardData } from "../shared/report/board/data.ts";
import { Chip } from "./chip.tsx";
import { Desk, type Layout, shiftsIn } from "./desk.ts";
import { Figures } from "./figures.tsx";
import { Axis } from "./geometry.ts";
import { useHand } from "./hand.ts";
import { useInput } from "./input.ts";
import { Lanes, type Marker } from "./lanes.tsx";
import { FaultList, HeldVisit, Help } from "./panel.tsx";
import { type Found, searcher } from "./search.ts";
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
  const [{ desk, axis, issued, search, notes }] = useState(() => {
    const desk = new Desk(data);
    return {
      desk,
      axis: new Axis(day, data.plan),
      issued: desk.judge(data.plan.shifts),
      search: searcher(desk.index),
      notes: new Map(data.notes),
    };
  });
  const undoStack = useUndoStack(desk, data.key);
  const layout = useMemo(() => desk.layOut(undoStack.edits), [undoStack.edits]);
  const verdict = useMemo(() => (layout.moved.size > 0 ? desk.judge(shiftsIn(layout)) : issued), [layout]);
  const hand = useHand(desk, axis, layout, undoStack);
  const [query, setQuery] = useState("");
  const found = useMemo(() => search(query), [query]);
  const marker = useMemo(
    () => markerOf(layout, verdict.faults, found, hand.visit),
    [layout, verdict, found, hand.visit],
  );
  function save(): void {
    download(`schedule-${day.date}.json`, desk.fileOf(layout));
    undoStack.markSaved();
  }
  useInput({ day, axis, hand, undoStack, save });

  const tray = verdict.leftOut.filter((id) => !layout.stops.has(id));
  const wanted = day.visits.length - (desk.index.past.facts?.cancelled.length ?? 0);
  const held = hand.visit;
  return (
    <>
      <Tools
        undoStack={undoStack}
        faultCount={verdict.faults.length}
        query={query}
        found={found}
        onQuery={setQuery}
        save={save}
      />
      <Figures day={day} wanted={wanted} issued={issued} edited={verdict} />
      <section class={`card tray${hand.aim === null ? " aimed" : ""}`}>
        <h2>Left out</h2>
        {tray.length === 0 && <span class="muted">None. Drop a visit here to leave it out.</span>}
        {tray.map((id) => (
          <Chip key={id} desk={desk} id={id} marks={marker.visit(id)} />
        ))}
      </section>
      <Lanes desk={desk} axis={axis} layout={layout} hand={hand} marker={marker} />
      <aside class="card panel">
        {held === undefined ? (
          <>
            <FaultList faults={verdict.faults} />
            <Help desk={desk} layout={layout} />
          </>
        ) : (
          <HeldVisit
            desk={desk}
            layout={layout}
            hand={hand}
            id={held}
            faults={faultsOn(layout, verdict.faults, held)}
            notes={notes.get(held) ?? []}
          />
        )}
        <p class="unseen" aria-live="polite">
          {hand.aim && `${desk.index.say.nurse(hand.aim.nurse)} at ${desk.index.say.time(hand.aim.start)}`}
        </p>
      </aside>
    </>
  );
}
