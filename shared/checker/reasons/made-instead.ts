import type { Visit } from "../../model/day.ts";
import { groupBy } from "../../model/lists.ts";
import type { DayIndex } from "../day-index.ts";
import type { Wording } from "../wording.ts";
import type { Explanation } from "./explanation.ts";
import { demandOn } from "./links.ts";
import type { Obstacle } from "./obstacles.ts";
import { LARGEST_TRIAL, type Trials } from "./trials.ts";

/** Finds the visits that are made and that rule out a left-out group, through `whenBothMade` or `oneAtATime`. */
export class MadeInstead {
  private readonly index: DayIndex;
  private readonly trials: Trials;
  private readonly leftOut: Set<string>;
  private readonly madeFor: Map<string, Visit[]>;

  constructor(index: DayIndex, trials: Trials, leftOut: Set<string>) {
    this.index = index;
    this.trials = trials;
    this.leftOut = leftOut;
    const made = index.day.visits.filter(({ id }) => !leftOut.has(id));
    this.madeFor = groupBy(made, ({ patient }) => patient);
  }

  explain(group: string[]): Explanation | undefined {
    if (this.trials.isSpent) return undefined;
    return this.byLinks(group) ?? (this.trials.oneAtATime ? this.byOverlap(group) : undefined);
  }

  private byLinks(group: string[]): Explanation | undefined {
    const { trials, leftOut } = this;
    const isThere = (id: string): boolean => !leftOut.has(id) || group.includes(id);
    const isMade = (id: string): boolean => !leftOut.has(id);
    const chain = trials.reach(group, ({ first, second }) => isThere(first) && isThere(second)).filter(isMade);
    const partners = group.flatMap((id) => trials.linksOf(id).flatMap(({ first, second }) => [first, second]));
    const others = this.culprits(group, chain, partners.filter(isMade), "oneAtATime");
    if (!others) return undefined;
    const demand = demandOn(trials, [...group, ...others]);
    return { reason: "link", detail: `${cannotJoin(this.index.say, group, others)} ${demand}.`, conflictsWith: others };
  }

  private byOverlap(group: string[]): Explanation | undefined {
    const patients = [...new Set(group.map((id) => (this.index.visits.get(id) as Visit).patient))];
    const made = patients.flatMap((patient) => this.madeFor.get(patient) ?? []).map(({ id }) => id);
    const others = this.culprits(group, made, made);
    // If they would not fit with overlaps either, it is nurses that are lacking.
    if (!others || this.trials.areImpossible([...group, ...others], "oneAtATime")) return undefined;
    return {
      reason: "capacity",
      detail: `${cannotJoin(this.index.say, group, others)} without two calls on one patient overlapping${this.index.say.reference("rules.oneAtATime")}.`,
      conflictsWith: others,
    };
  }

  /** The call of one of the `suspects` that rules the group out, or else `all` if together they do. */
  private culprits(group: string[], all: string[], suspects: string[], lifted?: Obstacle): string[] | undefined {
    const { index, trials, leftOut } = this;
    const isSmall = (others: string[]): boolean => group.length + others.length <= LARGEST_TRIAL;
    const clashWith = (others: string[]): boolean => trials.areImpossible([...group, ...others], lifted);
    if (all.length === 0 || (isSmall(all) && !clashWith(all))) return undefined;
    const calls = [...new Set(suspects.map((id) => index.calls.of(id)))].map((call) =>
      call.map(({ id }) => id).filter((id) => !leftOut.has(id)),
    );
    // A visit that is made may itself be impossible on an empty day, as when another gives it a door for the break.
    return [...calls, all].find(
      (others) => isSmall(others) && !trials.isSpent && clashWith(others) && !trials.areImpossible(others, lifted),
    );
  }
}

function cannotJoin(say: Wording, group: string[], others: string[]): string {
  const made = `${say.visits(others)} ${others.length > 1 ? "are" : "is"} made`;
  return `${made}, and even on an otherwise empty day ${say.visits(group)} cannot be made as well`;
}
