import { firstRevision, revise } from "../../../shared/index.ts";
import { formatClock } from "../../../shared/model/clock-text.ts";
import { rotaOfPeriod } from "../../../shared/planning/rota.ts";
import { makePeriod } from "../../support/periods.ts";

export const QUICK = { threads: 1, iterations: 200, seconds: 20 };
export const [MON, TUE, WED] = ["2027-01-11", "2027-01-12", "2027-01-13"];
export const DAWN = `${MON}T05:00`;

/** A visit of an hour that may start 30 minutes either way, and that the rota gives to this nurse. */
export const call = (nurse: string, start: number, more = {}) => ({
  startWindows: [[start - 30, start + 30]],
  planned: { nurse, start },
  ...more,
});

/** Keeps a plan's revisions, as a folder would. */
export class Desk {
  revisions = [];
  result;

  constructor(revision) {
    this.revisions[0] = revision;
  }

  /** Monday to Wednesday, published as its own rota has it. */
  static ofRota(sketch) {
    const nurses = sketch.nurses.map((nurse) => ({ contract: "firstVisit", ...nurse }));
    const period = makePeriod({ version: 2, until: WED, ...sketch, nurses });
    return new Desk(firstRevision(period, rotaOfPeriod(period)));
  }

  get head() {
    return this.revisions.at(-1);
  }

  async revise(asks) {
    const recall = async (number) => this.revisions[number];
    const { revision, result } = await revise(this.head, { now: DAWN, ...QUICK, recall, ...asks });
    // What is stored is plain JSON.
    this.revisions[revision.number] = JSON.parse(JSON.stringify(revision));
    this.result = result;
    return result;
  }

  schedule(date: string) {
    return this.head.schedules.find((each) => each.date === date);
  }

  /** `v1 n1 09:00, ...` */
  on(date: string) {
    const stops = this.schedule(date).shifts.flatMap(({ nurse, visits }) =>
      visits.map(({ visit, start }) => `${visit} ${nurse} ${formatClock(start)}`),
    );
    return stops.sort().join(", ");
  }

  /** `patient p1: moved` */
  get toTell() {
    return this.result.toTell.map(
      ({ to, id, changes }) => `${to} ${id}: ${changes.map(({ change }) => change).join(" ")}`,
    );
  }
}

/** The schedule as a file, with these visits given another nurse or start: `{ v1: ["n2", 540] }`. */
export function edited(schedule, moves, more = {}) {
  const stops = schedule.shifts.flatMap(({ nurse, visits }) => visits.map((stop) => ({ ...stop, nurse })));
  for (const stop of stops.filter(({ visit }) => moves[visit])) {
    const [nurse, start] = moves[stop.visit];
    Object.assign(stop, { nurse, start, end: start + stop.end - stop.start });
  }
  const shifts = [...Map.groupBy(stops, ({ nurse }) => nurse)].map(([nurse, own]) => {
    const visits = own.sort((a, b) => a.start - b.start);
    const original = schedule.shifts.find((shift) => shift.nurse === nurse);
    const isUntouched = visits.length === original?.visits.length && visits.every(({ visit }) => !moves[visit]);
    return isUntouched
      ? original
      : { nurse, shift: 0, start: visits[0].start, end: visits.at(-1).end, break: null, visits };
  });
  return Buffer.from(JSON.stringify({ ...schedule, shifts, ...more }));
}
