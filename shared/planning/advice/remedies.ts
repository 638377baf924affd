import { DayIndex } from "../../checker/day-index.ts";
import type { Visit } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import { type Placement, type Plan, type PlannedShift, placementsOf } from "../../model/plan.ts";
import { type DayChange, type Remedy, withChanges } from "../../model/remedy.ts";
import { clock } from "../../solver/effort.ts";
import { describeChange, remedySentence, withHires } from "./change-sentences.ts";
import { hiredFor, teamsToHire } from "./hires.ts";
import type { Slack } from "./loosen.ts";
import { neededChanges } from "./needed-changes.ts";
import { barriersBetween } from "./neighbourhood.ts";
import { type Setting, Trial } from "./trial.ts";

/** How far a remedy goes: as a rule, and when nothing else has helped. */
const REACH_MINUTES = 240;
const FARTHEST_MINUTES = 1440;
const MOST_WINDOWS_TRIED = 3;
const GAP_HALVINGS = 8;
/** A shorter visit is no sitting visit. */
const SITTING_MINUTES = 180;
/** Each change is someone to ask, which is as much trouble as this many minutes. */
const SIZE_PER_CHANGE = 15;
const MOST_REMEDIES = 3;

/** Whether a plan keeps every rule of the day with these changes. */
export type Acceptance = (changes: DayChange[], plan: Plan) => boolean;

interface Found {
  changes: DayChange[];
  size: number;
  placements: Map<string, Placement>;
}

/** Looks for remedies for visits that are made all or none, and keeps those that pass the checker. */
export class RemedyFinder {
  private readonly setting: Setting;
  private readonly wanted: Visit[];
  private readonly accepts: Acceptance;
  private readonly trial: Trial;
  private readonly found: Found[] = [];

  constructor(setting: Setting, wanted: Visit[], accepts: Acceptance) {
    this.setting = setting;
    this.wanted = wanted;
    this.accepts = accepts;
    this.trial = new Trial(setting, wanted);
  }

  /** Each step tries one kind of remedy, the surest first. */
  *steps(): Generator<void> {
    const { index } = this.setting;
    const hires = [...teamsToHire(index, this.wanted)];
    yield this.keepFirst(hires.map((team) => ({ hires: team })));
    const windows = Math.min(
      MOST_WINDOWS_TRIED,
      Math.max(...this.wanted.map(({ startWindows }) => startWindows.length)),
    );
    yield this.keepSmallest(
      Array.from({ length: windows }, (_, window) => this.attempt({ start: REACH_MINUTES, window })),
    );
    yield this.keepFirst([
      { hours: REACH_MINUTES },
      ...(this.hasWorkLimit() ? [{ hours: REACH_MINUTES, work: REACH_MINUTES }] : []),
    ]);
    if (this.isLinked()) yield this.keepSmallest(this.narrowingGaps());
    if (this.isBarred())
      yield this.keepFirst([{ anyNurse: true }, { anyNurse: true, start: REACH_MINUTES, hours: REACH_MINUTES }]);
    if (this.wanted.every(({ minutes, includesBreak }) => minutes >= SITTING_MINUTES && !includesBreak))
      yield this.keepFirst([{ includesBreak: true }, ...hires.map((team) => ({ includesBreak: true, hires: team }))]);
    const far = { start: FARTHEST_MINUTES, hours: FARTHEST_MINUTES, work: FARTHEST_MINUTES };
    const lastResorts = [
      far,
      ...hires.map((team) => ({ ...far, hires: team })),
      { ...far, gap: FARTHEST_MINUTES, anyNurse: true },
    ];
    if (this.found.length === 0) yield this.keepFirst(lastResorts);
  }

  /** The smallest first. One that needs no change leaves nothing else worth saying. */
  remediesFor(visit: string): Remedy[] {
    const distinct = new Map(this.found.map((found) => [JSON.stringify(found.changes), found]));
    const ranked = [...distinct.values()].sort((a, b) => a.size - b.size);
    return ranked.slice(0, ranked[0]?.size === 0 ? 1 : MOST_REMEDIES).map(({ changes, placements }) => {
      const placement = placements.get(visit) as Placement;
      return { sentence: remedySentence(this.setting.index, changes, placement), changes, ...placement };
    });
  }

  private hasWorkLimit(): boolean {
    const { index } = this.setting;
    return index.day.nurses.some((nurse) => index.maxWork(nurse) < Infinity);
  }

  private isLinked(): boolean {
    const ids = this.wanted.map(({ id }) => id);
    return this.setting.index.day.links.some(
      ({ first, second, gap }) => gap.some(Boolean) && (ids.includes(first) || ids.includes(second)),
    );
  }

  /** Lowering what a visit needs is advice only where no nurse has it. */
  private isBarred(): boolean {
    const { index } = this.setting;
    const present = index.day.nurses.filter(({ id }) => !index.past.absent.has(id));
    return this.wanted.some(
      (visit) => visit.pin?.nurse !== undefined || present.every((nurse) => barriersBetween(index, nurse, visit) > 0),
    );
  }

  /** A gap has no cost by the minute for the search to shrink, so its slack is halved. */
  private narrowingGaps(): (Found | undefined)[] {
    const attempts = [this.attempt({ gap: REACH_MINUTES })];
    for (let [least, most] = [0, REACH_MINUTES]; attempts[0] && attempts.length <= GAP_HALVINGS && most - least > 1; ) {
      const gap = Math.round((least + most) / 2);
      attempts.push(this.attempt({ gap }));
      [least, most] = attempts.at(-1) ? [least, gap] : [gap, most];
    }
    return attempts;
  }

  private keepFirst(slacks: Slack[]): void {
    for (const slack of slacks) {
      const found = this.attempt(slack);
      if (found) return void this.found.push(found);
    }
  }

  private keepSmallest(attempts: (Found | undefined)[]): void {
    this.found.push(
      ...attempts
        .filter((found) => found !== undefined)
        .sort((a, b) => a.size - b.size)
        .slice(0, 1),
    );
  }

  private attempt(slack: Slack): Found | undefined {
    const { index, until } = this.setting;
    const shifts = clock() < until ? this.trial.run(slack) : undefined;
    if (!shifts) return undefined;
    const changes = this.changesFor(slack, shifts);
    const plan = { shifts: [...shifts, ...this.trial.others] };
    const placements = placementsOf(plan);
    const needed = [...placementsOf(this.setting).keys(), ...this.wanted.map(({ id }) => id)];
    if (!needed.every((id) => placements.has(id)) || !this.accepts(changes, plan)) return undefined;
    const hiring = withHires(index, changes);
    return {
      changes,
      placements,
      size: sum(changes, (change) => SIZE_PER_CHANGE + describeChange(hiring, change).size),
    };
  }

  private changesFor({ hires = [], includesBreak }: Slack, shifts: PlannedShift[]): DayChange[] {
    const { index } = this.setting;
    const added = hires.flatMap((nurse) =>
      shifts
        .filter((shift) => shift.nurse === nurse.id)
        .map((shift): DayChange => ({ kind: "addNurse", nurse: hiredFor(index, nurse, shift) })),
    );
    const sittings = (includesBreak ? this.wanted : []).map(
      ({ id }): DayChange => ({ kind: "includesBreak", visit: id }),
    );
    const given = [...added, ...sittings];
    const changed = given.length > 0 ? new DayIndex(withChanges(index.day, given), { past: index.past }) : index;
    return [...given, ...neededChanges(changed, shifts, this.trial.others)];
  }
}
