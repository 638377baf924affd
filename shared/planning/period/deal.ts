import { DAYS_PER_WEEK } from "../../model/dates.ts";
import { NONE } from "../../solver/problem/problem.ts";
import type { Random } from "../../solver/search/random.ts";
import type { Tour } from "../../solver/tour.ts";
import { countsIn, type Draft } from "./draft.ts";
import type { Horizon } from "./horizon.ts";
import { minuteCost, OVERSTEP_MINUTES, Round } from "./rounds.ts";

/** Two nurses of a day, who swap their rounds. */
type Swap = [day: number, one: number, other: number];

/** No face that is saved makes up for a round that fits worse than by this many. */
const HOPELESS = 25;
/** As in an `Outlook`: a pair costs a little more for each further day, which shows the way to fewer. */
const SOFTNESS = 0.3;
/** While it is warm, swaps on single dates would only make the weeks differ. */
const ONE_DATE_RATE = 0.3;

/** Hands whole rounds from nurse to nurse, on one day or on many at once, which no search of a single day can. */
export class Deal {
  private readonly horizon: Horizon;
  private readonly random: Random;
  /** By day and the day's nurse. */
  private readonly rounds: (Round | undefined)[][];
  /** By day and visit. */
  private readonly nurseOfVisit: Int32Array[];
  /** By pair: on how many days they meet. */
  private readonly meetings: Uint8Array;
  /** By patient and number of meetings: what the pair costs. */
  private readonly faceCosts: number[][];

  /** `rounds` has each day's, as the tours of each of its nurses. */
  constructor(horizon: Horizon, draft: Draft, rounds: Tour[][][], random: Random) {
    const { period, days } = horizon;
    const daysSeen = countsIn(draft.days.map(({ patients }) => patients));
    const costsBySeen = Array.from({ length: days.length + 1 }, (_, seen) =>
      Array.from({ length: days.length + 1 }, (_, met) =>
        met === 0 ? 0 : days[0].problem.weights.newFaces * seen ** (1 - SOFTNESS) * met ** SOFTNESS,
      ),
    );
    this.horizon = horizon;
    this.random = random;
    this.faceCosts = period.patients.map((_, patient) => costsBySeen[daysSeen.get(patient) ?? 0]);
    this.meetings = new Uint8Array(period.patients.length * period.nurses.length);
    this.nurseOfVisit = days.map(({ problem }) => new Int32Array(problem.visitCount).fill(NONE));
    this.rounds = days.map(({ nurses }) => nurses.map(() => undefined));
    for (const [day, own] of rounds.entries())
      for (const [nurse, tours] of own.entries())
        if (tours.length > 0) this.give(day, nurse, new Round(horizon, day, tours));
  }

  /** The temperature is in new faces of one day. Once it `settles`, a swap on a single date is kept too, if it gains. */
  anneal(steps: number, temperature: number, settles: boolean): void {
    const { problem } = this.horizon.days[0];
    const unit = Math.max(problem.weights.newFaces, minuteCost(problem));
    for (let step = 0; step < steps; step++) {
      const isOneDate = settles && this.random.chance(ONE_DATE_RATE);
      const threshold = isOneDate ? 0 : -unit * temperature * Math.log(1 - this.random.fraction());
      const swaps = this.draw(isOneDate);
      if (this.fitChange(swaps) > HOPELESS * unit * swaps.length) continue;
      let change = 0;
      for (const swap of swaps) change += this.apply(swap);
      if (change >= threshold) for (const swap of swaps) this.apply(swap);
    }
  }

  toursOf(day: number): Tour[] {
    return this.rounds[day].flatMap((round, nurse) => round?.fit(nurse).tours ?? []);
  }

  private draw(isOneDate: boolean): Swap[] {
    const { random, rounds } = this;
    const day = random.below(rounds.length);
    const [one, other] = [random.below(rounds[day].length), random.below(rounds[day].length)];
    if (one === other || !rounds[day][one]) return [];
    if (isOneDate) return [[day, one, other]];
    const kind = random.below(3);
    const swaps = kind === 2 ? this.sameCalls(day, one, other) : this.sameNurses(day, one, other);
    // Weeks tend to repeat, so the days are drawn as days of the week: a bit for each.
    const others = kind === 0 ? 0 : random.chance(0.5) ? ~0 : random.below(2 ** DAYS_PER_WEEK);
    const weekdays = others | (1 << (day % DAYS_PER_WEEK));
    return swaps.filter(([each]) => weekdays & (1 << (each % DAYS_PER_WEEK)));
  }

  /** The two swap on every day that has both. */
  private sameNurses(from: number, one: number, other: number): Swap[] {
    const { days } = this.horizon;
    const [a, b] = [days[from].nurses[one], days[from].nurses[other]];
    const swaps: Swap[] = [];
    for (let day = 0; day < days.length; day++) {
      const { nurseInDay } = days[day];
      if (nurseInDay[a] !== NONE && nurseInDay[b] !== NONE) swaps.push([day, nurseInDay[a], nurseInDay[b]]);
    }
    return swaps;
  }

  /** Whoever has a call of the one's swaps with whoever has a call of the other's, on every day. */
  private sameCalls(from: number, one: number, other: number): Swap[] {
    const { days } = this.horizon;
    const [ours, theirs] = [this.rounds[from][one], this.rounds[from][other]];
    if (!ours || !theirs) return [];
    const [a, b] = [ours, theirs].map(({ visits }) => days[from].kin[visits[this.random.below(visits.length)]]);
    const swaps: Swap[] = [];
    for (let day = 0; day < days.length; day++) {
      const first = this.nurseOfVisit[day][days[day].visitOfKin.get(a) ?? NONE] ?? NONE;
      const second = this.nurseOfVisit[day][days[day].visitOfKin.get(b) ?? NONE] ?? NONE;
      if (first !== NONE && second !== NONE && first !== second) swaps.push([day, first, second]);
    }
    return swaps;
  }

  private fitChange(swaps: Swap[]): number {
    let change = 0;
    for (const [day, one, other] of swaps) {
      const [ours, theirs] = [this.rounds[day][one], this.rounds[day][other]];
      if (ours) change += ours.fit(other).cost - ours.fit(one).cost;
      if (theirs) change += theirs.fit(one).cost - theirs.fit(other).cost;
    }
    return change;
  }

  /** Returns the change in cost. A second time undoes it. */
  private apply(swap: Swap): number {
    const [day, one, other] = swap;
    const [ours, theirs] = [this.rounds[day][one], this.rounds[day][other]];
    const before = this.weekCost(day, one) + this.weekCost(day, other) - this.fitChange([swap]);
    const faces =
      this.take(day, one) + this.take(day, other) + this.give(day, one, theirs) + this.give(day, other, ours);
    return faces + this.weekCost(day, one) + this.weekCost(day, other) - before;
  }

  private take(day: number, nurse: number): number {
    const round = this.rounds[day][nurse];
    this.rounds[day][nurse] = undefined;
    return round ? this.meet(round, this.horizon.days[day].nurses[nurse], -1) : 0;
  }

  private give(day: number, nurse: number, round: Round | undefined): number {
    this.rounds[day][nurse] = round;
    if (!round) return 0;
    for (const visit of round.visits) this.nurseOfVisit[day][visit] = nurse;
    return this.meet(round, this.horizon.days[day].nurses[nurse], 1);
  }

  private meet({ patients }: Round, nurse: number, more: number): number {
    const { horizon, meetings, faceCosts } = this;
    let change = 0;
    for (const patient of patients) {
      const pair = horizon.pair(patient, nurse);
      meetings[pair] += more;
      if (!horizon.known.has(pair))
        change += faceCosts[patient][meetings[pair]] - faceCosts[patient][meetings[pair] - more];
    }
    return change;
  }

  /** What the week's hours, and the rest before and after a day, cost for one of that day's nurses. */
  private weekCost(day: number, inDay: number): number {
    const { days, nurses, period } = this.horizon;
    const { problem, week } = days[day];
    const nurse = days[day].nurses[inDay];
    const { weeklyContract, weeklyMost, workedBefore, share } = nurses[nurse];
    let [work, care, overstep] = [week[0] === 0 ? workedBefore : 0, 0, 0];
    let lastEnd = nurses[nurse].lastEndBefore;
    for (let each = Math.max(0, week[0] - 1); each < Math.min(days.length, week[0] + week.length + 1); each++) {
      const round = this.rounds[each][days[each].nurseInDay[nurse]];
      if (!round) continue;
      const { start, end, workMinutes } = round.fit(days[each].nurseInDay[nurse]);
      overstep += Math.max(0, lastEnd + (period.rules.restMinutes ?? 0) - days[each].midnight - start);
      lastEnd = days[each].midnight + end;
      if (days[each].week !== week) continue;
      work += workMinutes;
      care += round.visitMinutes;
    }
    return (
      problem.weights.overtime * Math.max(0, work - weeklyContract) +
      problem.weights.imbalance * Math.abs(care - (share * week.length) / days.length) +
      OVERSTEP_MINUTES * minuteCost(problem) * (overstep + Math.max(0, work - weeklyMost))
    );
  }
}
