import { indexFor, inspectSchedule, type Verdict } from "../shared/checker/check-schedule.ts";
import type { DayIndex } from "../shared/checker/day-index.ts";
import { overlaps } from "../shared/checker/faults.ts";
import { PlainWording } from "../shared/checker/plain-wording.ts";
import { refitShifts } from "../shared/formats/edited-schedule/refit.ts";
import type { Nurse, Visit } from "../shared/model/day.ts";
import { isolatedText } from "../shared/model/display-text.ts";
import { packIssued, unpackIssued } from "../shared/model/issued.ts";
import { groupBy } from "../shared/model/lists.ts";
import {
  type Interval,
  type PlacedVisit,
  type Placement,
  type Plan,
  type PlannedShift,
  placedVisits,
} from "../shared/model/plan.ts";
import type { Schedule } from "../shared/model/schedule.ts";
import { renumbered } from "../shared/planning/revise/changed-file.ts";
import type { BoardData } from "../shared/report/board/data.ts";
import { type Ask, askedOptions, dayWith, type Role, timeAway } from "./asks.ts";
import { WeeklyLimits } from "./weekly-limits.ts";

/** Shifts are remembered by their visits, so that trying many moves stays quick. */
const MOST_REMEMBERED = 5000;

/** `null` leaves the visit out. */
export type Move = [visit: string, to: Placement | null];

/** The coordinator's work: what differs from the schedule as it was issued. */
export interface Edits {
  moves: Move[];
  pins: string[];
  asks?: Ask[];
}

export function unedited({ heritage }: BoardData): Edits {
  return { moves: [], pins: heritage.pins ?? [] };
}

export function withAsk({ asks = [], ...edits }: Edits, ask: Ask): Edits {
  return { ...edits, asks: [...asks.filter((other) => JSON.stringify(other) !== JSON.stringify(ask)), ask] };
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
  readonly data: BoardData;
  readonly asks: Ask[];
  readonly limits: WeeklyLimits;
  /** The schedule as it was issued, in the shifts that the asks make. */
  readonly issued: Layout;
  /** The visits of patients who are marked away. */
  readonly cancelled: Set<string>;
  private readonly refitted = new Map<string, PlannedShift[]>();

  constructor(data: BoardData, asks: Ask[] = []) {
    const { plan, heritage } = data;
    const day = dayWith(data, asks);
    const inNewShifts = (issued: Plan): Plan =>
      asks.some(({ kind }) => kind === "hours")
        ? renumbered(day, { ...issued, facts: heritage.facts } as Schedule)
        : issued;
    const record = unpackIssued(heritage.asIssued);
    const asIssued = record && packIssued(inNewShifts(record));
    const worked = groupBy(inNewShifts(plan).shifts, ({ nurse }) => nurse);
    this.data = data;
    this.asks = asks;
    this.index = indexFor(day, { ...heritage, asIssued }, new PlainWording(day, isolatedText));
    this.limits = new WeeklyLimits(this.index, data);
    this.issued = {
      stops: new Map(placedVisits(plan).map((stop) => [stop.visit, stop])),
      lanes: new Map(day.nurses.map(({ id }) => [id, worked.get(id) ?? []])),
      pins: new Set(heritage.pins),
      moved: new Set(),
    };
    this.cancelled = new Set(day.visits.filter((visit) => this.findsPatientAway(visit)).map(({ id }) => id));
  }

  asksOf(role: Role, id: string): Ask[] {
    return this.asks.filter((ask) => ask.role === role && ask.id === id);
  }

  timesAway(role: Role, id: string): Interval[] {
    return this.asksOf(role, id).flatMap((ask) => (ask.kind === "away" ? timeAway(ask) : []));
  }

  /** Whether the visit is still to come, and its nurse is marked away then. */
  needsCover(stop: PlacedVisit | undefined): boolean {
    if (!stop || this.index.past.holds(stop.visit, stop.start)) return false;
    return this.timesAway("nurse", stop.nurse).some((away) => overlaps(away, stop));
  }

  uncovered({ stops }: Layout): string[] {
    return [...stops.values()].filter((stop) => this.needsCover(stop)).map(({ visit }) => visit);
  }

  /** Gives these visits to one nurse at their own times, but for those that are locked or that the nurse is on already. */
  handedTo(layout: Layout, visits: string[], nurse: string): Move[] {
    const isOn = (id: string): boolean =>
      this.index.calls.of(id).some((other) => layout.stops.get(other.id)?.nurse === nurse);
    return visits.flatMap((id): Move[] => {
      const start = layout.stops.get(id)?.start;
      return start === undefined || this.lockOn(layout, id) || isOn(id) ? [] : [[id, { nurse, start }]];
    });
  }

  placementText(at: Placement | null | undefined): string {
    return at ? `${this.index.say.nurse(at.nurse)} at ${this.index.say.time(at.start)}` : "left out";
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

  layOut(edits: Edits): Layout {
    const moves = edits.moves.filter(([visit]) => !this.cancelled.has(visit));
    const layout = this.moved(this.issued, [...moves, ...[...this.cancelled].map((visit): Move => [visit, null])]);
    return { ...layout, pins: new Set(edits.pins), moved: new Set(moves.map(([visit]) => visit)) };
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
    const { verdict } = inspectSchedule(this.index, { shifts }, only);
    return { ...verdict, faults: verdict.faults.map((fault) => this.limits.withCause(fault, shifts)) };
  }

  /** Why a visit cannot be moved, if it cannot. */
  lockOn(layout: Layout, id: string): string | undefined {
    const { past, calls } = this.index;
    if (past.calledOff.has(id)) return `It was ${past.calledOff.get(id)?.how}.`;
    if (this.cancelled.has(id)) return "The patient is away, so it will be cancelled.";
    const stops = calls.of(id).flatMap((visit) => layout.stops.get(visit.id) ?? []);
    if (stops.some(({ visit, start }) => past.holds(visit, start))) return "It has begun, so it stays as it is.";
    return stops.some(({ visit }) => layout.pins.has(visit)) ? "It is pinned. Unpin it to move it." : undefined;
  }

  /** What `revise`, `publish`, `solve --start` and the bucket take. */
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
    const asks = this.asks.length > 0 && { asks: askedOptions(this.data, this.asks) };
    return { version: 1, date: day.date, shifts, unassigned, ...heritage, pins: [...layout.pins], ...asks };
  }

  /** It goes by the time that the patient was told, as a revision does. */
  private findsPatientAway({ id, patient, minutes, startWindows, preferred, planned }: Visit): boolean {
    const { past } = this.index;
    const start = this.issued.stops.get(id)?.start;
    if (past.calledOff.has(id) || (start !== undefined && past.holds(id, start))) return false;
    const usual = start ?? planned?.start ?? preferred?.[0] ?? startWindows[0][0];
    return this.timesAway("patient", patient).some((away) => overlaps(away, { start: usual, end: usual + minutes }));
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
