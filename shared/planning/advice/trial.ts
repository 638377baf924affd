import type { DayIndex } from "../../checker/day-index.ts";
import type { Day, Nurse, Patient, Visit } from "../../model/day.ts";
import { type PlannedShift, placementsOf } from "../../model/plan.ts";
import { clock } from "../../solver/effort.ts";
import type { Commitments } from "../../solver/options.ts";
import { planOf, toursOf } from "../../solver/plans.ts";
import { compile } from "../../solver/problem/compile.ts";
import { movableVisits } from "../../solver/problem/problem.ts";
import { Random } from "../../solver/search/random.ts";
import { Search } from "../../solver/search/search.ts";
import { loosenedLink, loosenedNurse, loosenedVisit, SLACK_WEIGHTS, type Slack, withoutWishes } from "./loosen.ts";
import { barriersBetween, type Neighbourhood } from "./neighbourhood.ts";

/** Steps that shrink what a trial takes of its slack, and the minutes of slack that the first of them may give back. */
const SHRINKING_STEPS = 250;
const FIRST_HEAT_MINUTES = 5;

/** A schedule, as far as trials need it. */
export interface Setting {
  index: DayIndex;
  shifts: PlannedShift[];
  neighbourhood: Neighbourhood;
  /** For a day under way. */
  commitments?: Commitments;
  until: number;
}

/** Tries to fit some visits into the days of a few nurses, under looser rules. The other nurses' days stay as they are. */
export class Trial {
  /** The shifts that stay. */
  readonly others: PlannedShift[];
  private readonly setting: Setting;
  private readonly wanted: Visit[];
  private readonly nurses: Nurse[];
  private readonly own: PlannedShift[];
  private readonly commitments: Commitments | undefined;
  /** The ids of the visits that are free to move, the wanted ones among them. */
  private readonly movable: Set<string>;
  private readonly started: Visit[];

  constructor(setting: Setting, wanted: Visit[]) {
    const { index, shifts, neighbourhood, commitments } = setting;
    const present = index.day.nurses.filter(({ id }) => !index.past.absent.has(id));
    this.setting = setting;
    this.wanted = wanted;
    this.nurses = neighbourhood.nursesFor(wanted, present);
    const takesPart = ({ nurse }: { nurse: string }): boolean => this.nurses.some(({ id }) => id === nurse);
    this.own = shifts.filter(takesPart);
    this.others = shifts.filter((shift) => !takesPart(shift));
    const outsets = commitments?.outsets.filter(takesPart) ?? [];
    this.commitments = commitments && { ...commitments, outsets, earlier: { shifts: [] }, changeWeight: 0 };
    const begun = placementsOf({ shifts: outsets.flatMap(({ started }) => started) });
    const planned = [...placementsOf({ shifts: this.own }).keys()];
    this.movable = new Set([...planned.filter((id) => !begun.has(id)), ...wanted.map(({ id }) => id)]);
    this.started = [...begun.keys()].map((id) => index.visits.get(id) as Visit);
  }

  /** New shifts for its nurses that make the wanted visits beside all of their own, if it finds any. */
  run(slack: Slack): PlannedShift[] | undefined {
    const day = this.loosenedDay(slack);
    const problem = compile(day, Infinity, this.commitments);
    if (movableVisits(problem).length < this.movable.size) return undefined;
    const search = new Search(problem, new Random(1));
    search.resume(toursOf(day, problem, { shifts: this.own }, this.commitments));
    search.complete(this.setting.until);
    if (search.bestSolution().leftOut > 0) return undefined;
    const heat = (FIRST_HEAT_MINUTES * SLACK_WEIGHTS.visitTiming) / SLACK_WEIGHTS.travel;
    for (let step = SHRINKING_STEPS; step > 0 && clock() < this.setting.until; step--)
      search.step(heat * (step / SHRINKING_STEPS) ** 3);
    return planOf(day, problem, search.bestSolution().tours, this.commitments).shifts;
  }

  private loosenedDay(slack: Slack): Day {
    const { index, neighbourhood } = this.setting;
    const { movable } = this;
    const isWanted = (id: string): boolean => this.wanted.some((visit) => visit.id === id);
    const open = [...movable]
      .map((id) => index.visits.get(id) as Visit)
      .map((visit) => (isWanted(visit.id) ? loosenedVisit(visit, slack, this.suitedTo(visit)) : withoutWishes(visit)))
      .map((visit) => ({ ...neighbourhood.confined(visit, (id) => !movable.has(id)), priority: 1 }));
    const visits = [...open, ...this.started.map(withoutWishes)];
    const ids = new Set(visits.map(({ id }) => id));
    const patients = [...new Set(visits.map((visit) => index.patientOf(visit)))];
    const isFreed = (patient: string): boolean =>
      slack.anyNurse === true && this.wanted.some((visit) => visit.patient === patient);
    const nurses = [...this.nurses.map((nurse) => loosenedNurse(index.day, nurse, slack)), ...this.hires(slack)];
    return {
      ...index.day,
      weights: SLACK_WEIGHTS,
      nurses: nurses.map((nurse) => ({ ...nurse, refuses: nurse.refuses.filter((id) => !isFreed(id)) })),
      patients: patients.map(
        (patient): Patient => ({
          ...patient,
          knownNurses: [],
          ...(isFreed(patient.id) && { languages: [], refuses: [] }),
        }),
      ),
      visits,
      links: index.day.links
        .filter(({ first, second }) => ids.has(first) && ids.has(second))
        .map((link) => (isWanted(link.first) || isWanted(link.second) ? loosenedLink(link, slack) : link)),
    };
  }

  /** A nurse who is added has the hours that are needed, and no more than the day's limit on work allows. */
  private hires({ hires = [], work = 0 }: Slack): Nurse[] {
    const limit = this.setting.index.day.rules.maxWorkMinutes;
    return hires.map((nurse) =>
      limit === undefined ? nurse : { ...nurse, contractMinutes: limit, maxWorkMinutes: limit + work },
    );
  }

  private suitedTo(visit: Visit): string[] {
    const barriers = this.nurses.map((nurse) => barriersBetween(this.setting.index, nurse, visit));
    return this.nurses.filter((_, at) => barriers[at] === Math.min(...barriers)).map(({ id }) => id);
  }
}
