import { stringify } from "csv-stringify/sync";
import type { Call, Stop } from "./stops.ts";
import type { View } from "./view.ts";

const COLUMNS = [
  "visit",
  "patient",
  "patient_name",
  "place",
  "minutes",
  "status",
  "nurse",
  "nurse_name",
  "shift",
  "stop",
  "start",
  "end",
  "starts_at",
  "ends_at",
  "travel_minutes",
  "wait_minutes",
  "early_minutes",
  "late_minutes",
  "other_nurse",
  "overqualified",
  "reason",
  "detail",
  "remedy",
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], string | number>>;

function callRow({ visit, patient, place }: Call): Row {
  return { visit: visit.id, patient: patient.id, patient_name: patient.name, place: place.id, minutes: visit.minutes };
}

function stopRow({ clock }: View, stop: Stop): Row {
  const { nurse, made } = stop;
  return {
    ...callRow(stop),
    status: "made",
    nurse: nurse.id,
    nurse_name: nurse.name,
    shift: stop.shift.shift + 1,
    stop: stop.number,
    start: clock.running(made.start),
    end: clock.running(made.end),
    starts_at: made.startsAt,
    ends_at: made.endsAt,
    travel_minutes: made.travelMinutes,
    wait_minutes: made.waitMinutes,
    early_minutes: made.earlyMinutes,
    late_minutes: made.lateMinutes,
    other_nurse: made.otherNurse ? "yes" : "no",
    overqualified: made.overqualified ? "yes" : "no",
  };
}

/** One row for each visit of the day, made or not. */
export function visitsCsv(view: View): string {
  const made = view.worked.flatMap((round) => round.stops.map((stop) => stopRow(view, stop)));
  const leftOut = view.schedule.unassigned.map(
    ({ visit, reason, detail, remedy }): Row => ({
      ...callRow(view.callOf(visit)),
      status: "unassigned",
      reason,
      detail,
      remedy,
    }),
  );
  return stringify([...made, ...leftOut], {
    columns: [...COLUMNS],
    header: true,
    // Without the mark, Excel reads UTF-8 as the local code page.
    bom: true,
    record_delimiter: "windows",
    escape_formulas: true,
    quoted_match: /[;\t\r\n]/,
  });
}
