import { counted } from "../../model/display-text.ts";
import { groupBy } from "../../model/lists.ts";
import type { Interval } from "../../model/plan.ts";
import { idOf } from "../../model/validate/findings.ts";
import type { Entry } from "../workbook/entries.ts";
import type { Account } from "./account.ts";
import { type Carer, type Carers, impliedEntry } from "./carers.ts";
import type { Person } from "./people-cells.ts";
import type { CallLine } from "./read-calls.ts";

/** A time in which a carer takes no call. */
interface Absence extends Interval {
  carer: Carer;
  line: CallLine;
  isPaid: boolean;
}

function overlap(a: Interval, b: Interval): boolean {
  return a.start < b.end && b.start < a.end;
}

/** Appointments must not overlap, so those that do become one. */
function merged(own: Absence[]): Absence[] {
  const apart: Absence[] = [];
  for (const absence of own.toSorted((a, b) => a.start - b.start)) {
    const last = apart.at(-1);
    if (last && overlap(last, absence)) last.end = Math.max(last.end, absence.end);
    else apart.push({ ...absence });
  }
  return apart;
}

/** Leave, calls that a carer has given up, and duties without a place. */
export class Absences {
  private readonly carers: Carers;
  private readonly byDay: Map<string, Absence[]>;

  /** `away` are the rows that are no calls. */
  constructor(away: CallLine[], calls: CallLine[], carers: Carers) {
    const absencesOf = (line: CallLine, people: Person[]): Absence[] =>
      people.map((person) => ({
        start: line.start,
        end: line.end,
        carer: carers.of(person, line),
        line,
        isPaid: line.kind === "duty",
      }));
    const all = [
      ...away.flatMap((line) => absencesOf(line, [...line.carers, ...line.away])),
      ...calls.flatMap((line) => absencesOf(line, line.away)),
    ];
    this.carers = carers;
    this.byDay = groupBy(all, ({ carer, line }) => `${line.date} ${carer.id}`);
  }

  of(carer: Carer, date: string): Interval[] {
    return this.byDay.get(`${date} ${carer.id}`) ?? [];
  }

  /** Takes each carer off the calls that fall into their leave. */
  uncover(calls: CallLine[], account: Account): void {
    let count = 0;
    for (const line of this.byDay.size > 0 ? calls : []) {
      const isOnLeave = (person: Person): boolean =>
        (this.of(this.carers.of(person, line), line.date) as Absence[]).some(
          (own) => !own.isPaid && overlap(own, line),
        );
      count += Number(line.carers.some(isOnLeave));
      line.carers = line.carers.filter((person) => !isOnLeave(person));
    }
    if (this.byDay.size > 0)
      account.understand(
        "A carer takes no call during leave or a duty of their own, or in place of one that they have given up.",
      );
    if (count > 0) account.understand(`A carer's leave makes ${counted(count, "call")} uncovered.`);
  }

  /** The rows of Appointments for those of `nurses`. */
  appointments(nurses: Entry[], isPeriod: boolean): Entry[] {
    const working = new Set(nurses.map(({ fields }) => idOf(fields.id)));
    return [...this.byDay.values()]
      .filter(([{ carer }]) => working.has(carer.id))
      .flatMap(merged)
      .map(({ carer, line: { kind, entry, client, date }, start, end, isPaid }) => {
        const name = (kind !== "call" && (entry.fields.callType ?? client.name)) || "Not available";
        const booked = { name, start, minutes: end - start, paid: isPaid, ...(isPeriod && { on: [date] }) };
        return impliedEntry({ id: carer.id, booked }, entry, "start");
      });
  }
}
