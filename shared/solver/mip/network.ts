import type { Appointment, Day, Visit, Window } from "../../model/day.ts";
import type { Crossing } from "./diary.ts";
import { paidCommute, placeAtSide, type Setting, settingsOf } from "./setting.ts";
import { type Stop, stopsOf } from "./stops.ts";
import { ROUNDING } from "./sums.ts";

/** One of the shift's breaks, as it could be taken at one door in one lull. */
export interface Pause {
  /** In the list of breaks. */
  position: number;
  minutes: number;
  lull: number;
  /** When it may start. */
  window: Window;
}

/** Two stops may be joined by several arcs, which differ in how they pass appointments, or in a last break. */
export interface Arc {
  /** `null` is the start of the shift. */
  from: Stop | null;
  /** `null` is its end. */
  to: Stop | null;
  /** Those of its two ends. */
  lulls: Window;
  travel: number;
  unpaidTravel: number;
  /** The minutes of `from` and of the travel. */
  minutes: number;
  /** When `from` may start, if the shift takes this arc. */
  window: Window;
  /** Appointments keep the nurse from reaching `to` sooner. */
  arrivesAt: number;
  /** Those that it makes part of the shift. On the way out or back there are none: they only block time. */
  appointments: Appointment[];
  /** A break after the last visit. */
  lastBreak?: Pause;
}

/** The stops and arcs that one shift could use. Whatever is left out, an optimal schedule can do without. */
export interface Network extends Setting {
  stops: Stop[];
  arcs: Arc[];
  earliestStart: number;
  latestEnd: number;
}

export function networksOf(day: Day): Network[] {
  return settingsOf(day).map((setting) => {
    const stops = stopsOf(day, setting);
    const candidates = stops.flatMap((stop) => {
      const barred = barredSuccessors(day, stop.visit);
      const onward = stops.flatMap((to) => arcsBetween(setting, stop, to));
      return [
        ...firstArcs(setting, stop),
        ...lastArcs(setting, stop),
        ...onward.filter(({ to, minutes }) => to && !barred(to.visit, minutes)),
      ];
    });
    const arcs = candidates.flatMap((arc) => ifUsable(setting, arc));
    return {
      ...setting,
      stops,
      arcs,
      earliestStart: earliestStart(setting, arcs),
      latestEnd: latestEnd(setting, arcs),
    };
  });
}

function earliestStart({ shift }: Setting, arcs: Arc[]): number {
  return arcs.reduce((time, arc) => (arc.from ? time : Math.min(time, arc.window[0])), shift.available[1]);
}

function latestEnd({ shift, usefulSlack }: Setting, arcs: Arc[]): number {
  const [opens, closes] = shift.available;
  const latestReturn = ({ window, minutes, travel, arrivesAt, lastBreak }: Arc): number =>
    Math.max(arrivesAt, lastBreak ? lastBreak.window[1] + lastBreak.minutes + travel : window[1] + minutes);
  const lastReturn = arcs.reduce((time, arc) => (arc.to ? time : Math.max(time, latestReturn(arc))), opens);
  return Math.min(closes, lastReturn + usefulSlack);
}

function firstArcs(setting: Setting, to: Stop): Arc[] {
  const { nurse, shift, diary, usefulSlack } = setting;
  const travel = paidCommute(nurse, to.outward);
  const commute = { from: null, to, travel, unpaidTravel: to.outward - travel, minutes: travel, appointments: [] };
  return diary.lullsFrom(0, to.lull).flatMap((lull) => {
    const lulls: Window = [lull, to.lull];
    const soonestUseful = lull === to.lull ? to.earliest - travel - usefulSlack : 0;
    const soonest = Math.max(shift.available[0], diary.lulls[lull][0], soonestUseful);
    return diary
      .crossings(placeAtSide(setting, 0, to.place), to.place, travel, lulls)
      .map(({ leaveBy, arrivesAt }): Arc => ({ ...commute, lulls, arrivesAt, window: [soonest, leaveBy] }));
  });
}

function arcsBetween({ diary }: Setting, from: Stop, to: Stop): Arc[] {
  if (to.visit === from.visit || to.lull < from.lull) return [];
  const lulls: Window = [from.lull, to.lull];
  const appointments = diary.appointments.slice(...lulls);
  const crossings = diary.crossings(from.place, to.place, diary.between(from.place, to.place), lulls);
  return crossings.map(({ driven, leaveBy, arrivesAt }) => {
    const [minutes, window] = [from.visit.minutes + driven, startsEndingBy(from, leaveBy)];
    return { from, to, lulls, travel: driven, unpaidTravel: 0, minutes, window, arrivesAt, appointments };
  });
}

function lastArcs(setting: Setting, from: Stop): Arc[] {
  const { nurse, diary } = setting;
  const travel = paidCommute(nurse, from.homeward);
  const [unpaidTravel, minutes] = [from.homeward - travel, from.visit.minutes + travel];
  const commute = { from, to: null, travel, unpaidTravel, minutes, appointments: [] };
  return diary.lullsFrom(from.lull).flatMap((last) => {
    const crossingsFrom = (lull: number): Crossing[] =>
      diary.crossings(from.place, placeAtSide(setting, 1, from.place), travel, [lull, last]);
    const arcBy = ({ arrivesAt }: Crossing, doneBy: number): Arc => ({
      ...commute,
      lulls: [from.lull, last],
      window: startsEndingBy(from, doneBy),
      arrivesAt: Math.max(arrivesAt, diary.lulls[last][0]),
    });
    const lullsAtDoor = diary.lullsFrom(from.lull, diary.outingsBetween(from.lull, last)[0] ?? last);
    const withBreak = lullsAtDoor.flatMap((lull) =>
      crossingsFrom(lull).flatMap((crossing) => {
        const overBy = Math.min(crossing.leaveBy, endsBy(setting, last) - travel);
        const pauses = lastBreaks(setting, from, lull, overBy);
        return pauses.map((lastBreak) => ({ ...arcBy(crossing, lastBreak.window[1]), lastBreak }));
      }),
    );
    return [...crossingsFrom(from.lull).map((crossing) => arcBy(crossing, crossing.leaveBy)), ...withBreak];
  });
}

function lastBreaks({ breakRule, diary }: Setting, after: Stop, lull: number, overBy: number): Pause[] {
  if (!breakRule.isListed) return [];
  const soonest = Math.max(after.earliest + after.visit.minutes, diary.lulls[lull][0]);
  return breakRule.breaks.flatMap(({ minutes }, position): Pause[] => {
    const latest = overBy - minutes;
    return soonest > latest + ROUNDING
      ? []
      : [{ position, minutes, lull, window: [soonest, Math.max(soonest, latest)] }];
  });
}

function startsEndingBy({ earliest, latest, visit }: Stop, time: number): Window {
  return [earliest, Math.min(latest, time - visit.minutes)];
}

function endsBy({ shift, diary }: Setting, lull: number): number {
  return Math.min(shift.available[1], diary.lulls[lull][1]);
}

/** The arc with its window cut to what lets the nurse reach its end in time. */
function ifUsable(setting: Setting, arc: Arc): Arc[] {
  const { to, minutes } = arc;
  const due = to?.latest ?? endsBy(setting, arc.lulls[1]);
  const [soonest, latest] = [arc.window[0], Math.min(arc.window[1], due - minutes)];
  const leastSpan = Math.max(minutes, to ? to.earliest - latest : 0) + (to?.visit.minutes ?? 0);
  const isLate = soonest > latest + ROUNDING || arc.arrivesAt > due + ROUNDING;
  if (isLate || leastSpan > setting.longestSpan + ROUNDING) return [];
  return [{ ...arc, window: [soonest, Math.max(soonest, latest)] }];
}

/** Whether a link forbids the same nurse to start `next` as long as `minutes` after `visit`. */
function barredSuccessors(day: Day, visit: Visit): (next: Visit, minutes: number) => boolean {
  const links = day.links.filter(({ first, second }) => first === visit.id || second === visit.id);
  return (next, minutes) =>
    links.some(({ first, second, gap, nurse }) => {
      if (first !== next.id && second !== next.id) return false;
      return nurse === "different" || minutes > (first === visit.id ? gap[1] : -gap[0]) + ROUNDING;
    });
}
