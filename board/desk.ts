import { indexFor, inspectSchedule, type Verdict } from "../shared/checker/check-schedule.ts";
import type { DayIndex } from "../shared/checker/day-index.ts";
import { PlainWording } from "../shared/checker/plain-wording.ts";
import { refitShifts } from "../shared/formats/edited-schedule/refit.ts";
import type { Nurse, Visit } from "../shared/model/day.ts";
import { isolatedText } from "../shared/model/display-text.ts";
import { groupBy } from "../shared/model/lists.ts";
import { type PlacedVisit, type Placement, type PlannedShift, placedVisits } from "../shared/model/plan.ts";
import type { BoardData } from "../shared/report/board/data.ts";

/** Shifts are remembered by their visits, so that trying many moves stays quick. */
const MOST_REMEMBERED = 5000;

/** `null` leaves the visit out. */
export type Move = [visit: string, to: Placement | null];

/** The coordinator's work: what differs from the schedule as it was issued. */
export interface Edits {
  moves: Move[];
  pins: string[];
}

/** The schedule with some edits. A lane that they do not touch keeps its identity. */
export interface Layout {
  stops: Map<string, PlacedVisit>;
  /** By nurse. */
  lanes: Map<string, PlannedShift[]>;
  pins: Set<string>;
  moved: Set<string>;
}

export function shiftsIn({ lanes }: Layout): PlannedShift[] {
  return [...lanes.values()].flat();
}

/** Turns edits into whole schedules, as an edited workbook is read, and puts them to the checker. */
export class Desk {
  readonly index: DayIndex;
  readonly issued: Layout;
  private readonly data: BoardData;
  private readonly refitted = new Map<string, PlannedShift[]>();

  constructor(data: BoardData) {
    const { day, plan, heritage } = data;
    const worked = groupBy(plan.shifts, ({ nurse }) => nurse);
    this.data = data;
    this.index = indexFor(day, heritage, new PlainWording(day, isolatedText));
    this.issued = {
      stops: new Map(placedVisits(plan).map((stop) => [stop.visit, stop])),
      lanes: new Map(day.nurses.map(({ id }) => [id, worked.get(id) ?? []])),
      pins: new Set(heritage.pins),
      moved: new Set(),
    };
  }

  get unedited(): Edits {
    return { moves: [], pins: [...this.issued.pins] };
  }

  visit(id: string): Visit {
    return this.index.visits.get(id) as Visit;
  }

  /** The edits with further moves. One that puts a visit back where it was is no edit. */
  withMoves(edits: Edits, moves: Move[]): Edits {
    const isEdit = ([visit, to]: Move): boolean => {
      const was = this.issued.stops.get(visit);
      return was?.nurse !== to?.nurse || was?.start !== to?.start;
    };
    return { ...edits, moves: [...new Map([...edits.moves, ...moves])].filter(isEdit) };
  }

  layOut({ moves, pins }: Edits): Layout {
    return { ...this.moved(this.issued, moves), pins: new Set(pins), moved: new Set(moves.map(([visit]) => visit)) };
  }

  moved(layout: Layout, moves: Move[]): Layout {
    const [stops, lanes] = [new Map(layout.stops), new Map(layout.lanes)];
    const nurses = new Set(moves.flatMap(([visit, to]) => [stops.get(visit)?.nurse ?? [], to?.nurse ?? []].flat()));
    for (const [visit, to] of moves) {
      const { patient, minutes } = this.visit(visit);
      if (to) stops.set(visit, { visit, patient, nurse: to.nurse, start: to.start, end: to.start + minutes });
      else stops.delete(visit);
    }
    for (const nurse of nurses) {
      const candidates = [
        ...placedVisits({ shifts: lanes.get(nurse) ?? [] }).map(({ visit }) => visit),
        ...moves.map(([visit]) => visit),
      ];
      const own = [...new Set(candidates)]
        .flatMap((visit) => stops.get(visit) ?? [])
        .filter((stop) => stop.nurse === nurse);
      lanes.set(nurse, this.shiftsAround(nurse, own));
    }
    return { ...layout, stops, lanes };
  }

  /** With `only`, the shifts are those of these nurses. */
  judge(shifts: PlannedShift[], only?: Set<string>): Verdict {
    return inspectSchedule(this.index, { shifts }, only).verdict;
  }

  /** Why a visit cannot be moved, if it cannot. */
  lockOn(layout: Layout, id: string): string | undefined {
    const { past, calls } = this.index;
    if (past.calledOff.has(id)) return `It was ${past.calledOff.get(id)?.how}.`;
    const stops = calls.of(id).flatMap((visit) => layout.stops.get(visit.id) ?? []);
    if (stops.some(({ visit, start }) => past.holds(visit, start))) return "It has begun, so it stays as it is.";
    return stops.some(({ visit }) => layout.pins.has(visit)) ? "It is pinned. Unpin it to move it." : undefined;
  }

  /** What `publish`, `solve --start` and the bucket take. */
  fileOf(layout: Layout): object {
    const { day, heritage } = this.data;
    const { past } = this.index;
    const shifts = shiftsIn(layout).map((shift) => {
      const { visits, attempts } = past.apart(shift.visits);
      return { ...shift, visits, ...(attempts.length > 0 && { attempts }) };
    });
    const unassigned = day.visits.flatMap(({ id }) =>
      layout.stops.has(id) && !past.calledOff.has(id) ? [] : { visit: id },
    );
    return { version: 1, date: day.date, shifts, unassigned, ...heritage, pins: [...layout.pins] };
  }

  private shiftsAround(nurse: string, stops: PlacedVisit[]): PlannedShift[] {
    const visits = stops.map(({ nurse: _, ...stop }) => stop).sort((a, b) => a.start - b.start);
    const key = JSON.stringify([nurse, visits.map(({ visit, start }) => [visit, start])]);
    const round = { visits, typed: new Map(), original: this.issued.lanes.get(nurse) ?? [] };
    const shifts =
      this.refitted.get(key) ?? refitShifts(this.index, { nurse: this.index.nurses.get(nurse) as Nurse, ...round });
    if (this.refitted.size >= MOST_REMEMBERED) this.refitted.clear();
    this.refitted.set(key, shifts);
    return shifts;
  }
}
