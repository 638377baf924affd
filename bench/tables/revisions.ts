import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { revisionPath, unpackRevision } from "../../shared/formats/revision-file.ts";
import { formatClock } from "../../shared/model/clock-text.ts";
import { datesOf } from "../../shared/model/dates.ts";
import { sum } from "../../shared/model/lists.ts";
import { existsOn } from "../../shared/model/period.ts";
import type { PeriodResult } from "../../shared/model/period-result.ts";
import { type PlacedVisit, placedVisits, placementsOf } from "../../shared/model/plan.ts";
import { leftOutOf } from "../../shared/model/schedule.ts";
import { readJson } from "../reference.ts";
import type { Measurement, Row } from "../results.ts";
import { THREADS } from "../solve.ts";
import { atMost, type Bench, figureOf, rounded, type Table, type Target } from "../table.ts";

const MOST_DISTURBED = { n14: 87, n8: 105 };
const QUIET_MINUTES = 10;
const BEFORE_THE_WEEK = ["--now", "2027-01-10T12:00"];
const SICK_DAYS = ["2027-01-13", "2027-01-14", "2027-01-15"];
const HOSPITAL_DAYS = ["2027-01-12", ...SICK_DAYS];
const WEEK = datesOf({ date: "2027-01-11", until: "2027-01-17" });
const PATIENT = "p34";

interface WeekFile {
  nurses: { id: string; shifts: { available: string[]; on?: string[] }[] }[];
  visits: { patient: string; on?: string[] }[];
}

function weekPath(bench: Bench, name: string): string {
  return bench.reference.path("days/weeks", `${name}.json`);
}

/** The visits of the rota that the absence does not concern, and that have another nurse or a far time. */
function disturbedIn(rota: PeriodResult, revised: PeriodResult, away: string): number {
  return sum(rota.days, ({ date, schedule }) => {
    const now = placementsOf(revised.days.find((day) => day.date === date)?.schedule ?? { shifts: [] });
    const isDisturbed = ({ visit, nurse, start }: PlacedVisit): boolean => {
      const is = now.get(visit);
      return nurse !== away && !!is && (is.nurse !== nurse || Math.abs(is.start - start) > QUIET_MINUTES);
    };
    return placedVisits(schedule).filter(isDisturbed).length;
  });
}

/** Publishes a week's rota and revises it. `asChanged` gives the judge the week as it was asked for. */
async function revised(
  bench: Bench,
  name: string,
  [away, dates]: [who: string, dates: string[]],
  flags: string[] = [],
  asChanged = (week: WeekFile): unknown => week,
): Promise<Measurement> {
  const [folder, path, rota] = [bench.path("plan"), weekPath(bench, name), weekPath(bench, `${name}.rota`)];
  rmSync(folder, { recursive: true, force: true });
  await bench.command("publish", path, rota, "--out", folder);
  const asks = [...BEFORE_THE_WEEK, "--away", `${away}=${dates[0]}..${dates.at(-1)}`, ...flags];
  const run = await bench.command("revise", folder, ...asks, ...THREADS, "--format", "json");
  const result: PeriodResult = JSON.parse(run.stdout);
  const verdict = bench.reference.judgePeriod(asChanged(readJson(path)), result);
  const stillThere = result.days
    .flatMap(({ date, schedule }) => (dates.includes(date) ? placedVisits(schedule) : []))
    .filter(({ nurse, patient }) => nurse === away || patient === away);
  return {
    figures: {
      "left out": sum(result.days, ({ schedule }) => leftOutOf(schedule).length),
      disturbed: disturbedIn(readJson(rota), result, away),
      "wall s": rounded(run.seconds, 2),
    },
    faults: [...verdict.faults, ...stillThere.map(({ visit }) => `${visit} takes no notice of the absence`)],
  };
}

/** Takes the first way that the revision without any help offers for each day. */
async function withCallIns(bench: Bench, nurse: string): Promise<Measurement> {
  await revised(bench, "week-194", [nurse, SICK_DAYS]);
  const path = join(bench.path("plan"), revisionPath(1));
  const { effects = [] } = unpackRevision(readFileSync(path), path);
  const offers = effects
    .flatMap(({ alternatives }) => alternatives.slice(0, 1))
    .map((offer) => ({ ...offer, available: offer.window.map((minutes) => formatClock(minutes)) }));
  const flags = offers.flatMap(({ nurse: id, date, available }) => ["--hours", `${id}=${date}T${available.join("-")}`]);
  return revised(bench, "week-194", [nurse, SICK_DAYS], flags, (week) => ({
    ...week,
    nurses: week.nurses.map((own) => {
      const added = offers.filter(({ nurse: id }) => id === own.id);
      const shifts = [...own.shifts, ...added.map(({ date, available }) => ({ available, on: [date] }))];
      return { ...own, shifts };
    }),
  }));
}

function inHospital(bench: Bench): Promise<Measurement> {
  const atHome = WEEK.filter((date) => !HOSPITAL_DAYS.includes(date));
  return revised(bench, "week-194", [PATIENT, HOSPITAL_DAYS], [], (week) => ({
    ...week,
    visits: week.visits.map((visit) =>
      visit.patient === PATIENT ? { ...visit, on: atHome.filter((date) => existsOn(date)(visit)) } : visit,
    ),
  }));
}

function limitsOn(rows: Row[], name: string, leftOut: number, disturbed: number): Target[] {
  return [
    atMost(`${name}: left out`, figureOf(rows, name, "left out"), leftOut),
    atMost(`${name}: disturbed`, figureOf(rows, name, "disturbed"), disturbed),
  ];
}

export const revisions: Table = {
  name: "revisions",
  cases: (bench) => [
    ...Object.keys(MOST_DISTURBED).flatMap((nurse) => [
      { name: `${nurse} away`, measure: () => revised(bench, "week-194", [nurse, SICK_DAYS]) },
      { name: `${nurse} away, with call-ins`, measure: () => withCallIns(bench, nurse) },
    ]),
    { name: "a patient away", measure: () => inHospital(bench) },
    { name: "week-479", measure: () => revised(bench, "week-479", ["n14", SICK_DAYS]) },
  ],
  targets: (rows) => [
    ...Object.entries(MOST_DISTURBED).flatMap(([nurse, most]) => [
      ...limitsOn(rows, `${nurse} away`, 3, most),
      ...limitsOn(rows, `${nurse} away, with call-ins`, 0, 5),
    ]),
    ...limitsOn(rows, "a patient away", 0, 0),
    atMost("week-479 with all files: time", figureOf(rows, "week-479", "wall s"), 15, " s"),
  ],
};
