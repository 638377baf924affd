import { isDeepStrictEqual } from "node:util";
import type { Day, Matrix, Place } from "../../model/day.ts";
import { onDate } from "../../model/day-of-period.ts";
import { usageError } from "../../model/errors.ts";
import { byId, groupBy } from "../../model/lists.ts";
import { parseFile } from "../../model/parse-day.ts";
import { existsOn, isPeriod, type Period, type PeriodNurse, type PeriodVisit } from "../../model/period.ts";
import { placedVisits } from "../../model/plan.ts";
import type { Moment } from "../../model/revision.ts";
import type { Schedule } from "../../model/schedule.ts";
import { onlyOn, withMoreHours } from "./changed-file.ts";
import { datesOfFile, minutesInto } from "./moments.ts";

function union<Item extends { id: string }>(newer: Item[], older: Item[]): Item[] {
  const known = byId(newer);
  return [...newer, ...older.filter(({ id }) => !known.has(id))];
}

/** No day has a place that only the older file knows together with one that only the newer does. */
function travelBetween(places: Place[], files: Day[]): Day["travel"] {
  const positions = files.map((file) => new Map(file.places.map(({ id }, at) => [id, at])));
  const matrixOf = (mode: string): Matrix =>
    places.map(({ id: from }) =>
      places.map(({ id: to }) => {
        const at = files.findIndex(
          ({ travel }, file) => travel[mode] && positions[file].has(from) && positions[file].has(to),
        );
        return at < 0
          ? from === to
            ? 0
            : null
          : files[at].travel[mode][positions[at].get(from) as number][positions[at].get(to) as number];
      }),
    );
  const modes = new Set(files.flatMap(({ travel }) => Object.keys(travel)));
  return Object.fromEntries([...modes].map((mode) => [mode, matrixOf(mode)]));
}

/** For a visit that differs from this date on. */
export function idFrom(id: string, date = ""): string {
  return `${id}-${date.slice(5)}`;
}

/** Joins the two files' visits. One that differs keeps its id, unless the older is still to come on another day. */
function visitsOf(
  newer: PeriodVisit[],
  older: PeriodVisit[],
  today: string,
): { visits: PeriodVisit[]; ids: Map<string, string> } {
  const [olderById, ids] = [byId(older), new Map<string, string>()];
  const visits = newer.flatMap((visit) => {
    const { on = [], ...old } = olderById.get(visit.id) ?? visit;
    const differs = !isDeepStrictEqual({ ...old, on: visit.on }, visit);
    if (!differs || on.every((date) => date <= today))
      return { ...visit, on: [...new Set([...on, ...(visit.on ?? [])])].sort() };
    // Where the older one has begun, it is that day's visit.
    const dates = visit.on?.filter((date) => !on.includes(date)) ?? [];
    if (dates.length === 0) return [];
    return { ...visit, id: ids.set(visit.id, idFrom(visit.id, dates[0])).get(visit.id) as string, on: dates };
  });
  return { visits: union(visits, older), ids };
}

/** The days of a plan that a newer file speaks for, less those that are over. */
export function datesReplaced(file: Day, newer: Day, now: Moment): string[] {
  const [own, theirs] = [datesOfFile(file), datesOfFile(newer)];
  if (newer.timeZone !== file.timeZone)
    throw usageError(`The plan is in ${file.timeZone}, but this file is in ${newer.timeZone}.`, "update");
  const dates = own.filter((date) => theirs.includes(date) && (date >= now.date || own.length === 1));
  if (dates.length > 0) return dates;
  throw usageError(
    `This file is for ${theirs[0]} to ${theirs.at(-1)}, and has no day that the plan still has before it.`,
    "update",
  );
}

/** The plan's file with the newer one's days in place of its own. What has begun stays as it was. */
export function withNewerFile(file: Day, newer: Day, schedules: Schedule[], now: Moment): Day {
  const [dates, replaced] = [datesOfFile(file), datesReplaced(file, newer, now)];
  const kept = dates.filter((date) => !replaced.includes(date));
  const [old, fresh] = [file, newer] as Period[];
  const whole = { ...old, until: dates.at(-1) as string };
  const hasBegun = (date: string, start: number): boolean => start < minutesInto(date, now, file.timeZone);
  const begun = groupBy(
    schedules.flatMap(({ date, shifts }) =>
      placedVisits({ shifts }).flatMap(({ visit, start }) => (hasBegun(date, start) ? { visit, date } : [])),
    ),
    ({ visit }) => visit,
  );
  const older = old.visits.flatMap((visit) =>
    onlyOn([visit], [...new Set([...kept, ...(begun.get(visit.id) ?? []).map(({ date }) => date)])]),
  );
  const { visits, ids } = visitsOf(onlyOn(fresh.visits, replaced), older, now.date);
  const [oldNurses, freshNurses] = [old, fresh].map(({ nurses }) => byId(nurses));

  function nurseOf({ id }: PeriodNurse): PeriodNurse {
    const [was, is] = [oldNurses.get(id), freshNurses.get(id)];
    const shifts = [...onlyOn(was?.shifts ?? [], kept), ...onlyOn(is?.shifts ?? [], replaced)];
    const appointments = [...onlyOn(was?.appointments ?? [], kept), ...onlyOn(is?.appointments ?? [], replaced)];
    // A contract that is inferred from some of the days says nothing of the week.
    const contract = is?.contractInferred && was && { weeklyContractMinutes: was.weeklyContractMinutes };
    let nurse: PeriodNurse = { ...((is ?? was) as PeriodNurse), ...contract, shifts, appointments };
    for (const { date, shifts: worked } of schedules.filter((each) => replaced.includes(each.date))) {
      // Hours that follow from a rota shrink with its calls, which is no reason to move the plan's.
      const keepsHours = is?.contractInferred && is.shifts.some(existsOn(date));
      for (const { start, end, visits: stops } of worked.filter((shift) => shift.nurse === id)) {
        const until = keepsHours ? end : stops.findLast((stop) => hasBegun(date, stop.start))?.end;
        if (until !== undefined) nurse = withMoreHours(whole, nurse, date, [start, until]);
      }
    }
    // Someone who has left stays on no day, so that their page and calendar can say so.
    return nurse.shifts.length > 0
      ? nurse
      : { ...nurse, shifts: [{ ...(was ?? is)?.shifts[0], on: [] } as PeriodNurse["shifts"][number]] };
  }

  const present = byId(visits);
  const renamed = fresh.links.map((link) => ({
    ...link,
    first: ids.get(link.first) ?? link.first,
    second: ids.get(link.second) ?? link.second,
  }));
  const olderById = byId(older);
  const isOlder = (id: string): boolean => present.get(id) === olderById.get(id);
  const stillLinked = old.links.filter(({ first, second }) => isOlder(first) || isOlder(second));
  const places = union(fresh.places, old.places);
  const spliced = {
    ...(kept.some((date) => date >= now.date) ? old : fresh),
    date: old.date,
    until: whole.until,
    places,
    travel: travelBetween(places, [fresh, old]),
    patients: union(fresh.patients, old.patients),
    nurses: union(fresh.nurses, old.nurses).map(nurseOf),
    visits,
    links: [...renamed, ...stillLinked].filter(({ first, second }) => present.has(first) && present.has(second)),
  };
  const { until: _, ...oneDay } = spliced;
  return parseFile(isPeriod(file) ? spliced : onDate(oneDay, file.date)).day;
}
