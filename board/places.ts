import type { Verdict } from "../shared/checker/check-schedule.ts";
import type { Fault } from "../shared/checker/faults.ts";
import { countable } from "../shared/checker/passage.ts";
import { allowedStarts } from "../shared/checker/reasons/eligible.ts";
import { matchBreaches } from "../shared/checker/rules/visit.ts";
import { mayServe } from "../shared/model/barriers.ts";
import { type Nurse, TERMS, type Terms, type Visit, type Window } from "../shared/model/day.ts";
import type { Placement } from "../shared/model/plan.ts";
import { minutesOutside, withoutStarts } from "../shared/model/window-sets.ts";
import { Neighbourhood } from "../shared/planning/advice/neighbourhood.ts";
import { type Desk, type Layout, type Move, shiftsIn } from "./desk.ts";
import { Room } from "./room.ts";

const MOST_TRIALS_PER_NURSE = 6;

/** Somewhere that a visit can go without a new fault. */
export interface Place extends Placement {
  /** Of the visit, the rest of its call, and the visits that make way. */
  moves: Move[];
  /** What it adds to the objective, and to each term. */
  cost: number;
  change: Terms;
}

/** The best place with one nurse, or why there is none. */
export type Answer = { nurse: string } & ({ place: Place } | { whyNot: string } | { isOffDuty: true });

function nameOfFault({ rule, nurse, shift, visits }: Fault): string {
  return JSON.stringify([rule, nurse, shift, visits]);
}

/** Tries one visit, and with it the rest of its call, in every lane. */
export class PlaceFinder {
  private readonly desk: Desk;
  private readonly layout: Layout;
  private readonly visit: Visit;
  private readonly partners: Visit[];
  /** The starts that the visit's windows, and the patient's other calls, leave it. */
  private readonly windows: Window[];
  /** By visit: those whose times or nurses a rule sets against its own. */
  private readonly related = new Map<string, string[]>();

  constructor(desk: Desk, layout: Layout, id: string) {
    const { index } = desk;
    const call = index.calls.of(id);
    this.desk = desk;
    this.layout = layout;
    this.visit = desk.visit(id);
    this.partners = call.filter((visit) => visit.id !== id);
    const stays = (other: string): boolean => !call.includes(desk.visit(other)) && !index.past.calledOff.has(other);
    this.windows = allowedStarts(new Neighbourhood(index, shiftsIn(layout)).confined(this.visit, stays));
  }

  answerFor(nurse: Nurse): Answer {
    const { visit, layout } = this;
    const room = new Room(this.desk, layout, nurse, visit);
    const windows = room.onDuty(this.whileThere(nurse, visit, this.windows));
    const obstacle = this.obstacleFor(nurse);
    if (obstacle) return { nurse: nurse.id, whyNot: obstacle };
    if (windows.length === 0) return { nurse: nurse.id, isOffDuty: true };
    const current = layout.stops.get(visit.id);
    const starts = [
      ...(current ? [current.start] : []),
      ...room.likelyStarts(windows, visit.preferred?.[0] ?? current?.start),
    ];
    const trials = [...new Set(starts)]
      .filter(
        (start) => minutesOutside(windows, start) === 0 && !(current?.nurse === nurse.id && current.start === start),
      )
      .flatMap((start) => this.withRoomAt(room, start) ?? [])
      .sort((a, b) => a.moves.length - b.moves.length)
      .slice(0, MOST_TRIALS_PER_NURSE)
      .map((trial) => ({ ...trial, ...this.tryOut(trial.moves) }))
      .sort((a, b) => a.faults.length - b.faults.length || a.cost - b.cost);
    if (trials.length === 0)
      return { nurse: nurse.id, whyNot: this.noRoomSentence(nurse, current?.nurse === nurse.id) };
    const { faults, ...place } = trials[0];
    return faults.length > 0 ? { nurse: nurse.id, whyNot: faults[0].message } : { nurse: nurse.id, place };
  }

  /** A drop exactly here, fit or not. The rest of the call keeps its nurses, or gets those who are free. */
  movesTo(to: Placement | null): Move[] {
    if (!to) return [this.visit, ...this.partners].map(({ id }) => [id, null]);
    const { stops } = this.layout;
    // In a partner's lane only the time changes.
    const isPartners = this.partners.some(({ id }) => stops.get(id)?.nurse === to.nurse);
    const moves: Move[] = [
      [this.visit.id, { ...to, nurse: (isPartners && stops.get(this.visit.id)?.nurse) || to.nurse }],
    ];
    for (const partner of this.partners) {
      const nurse = stops.get(partner.id)?.nurse ?? this.freeRoom(partner, to.start, moves)?.nurse.id;
      if (nurse !== undefined) moves.push([partner.id, { nurse, start: to.start }]);
    }
    return moves;
  }

  /** The starts in these windows that keep clear of the times for which the nurse is marked away, with the drives. */
  private whileThere(nurse: Nurse, visit: Visit, windows: Window[]): Window[] {
    const { desk } = this;
    const { index } = desk;
    return desk.timesAway("nurse", nurse.id).reduce((left, { start, end }) => {
      const kept = [...this.layout.stops.values()]
        .filter((stop) => stop.nurse === nurse.id && stop.visit !== visit.id && !desk.needsCover(stop))
        .sort((a, b) => a.start - b.start);
      const [before, after] = [kept.findLast((stop) => stop.start < start), kept.find((stop) => stop.start >= end)];
      const [from, to] = index.basesOf(nurse, nurse.shifts[0]);
      const door = index.placeOf(visit);
      const there = index.drive(nurse, before ? index.placeOf(desk.visit(before.visit)) : from, door);
      const onward = index.drive(nurse, door, after ? index.placeOf(desk.visit(after.visit)) : to);
      return withoutStarts(left, start - countable(onward) - visit.minutes, end + countable(there));
    }, windows);
  }

  private obstacleFor(nurse: Nurse): string | undefined {
    const { index } = this.desk;
    const who = index.say.nurse(nurse.id);
    const [barrier] = matchBreaches(index, nurse, this.visit);
    if (index.past.absent.has(nurse.id)) return `${who} is absent.`;
    if (barrier) return barrier[1];
    if (this.partners.some(({ id }) => this.layout.stops.get(id)?.nurse === nurse.id))
      return `${who} is on this call already.`;
    if (this.windows.every(([, to]) => to < index.past.now))
      return "No start is left that keeps its window and the patient's other visits.";
    if (this.windows.length > 0 && this.whileThere(nurse, this.visit, this.windows).length === 0)
      return `${who} is away.`;
    return this.desk.limits.bar(nurse.id, this.windows, this.visit.minutes);
  }

  private noRoomSentence(nurse: Nurse, isOwn: boolean): string {
    const both = this.partners.length > 0 ? " at a time that suits a second nurse too" : "";
    return `${this.desk.index.say.nurse(nurse.id)} has no ${isOwn ? "other " : ""}gap for it${both}.`;
  }

  /** A nurse who has room for another half of the call and none of these moves: preferred, else known, else nearest. */
  private freeRoom(partner: Visit, start: number, moves: Move[]): Room | undefined {
    const { desk, layout } = this;
    const { index } = desk;
    const isTaken = ({ id }: Nurse): boolean => index.past.absent.has(id) || moves.some(([, to]) => to?.nurse === id);
    const liking = ({ nurse: { id } }: Room): number =>
      partner.preferredNurses.includes(id) ? 2 : Number(index.patientOf(partner).knownNurses?.includes(id) ?? false);
    return index.day.nurses
      .filter((nurse) => !isTaken(nurse) && mayServe(nurse, partner, index.patientOf(partner)))
      .map((nurse) => new Room(desk, layout, nurse, partner))
      .filter(
        (room) =>
          room.onDuty(this.whileThere(room.nurse, partner, [[start, start]])).length > 0 &&
          room.nudgesFor(start)?.length === 0,
      )
      .sort((a, b) => liking(b) - liking(a) || a.detourAt(start) - b.detourAt(start))[0];
  }

  private withRoomAt(room: Room, start: number): Omit<Place, "cost" | "change"> | undefined {
    if (!room.nudgesFor(start)) return undefined;
    const { desk, layout } = this;
    const call = this.movesTo({ nurse: room.nurse.id, start });
    const nudges = call.map(([id, to]) =>
      new Room(desk, layout, desk.index.nurses.get(to?.nurse ?? "") as Nurse, desk.visit(id)).nudgesFor(start),
    );
    if (call.length <= this.partners.length || nudges.includes(undefined)) return undefined;
    const moves = [...call, ...nudges.flatMap((own) => own ?? [])];
    const losesCover = ([visit, to]: Move): boolean =>
      to !== null &&
      desk.needsCover({ visit, ...to, end: to.start + desk.visit(visit).minutes }) &&
      !desk.needsCover(layout.stops.get(visit));
    return moves.some(losesCover) ? undefined : { nurse: room.nurse.id, start, moves };
  }

  private relatedTo(id: string): string[] {
    const { visits, links } = this.desk.index.day;
    const { patient } = this.desk.visit(id);
    const related = this.related.get(id) ?? [
      ...visits.filter((visit) => visit.patient === patient).map((visit) => visit.id),
      ...links.flatMap(({ first, second }) => (first === id || second === id ? [first, second] : [])),
    ];
    this.related.set(id, related);
    return related;
  }

  /** The checker sees only the lanes that the moves bear on. What it misses of the others, it misses before and after. */
  private tryOut(moves: Move[]): { faults: Fault[]; cost: number; change: Terms } {
    const { desk, layout } = this;
    const after = desk.moved(layout, moves);
    const visits = moves.flatMap(([id]) => this.relatedTo(id));
    const nurses = new Set([layout, after].flatMap(({ stops }) => visits.flatMap((id) => stops.get(id)?.nurse ?? [])));
    const judged = ({ lanes }: Layout): Verdict =>
      desk.judge(
        [...nurses].flatMap((nurse) => lanes.get(nurse) ?? []),
        nurses,
      );
    const [was, is] = [judged(layout), judged(after)];
    const isMoved = ({ visits = [] }: Fault): boolean => visits.includes(this.visit.id);
    const known = new Set(was.faults.filter((fault) => !isMoved(fault)).map(nameOfFault));
    return {
      faults: is.faults.filter((fault) => !known.has(nameOfFault(fault))),
      cost: is.objective - was.objective,
      change: Object.fromEntries(TERMS.map((term) => [term, is.terms[term] - was.terms[term]])) as Terms,
    };
  }
}
