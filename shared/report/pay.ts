import { duration, money } from "../model/display-text.ts";
import { sum } from "../model/lists.ts";
import type { Round, View } from "./view.ts";

/** What `minPaidMinutes` adds to the work of a nurse who is called out. */
export function paidNotWorked({ nurse, totals }: Round): number {
  return totals.visitCount === 0 ? 0 : Math.max(0, (nurse.minPaidMinutes ?? 0) - totals.workMinutes);
}

/** `The day costs 412.50 in pay, with 2 h paid but not worked.` */
export function paySentence({ schedule, rounds }: View): string {
  const unworked = sum(rounds, paidNotWorked);
  const including = unworked >= 0.01 ? `, with ${duration(unworked)} paid but not worked` : "";
  return `The day costs ${money(schedule.terms.pay)} in pay${including}.`;
}
