import { buildSchedule } from "../../checker/build-schedule.ts";
import { type Day, hasPay, type Nurse } from "../../model/day.ts";
import type { Schedule, UnassignedVisit } from "../../model/schedule.ts";
import { bestOf, proofFrom } from "../ranking.ts";
import { isSameChoice, withCopies } from "./copies.ts";
import { type Shortage, shortagesOf } from "./needs.ts";
import { type SolvedTeam, sizeNeeded, workingNurses } from "./solve-team.ts";
import { withoutShares, withShares } from "./without-shares.ts";

export interface TeamMember {
  nurse: string;
  /** Set for a nurse added past the roster. */
  copyOf?: string;
  visitCount: number;
  workMinutes: number;
  overtimeMinutes: number;
  /** `null` for a nurse without `contractMinutes`. */
  unusedContractMinutes: number | null;
  /** In money. Set only on a day whose nurses have costs. */
  pay?: number;
}

export interface StaffingRow {
  /** The size of the team. */
  nurses: number;
  /** What teams are compared by: the schedule's objective without the imbalance term. */
  objective: number;
  /** No team of this size does better by that. */
  proved: boolean;
  visitsLeftOut: number;
  /** What the team costs in money. Set only on a day whose nurses have costs. */
  pay?: number;
  overtimeMinutes: number;
  unusedContractMinutes: number;
  visitTimingMinutes: number;
  nurseTimingMinutes: number;
  /** Exactly `nurses` members, whether they work or not. */
  team: TeamMember[];
  shortages: Shortage[];
  /** Its `status` and `bound` hold for teams of `teamSize`, chosen from the nurses of its day. */
  schedule: Schedule;
  /** Past the roster: the nurses added, and the day with them in it, which is the schedule's day. */
  added?: Nurse[];
  day?: Day;
}

type Staffed = Pick<StaffingRow, "schedule" | "proved"> & { day: Day; copies: string[] };

const scheduleOf = ({ schedule }: SolvedTeam): Schedule => schedule;

/** Results that a team of this size could work, its own first. Taking the best makes more nurses never worse. */
function workable(nurses: number, solved: SolvedTeam[]): SolvedTeam[] {
  const own = solved.filter(({ scenario }) => scenario.nurses === nurses);
  return [...own, ...solved.filter((result) => !own.includes(result) && sizeNeeded(result) <= nurses)];
}

/** The usual sentence names nurses who could make the visit, and they may not be in the team. */
function forTeam(entry: UnassignedVisit, nurses: number): UnassignedVisit {
  if (entry.reason !== "capacity" || entry.conflictsWith) return entry;
  return { ...entry, detail: `No room was found for ${entry.visit} in a team of ${nurses}.` };
}

function fromRoster(day: Day, nurses: number, solved: SolvedTeam[]): Staffed {
  const best = bestOf(workable(nurses, solved), scheduleOf).schedule;
  const asFree = solved.filter(({ scenario, hiring }) => scenario.nurses >= nurses && !hiring);
  const proof = proofFrom(best, asFree.map(scheduleOf));
  const unassigned = best.unassigned.map((entry) => (nurses < day.nurses.length ? forTeam(entry, nurses) : entry));
  return { day, copies: [], schedule: { ...best, ...proof, unassigned }, proved: proof.status === "optimal" };
}

function pastRoster(roster: Day, nurses: number, solved: SolvedTeam[]): Staffed {
  const own = solved.filter(({ scenario }) => scenario.nurses === nurses);
  const best = bestOf(workable(nurses, solved), scheduleOf);
  const needed = best.hiring?.copies ?? [];
  const copies = [...needed, ...(own[0].hiring?.copies ?? []).slice(needed.length)];
  const day = withCopies(roster, copies);
  const sameTeam = own.filter(({ hiring }) => isSameChoice(hiring?.copies ?? [], copies));
  const proof = proofFrom(best.schedule, sameTeam.map(scheduleOf));
  const schedule = buildSchedule(withoutShares(day), best.schedule, proof, best.schedule.solver);
  return { day, copies, schedule, proved: own.some(({ hiring }) => hiring?.bestProved) };
}

/** Those who work, made up to strength with the idle nurses whose contracts are shortest. */
function teamOf(day: Day, nurses: number, schedule: Schedule): Nurse[] {
  const working = workingNurses(schedule);
  const idle = day.nurses
    .filter(({ id }) => !working.has(id))
    .sort((a, b) => (a.contractMinutes ?? 0) - (b.contractMinutes ?? 0))
    .slice(0, nurses - working.size);
  return day.nurses.filter((nurse) => working.has(nurse.id) || idle.includes(nurse));
}

export function isRowProved(roster: Day, nurses: number, solved: SolvedTeam[]): boolean {
  if (nurses <= roster.nurses.length) return fromRoster(roster, nurses, solved).proved;
  return solved.some(({ scenario, hiring }) => scenario.nurses === nurses && hiring?.bestProved);
}

/** `solved` must hold a result for this size. */
export function rowOf(roster: Day, nurses: number, solved: SolvedTeam[]): StaffingRow {
  const rosterSize = roster.nurses.length;
  const { day, copies, schedule, proved } = (nurses > rosterSize ? pastRoster : fromRoster)(roster, nurses, solved);
  const members = teamOf(day, nurses, schedule);
  const ids = new Set(members.map(({ id }) => id));
  const added = day.nurses.slice(rosterSize);
  const originals = new Map(added.map(({ id }, index) => [id, copies[index]]));
  const isPaid = hasPay(roster);
  const team = schedule.nurses
    .filter(({ nurse }) => ids.has(nurse))
    .map(({ nurse, visitCount, workMinutes, overtimeMinutes, unusedContractMinutes, pay }): TeamMember => {
      const copy = originals.has(nurse) && { copyOf: originals.get(nurse) };
      return {
        nurse,
        ...copy,
        visitCount,
        workMinutes,
        overtimeMinutes,
        unusedContractMinutes,
        ...(isPaid && { pay }),
      };
    });
  return {
    nurses,
    objective: schedule.objective,
    proved,
    visitsLeftOut: schedule.unassigned.length,
    ...(isPaid && { pay: schedule.terms.pay }),
    overtimeMinutes: schedule.terms.overtime,
    unusedContractMinutes: team.reduce((sum, member) => sum + (member.unusedContractMinutes ?? 0), 0),
    visitTimingMinutes: schedule.terms.visitTiming,
    nurseTimingMinutes: schedule.terms.nurseTiming,
    team,
    shortages: shortagesOf(day, members, schedule),
    schedule: { ...withShares(day, schedule), teamSize: nurses },
    ...(added.length > 0 && { added, day }),
  };
}
