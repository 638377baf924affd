import type { Day, Link } from "../../model/day.ts";
import { type PlacedVisit, placedVisits } from "../../model/plan.ts";
import { linkedWindows, withoutStarts } from "../../model/window-sets.ts";
import type { Commitments } from "../options.ts";
import type { Indices } from "./commitments.ts";
import type { Problem } from "./problem.ts";

/** The visits that a day under way has taken out of the solver's hands, and what they demand of the others. */
export class FixedVisits {
  /** The links between visits that are still to be planned. */
  readonly openLinks: Link[];
  /** The visits that must be made, because a started one may not be made without them. */
  readonly owed = new Set<number>();
  private readonly links: Link[];
  private readonly started: Map<string, PlacedVisit>;
  /** Those that have started, and those that are called off. */
  private readonly settled: Set<string>;

  constructor(day: Day, commitments?: Commitments) {
    const { missed = [], cancelled = [] } = commitments?.facts ?? {};
    const calledOff = new Set([...missed, ...cancelled].map(({ visit }) => visit));
    const stops = placedVisits({ shifts: commitments?.outsets.flatMap(({ started }) => started) ?? [] });
    this.started = new Map(stops.filter(({ visit }) => !calledOff.has(visit)).map((stop) => [stop.visit, stop]));
    this.settled = new Set([...calledOff, ...this.started.keys()]);
    this.links = day.links;
    this.openLinks = day.links.filter(({ first, second }) => !this.settled.has(first) && !this.settled.has(second));
  }

  applyTo(problem: Problem, indices: Indices): void {
    for (const stop of this.started.values()) this.holdPatient(problem, indices, stop);
    for (const link of this.links) this.holdLinked(problem, indices, link);
    const settled = new Set([...this.settled].flatMap((id) => indices.visit.get(id) ?? []));
    for (const visit of settled) problem.windows[visit] = [];
    problem.rivals = problem.rivals.map((own, visit) =>
      settled.has(visit) ? [] : own.filter((other) => !settled.has(other)),
    );
    problem.settledCount = settled.size;
  }

  private holdPatient(problem: Problem, indices: Indices, { visit: id, nurse, start, end }: PlacedVisit): void {
    const { windows, minutes, patientOf, nurses } = problem;
    const visit = indices.visit.get(id) as number;
    problem.newness[patientOf[visit] * nurses.length + (indices.nurse.get(nurse) as number)] = 0;
    for (const rival of problem.rivals[visit])
      windows[rival] = withoutStarts(windows[rival], start - minutes[rival], end);
  }

  private holdLinked({ windows, assignmentCost, nurses }: Problem, indices: Indices, link: Link): void {
    const stop = this.started.get(link.first) ?? this.started.get(link.second);
    const id = stop?.visit === link.first ? link.second : link.first;
    if (!stop || this.settled.has(id)) return;
    const [visit, theirs] = [indices.visit.get(id) as number, indices.nurse.get(stop.nurse)];
    windows[visit] = linkedWindows(windows[visit], link, id, stop.start);
    for (const nurse of nurses.keys())
      if (link.nurse === (nurse === theirs ? "different" : "same"))
        assignmentCost[visit * nurses.length + nurse] = Infinity;
    if (!link.whenBothMade) this.owed.add(visit);
  }
}
