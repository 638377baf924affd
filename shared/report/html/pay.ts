import type { ComponentChild } from "preact";
import { duration, money } from "../../model/display-text.ts";
import { type Column, card, section, table, tag } from "../page/parts.ts";
import { paidNotWorked, paySentence } from "../pay.ts";
import type { Round, View } from "../view.ts";
import { nurseLink, nurseMark } from "./names.ts";

function moneyColumn(title: string, amountOf: (round: Round) => number | undefined): Column<Round> {
  return { title, numeric: true, cell: (round) => (amountOf(round) ? money(amountOf(round) as number) : "–") };
}

export function pay(view: View): ComponentChild {
  const columns: Column<Round>[] = [
    { title: "Nurse", cell: nurseLink },
    { title: "Work", numeric: true, cell: ({ totals }) => duration(totals.workMinutes) },
    {
      title: "Paid but not worked",
      numeric: true,
      cell: (round) => (paidNotWorked(round) >= 0.01 ? tag("warn", duration(paidNotWorked(round))) : "–"),
    },
    moneyColumn("By the hour", ({ nurse }) => nurse.hourlyCost),
    moneyColumn("Call-out", ({ nurse }) => nurse.calloutCost),
    { title: "Cost", numeric: true, cell: ({ totals }) => money(totals.pay) },
  ];
  const lead = `${paySentence(view)} A nurse without visits costs nothing.`;
  return section("pay", "Pay", lead, card(table(columns, view.worked, nurseMark)));
}
