import type { Link, Visit } from "../../model/day.ts";
import type { DayIndex } from "../day-index.ts";
import { eligibleNurses } from "./eligible.ts";
import { type Obstacle, obstaclesOf } from "./obstacles.ts";
import { type Member, Trial } from "./together.ts";

/** Shared among a day's trials, so that explaining stays quick however many visits are left out. */
const SEARCH_STEPS = 100_000;
const LEAST_STEPS_EACH = 20;
/** More visits than this are tried only in parts. */
export const LARGEST_TRIAL = 10;

/** Asks whether a few visits could be made together on an otherwise empty day. */
export class Trials {
  readonly oneAtATime: boolean;
  readonly index: DayIndex;
  private readonly obstacles: Obstacle[];
  private readonly links = new Map<string, Link[]>();
  private readonly members = new Map<string, Member>();
  private spare = SEARCH_STEPS;

  constructor(index: DayIndex) {
    this.index = index;
    this.obstacles = obstaclesOf(index.day);
    this.oneAtATime = index.day.rules.oneAtATime ?? false;
    for (const link of index.day.links) {
      for (const id of [link.first, link.second]) this.links.get(id)?.push(link) ?? this.links.set(id, [link]);
    }
  }

  get isSpent(): boolean {
    return this.spare < 2 * LEAST_STEPS_EACH;
  }

  linksOf(id: string): Link[] {
    return this.links.get(id) ?? [];
  }

  linksAmong(ids: string[]): Link[] {
    const members = new Set(ids);
    return ids.flatMap((id) => this.linksOf(id).filter(({ first, second }) => first === id && members.has(second)));
  }

  /** These visits, and those that the links which `follows` picks join to them, directly or through others. */
  reach(ids: string[], follows: (link: Link) => boolean): string[] {
    const reached = new Set(ids);
    for (const id of reached) {
      for (const { first, second } of this.linksOf(id).filter(follows)) reached.add(first).add(second);
    }
    return [...reached];
  }

  /** True only if that is proved. */
  areImpossible(ids: string[], lifted?: Obstacle): boolean {
    const steps = Math.max(LEAST_STEPS_EACH, this.spare / 2);
    const members = ids.map((id) => this.memberOf(id));
    const trial = new Trial(this.index, members, this.linksAmong(ids), steps, lifted);
    const impossible = trial.provesImpossible();
    this.spare -= steps - trial.steps;
    return impossible;
  }

  /** For visits that are impossible together: the first rule without which they would not be. */
  obstacleTo(ids: string[]): Obstacle | undefined {
    return this.obstacles.find((obstacle) => !this.isSpent && !this.areImpossible(ids, obstacle) && !this.isSpent);
  }

  private memberOf(id: string): Member {
    const visit = this.index.visits.get(id) as Visit;
    const member = this.members.get(id) ?? { visit, eligible: new Set(eligibleNurses(this.index, visit)) };
    this.members.set(id, member);
    return member;
  }
}
