import type { DayIndex } from "../../../checker/day-index.ts";
import type { Nurse } from "../../../model/day.ts";
import type { PlannedShift } from "../../../model/plan.ts";
import type { Dice } from "../dice.ts";
import { BREAK_MINUTES } from "../timetable.ts";
import { type Client, type Outing, ROUNDS, type Round } from "./calls.ts";

export const BREAK_AFTER_MINUTES = 360;

export interface Call {
  client: Client;
  round: Round;
  nurses: Nurse[];
  start: number;
  end: number;
}

const OPENS: Record<Round, number> = { morning: 420, lunch: 705, tea: 945, bed: 1125 };
const LENGTHS: Record<Round, number[]> = {
  morning: [30, 30, 45, 45, 60],
  lunch: [20, 30, 30, 45],
  tea: [20, 30, 30, 45],
  bed: [15, 20, 30, 30],
};
const SHORTEST_CALL = 15;
/** What a shift would last if all its calls were of the longest length that it is given. */
const LONGEST_CALLS_MINUTES = 550;
const TYPICAL_DRIVE_MINUTES = 10;
const LEAST_MINUTES_BETWEEN_CALLS = 60;

/** The ids of a call's visits, one for each of its nurses. */
export function visitIds({ client, round, nurses }: Call): string[] {
  const id = `${client.patient.id}-${round}`;
  return nurses.length === 1 ? [id] : [`${id}-a`, `${id}-b`];
}

function opensShift(round: Round): boolean {
  return round === "morning" || round === "tea";
}

/** A coordinator's timetable: each call as soon as its crew can be there, on the five minutes. */
export class Rota {
  readonly calls: Call[] = [];
  private readonly byNurse = new Map<Nurse, Call[]>();
  private readonly lastEnd = new Map<Client, number>();
  private readonly index: DayIndex;

  constructor(dice: Dice, index: DayIndex, outings: Outing[], load: number) {
    this.index = index;
    const longest = Math.max(SHORTEST_CALL, 5 * Math.floor(LONGEST_CALLS_MINUTES / load / 5) - TYPICAL_DRIVE_MINUTES);
    // A short list starts later, so that it does not wait long for the next round.
    const delay = 15 * Math.min(6, Math.max(0, 10 - load));
    for (const round of ROUNDS) {
      for (const { nurses, clients } of outings.filter((outing) => outing.round === round)) {
        const opens = OPENS[round] + (opensShift(round) ? delay : 0) + dice.pick([0, 0, 15]);
        for (const client of clients) {
          this.add({ client, round, nurses }, opens, Math.min(longest, dice.pick(LENGTHS[round])));
        }
      }
    }
  }

  callsOf(nurse: Nurse): Call[] {
    return this.byNurse.get(nurse) ?? [];
  }

  /** None for a nurse without calls. A shift that needs a break has it between its two rounds. */
  shiftsOf(nurse: Nurse): PlannedShift[] {
    const calls = this.callsOf(nurse);
    if (calls.length === 0) return [];
    const [first, last] = [calls[0], calls[calls.length - 1]];
    const [base] = this.index.basesOf(nurse, {});
    const start = first.start - this.index.paidCommute(nurse, base, first.client.patient.place);
    const end = last.end + this.index.paidCommute(nurse, last.client.patient.place, base);
    const door = calls.findIndex(({ round }) => round !== first.round);
    const rests = end - start > BREAK_AFTER_MINUTES ? this.arrival(nurse, calls[door - 1], calls[door].client) : null;
    const visits = calls.map((call) => ({
      visit: visitIds(call)[call.nurses.indexOf(nurse)],
      start: call.start,
      end: call.end,
    }));
    const pause = rests === null ? null : { start: rests, end: rests + BREAK_MINUTES };
    return [{ nurse: nurse.id, shift: 0, start, end, break: pause, visits }];
  }

  private arrival(nurse: Nurse, previous: Call, { patient }: Client): number {
    return previous.end + this.index.drive(nurse, previous.client.patient.place, patient.place);
  }

  private add(wanted: Omit<Call, "start" | "end">, opens: number, minutes: number): void {
    const { client, round, nurses } = wanted;
    const ready = nurses.map((nurse) => {
      const previous = this.callsOf(nurse).at(-1);
      return previous ? this.arrival(nurse, previous, client) + (previous.round === round ? 0 : BREAK_MINUTES) : 0;
    });
    const rested = (this.lastEnd.get(client) ?? 0) + LEAST_MINUTES_BETWEEN_CALLS;
    const start = 5 * Math.ceil(Math.max(opens, rested, ...ready) / 5);
    const call = { ...wanted, start, end: start + minutes };
    this.calls.push(call);
    this.lastEnd.set(client, call.end);
    for (const nurse of nurses) this.byNurse.set(nurse, [...this.callsOf(nurse), call]);
  }
}
