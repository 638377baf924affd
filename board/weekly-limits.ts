import type { DayIndex } from "../shared/checker/day-index.ts";
import { exceeds, type Fault } from "../shared/checker/faults.ts";
import type { Window } from "../shared/model/day.ts";
import type { PlannedShift } from "../shared/model/plan.ts";
import { MINUTES_PER_DAY } from "../shared/model/time.ts";
import { clipWindows } from "../shared/model/window-sets.ts";
import type { BoardData } from "../shared/report/board/data.ts";
import { isOff } from "./asks.ts";

/** A day's own fields hold what the other days leave a nurse. This tells the coordinator where such a limit is from. */
export class WeeklyLimits {
  private readonly index: DayIndex;
  private readonly rooms: Map<string, { minutes?: number; from?: number; to?: number }>;
  private readonly contractsLeft: Map<string, number>;

  constructor(index: DayIndex, { period, heritage }: BoardData) {
    this.index = index;
    this.rooms = new Map((period?.otherDays ?? heritage.history?.otherDays)?.map((room) => [room.nurse, room]));
    this.contractsLeft = new Map(period?.contractsLeft);
  }

  /** Those that could bind on this day. */
  sentencesFor(nurse: string): string[] {
    const { minutes = Infinity, from = 0, to = Infinity } = this.rooms.get(nurse) ?? {};
    const contract = this.contractsLeft.get(nurse);
    const { say } = this.index;
    return [
      ...(minutes < MINUTES_PER_DAY ? [this.hoursLeft(minutes)] : []),
      ...(contract === undefined ? [] : [`The other days leave ${say.minutes(contract)} of the weekly contract.`]),
      ...(from > 0 ? [this.restBefore(from)] : []),
      ...(to < MINUTES_PER_DAY ? [this.restAfter(to)] : []),
    ];
  }

  /** Why no hours would let the nurse make a visit of this length in these windows, if that is so. */
  bar(nurse: string, windows: Window[], length: number): string | undefined {
    const { minutes = Infinity, from = -Infinity, to = Infinity } = this.rooms.get(nurse) ?? {};
    if (exceeds(length, minutes)) return this.hoursLeft(minutes);
    if (windows.length === 0 || clipWindows(windows, from, to - length).length > 0) return undefined;
    return windows[0][0] < from ? this.restBefore(from) : this.restAfter(to);
  }

  withCause(fault: Fault, shifts: PlannedShift[]): Fault {
    const { index } = this;
    const nurse = index.nurses.get(fault.nurse ?? "");
    if (!nurse || fault.visits) return fault;
    const { minutes = Infinity, from = -Infinity, to = Infinity } = this.rooms.get(nurse.id) ?? {};
    const because = (cause: string): Fault => ({ ...fault, message: `${fault.message} ${cause}` });
    if (fault.rule === "max-work" && !exceeds(minutes, index.maxWork(nurse))) return because(this.hoursLeft(minutes));
    if (fault.rule !== "availability") return fault;
    if (isOff(nurse))
      return { ...fault, message: `${index.say.nurse(nurse.id)} is off. Click the name to give them hours.` };
    const worked = shifts.find((each) => each.nurse === nurse.id && each.shift === fault.shift);
    if (worked && exceeds(from, worked.start)) return because(this.restBefore(from));
    return worked && exceeds(worked.end, to) ? because(this.restAfter(to)) : fault;
  }

  private hoursLeft(minutes: number): string {
    return `The weekly limit leaves ${this.index.say.minutes(Math.max(0, minutes))} for this day.`;
  }

  private restBefore(from: number): string {
    return `The rest after the last shift lasts until ${this.index.say.time(from)}.`;
  }

  private restAfter(to: number): string {
    return `The rest before the next shift begins at ${this.index.say.time(Math.max(0, to))}.`;
  }
}
