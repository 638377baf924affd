import { DayIndex } from "../../checker/day-index.ts";
import { Past } from "../../checker/past.ts";
import { refitShifts } from "../../formats/edited-schedule/refit.ts";
import type { Day, Shift, Window } from "../../model/day.ts";
import { DEFAULT_BREAK_MINUTES } from "../../model/defaults.ts";
import { packIssued } from "../../model/issued.ts";
import { groupBy } from "../../model/lists.ts";
import { withHours } from "../../model/more-hours.ts";
import { existsOn, isPeriod, type PeriodNurse, type Recurring } from "../../model/period.ts";
import { type PlannedShift, withAttemptsAsVisits } from "../../model/plan.ts";
import type { Change } from "../../model/revision.ts";
import type { Schedule } from "../../model/schedule.ts";
import { datesOfFile } from "./moments.ts";

/** The items that exist on some of these dates, for those dates alone. */
export function onlyOn<Item extends Recurring>(items: Item[], dates: string[]): Item[] {
  return items.flatMap((item) => {
    const on = dates.filter((date) => existsOn(date)(item));
    return on.length > 0 ? { ...item, on } : [];
  });
}

/** Edits the items of one date, and leaves those of the file's other days as they are. */
function editedOn<Item extends Recurring>(
  file: Day,
  date: string,
  items: Item[],
  edit: (own: Item[]) => Item[],
): Item[] {
  if (!isPeriod(file)) return edit(items);
  const [exists, others] = [existsOn(date), datesOfFile(file).filter((each) => each !== date)];
  return [
    ...items.flatMap((item) => (exists(item) ? onlyOn([item], others) : item)),
    ...edit(items.filter(exists)).map((item) => ({ ...item, on: [date] })),
  ];
}

/** A new shift has the nurse's usual breaks. */
function blankShift({ shifts: [usual] }: PeriodNurse): Omit<Shift, "available"> {
  const { breakMinutes = DEFAULT_BREAK_MINUTES, breakAfterMinutes, breaks } = usual ?? {};
  return { breakMinutes, ...(breakAfterMinutes !== undefined && { breakAfterMinutes }), ...(breaks && { breaks }) };
}

export function withMoreHours(file: Day, nurse: PeriodNurse, date: string, window: Window): PeriodNurse {
  return { ...nurse, shifts: editedOn(file, date, nurse.shifts, (own) => withHours(own, window, blankShift(nurse))) };
}

/** Appointments must not overlap, so the absence takes in those that it meets. */
function withAbsence(file: Day, nurse: PeriodNurse, date: string, [from, to]: Window): PeriodNurse {
  const appointments = editedOn(file, date, nurse.appointments ?? [], (own) => {
    const met = own.filter(({ start, minutes }) => start < to && from < start + minutes);
    const start = Math.min(from, ...met.map((each) => each.start));
    const end = Math.max(to, ...met.map((each) => each.start + each.minutes));
    return [...own.filter((each) => !met.includes(each)), { name: "Away", start, minutes: end - start, paid: false }];
  });
  return { ...nurse, appointments };
}

/** The day or the period with the hours and the parts of days that have been asked for. The other changes are facts. */
export function changedFile<File extends Day>(file: File, changes: Change[]): File {
  const byNurse = groupBy(
    changes.filter(({ kind }) => kind === "hours" || kind === "busy"),
    ({ id }) => id,
  );
  if (byNurse.size === 0) return file;
  const nurses = file.nurses.map((own) =>
    (byNurse.get(own.id) ?? []).reduce(
      (nurse: PeriodNurse, { kind, date, window }) =>
        (kind === "hours" ? withMoreHours : withAbsence)(file, nurse, date, window),
      own,
    ),
  );
  return { ...file, nurses };
}

function shiftHolding(shifts: Shift[], { shift, start, end }: PlannedShift): number {
  const overlaps = shifts.map(({ available }) => Math.min(end, available[1]) - Math.max(start, available[0]));
  const most = Math.max(...overlaps);
  return overlaps[shift] === most || shifts.length === 0 ? shift : overlaps.indexOf(most);
}

/** A schedule numbers each nurse's shifts, and those may have been added to or joined since. No visit moves. */
export function renumbered(day: Day, schedule: Schedule): Schedule {
  const index = new DayIndex(day, { past: new Past(schedule.facts) });
  const shifts = [...groupBy<PlannedShift, string>(schedule.shifts, ({ nurse }) => nurse)].flatMap(([id, own]) => {
    const nurse = index.nurses.get(id);
    if (!nurse) return own;
    const numbered = own.map((shift) => ({ ...shift, shift: shiftHolding(nurse.shifts, shift) }));
    if (new Set(numbered.map(({ shift }) => shift)).size === own.length) return numbered;
    const visits = own
      .flatMap((shift) => withAttemptsAsVisits(shift).visits)
      .filter(({ visit }) => index.visits.has(visit));
    return refitShifts(index, { nurse, visits, typed: new Map(), original: [] });
  });
  return { ...schedule, shifts: shifts as Schedule["shifts"], asIssued: packIssued({ ...schedule, shifts }) };
}
