import { type ComponentChild, h } from "preact";
import { duration } from "../../model/display-text.ts";
import { inferredNote } from "../contract-text.ts";
import { type Column, card, section, table, tag } from "../page/parts.ts";
import type { Round, View } from "../view.ts";
import { nurseLink, nurseMark, searchTerms } from "./names.ts";

function minutesColumn(title: string, minutesOf: (round: Round) => number | null | undefined): Column<Round> {
  return {
    title,
    numeric: true,
    cell: (round) => {
      const minutes = minutesOf(round);
      return minutes ? duration(minutes) : "–";
    },
  };
}

function share({ totals: { visitMinutes, shareMinutes } }: Round): ComponentChild {
  const over = Math.round(visitMinutes - shareMinutes);
  const distance = over === 0 ? "met" : `${duration(Math.abs(over))} ${over > 0 ? "over" : "under"}`;
  return [duration(shareMinutes), h("small", null, distance)];
}

/** Work within the contract, then overtime or the unused rest, on a scale that all nurses share. */
function bar({ totals }: Round, longest: number): ComponentChild {
  const parts = {
    worked: totals.workMinutes - totals.overtimeMinutes,
    over: totals.overtimeMinutes,
    unused: totals.unusedContractMinutes ?? 0,
  };
  const pieces = Object.entries(parts).map(
    ([kind, minutes]) =>
      minutes > 0 && h("span", { class: kind, style: `width:${((100 * minutes) / longest).toFixed(1)}%` }),
  );
  return h("span", { class: "load", "aria-hidden": "true" }, pieces);
}

export function workload(view: View): ComponentChild {
  const longest = Math.max(
    ...view.rounds.map(({ totals }) => totals.workMinutes + (totals.unusedContractMinutes ?? 0)),
  );
  const columns: Column<Round>[] = [
    { title: "Nurse", cell: nurseLink },
    { title: "Visits", numeric: true, cell: ({ totals }) => totals.visitCount },
    minutesColumn("With patients", ({ totals }) => totals.visitMinutes),
    { title: "Fair share", numeric: true, cell: share },
    minutesColumn("Travel", ({ totals }) => totals.travelMinutes),
    ...(view.schedule.appointments ? [minutesColumn("Appointments", ({ totals }) => totals.appointmentMinutes)] : []),
    minutesColumn("Waiting", ({ totals }) => totals.waitMinutes),
    minutesColumn("Work", ({ totals }) => totals.workMinutes),
    {
      title: "Contract",
      numeric: true,
      cell: ({ nurse: { contractMinutes, contractInferred } }) =>
        !contractMinutes ? "–" : [duration(contractMinutes), contractInferred && h("small", null, " inferred")],
    },
    {
      title: "Overtime",
      numeric: true,
      cell: ({ totals }) => (totals.overtimeMinutes > 0 ? tag("warn", duration(totals.overtimeMinutes)) : "–"),
    },
    minutesColumn("Unused contract time", ({ totals }) => totals.unusedContractMinutes),
    { title: "", cell: (round) => bar(round, longest) },
  ];
  // A nurse without visits has no run sheet to be found by.
  const marks = (round: Round): Record<string, string> =>
    round.shifts.length > 0 ? nurseMark(round) : searchTerms([round.nurse.id, round.nurse.name]);
  const lead =
    "A fair share divides all the day’s visits by contract, or else by the hours offered. " +
    "Work is visits, paid travel, paid appointments and waiting, without breaks. The bar is striped for overtime and hollow for unused time." +
    inferredNote(view.day);
  return section("nurses", "Nurses’ hours", lead, card(table(columns, view.rounds, marks)));
}
