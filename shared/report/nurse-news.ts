import { type ComponentChild, h } from "preact";
import type { Tiding } from "../model/to-tell.ts";
import type { Entry } from "./itinerary.ts";
import { list, notice, tag } from "./page/parts.ts";
import type { Stop } from "./stops.ts";
import type { Round, View } from "./view.ts";

/** What a nurse has yet to be told of one day. */
export function newsFor({ schedule: { toTell = [] } }: View, nurse: string): Tiding[] {
  return toTell.find(({ to, id }) => to === "nurse" && id === nurse)?.changes ?? [];
}

export function isAway({ past }: View, nurse: string): boolean {
  return past.absent.has(nurse);
}

/** Marks a call that is not as the nurse was last told. */
export function changeMark(view: View, { nurse, patient, made }: Stop): ComponentChild {
  const news = newsFor(view, nurse.id).find((each) => each.patient === patient.id && each.after?.start === made.start);
  if (news?.change === "added") return tag("warn", "New");
  if (news?.change === "moved" && news.before) return tag("warn", `Moved from ${view.clock.time(news.before.start)}`);
  return news?.change === "partner" && tag("warn", "Your partner has changed");
}

/** The calls that are gone go by their times, since the page names no patient who is no longer this nurse's. */
export function goneNotice(view: View, { nurse, stops }: Round): ComponentChild {
  const lines = newsFor(view, nurse.id).flatMap(({ change, before }) => {
    const fate = change === "cancelled" ? "is cancelled" : "is no longer yours";
    return before && !["added", "moved", "partner"].includes(change)
      ? `The visit at ${view.clock.time(before.start)} ${fate}.`
      : [];
  });
  if (isAway(view, nurse.id))
    return notice(
      "info",
      `You are off${stops.length > 0 ? " after these visits" : ""}. Nothing more is planned for you on this day.`,
    );
  return (
    lines.length > 0 &&
    notice("warn", "Gone from your round", list(lines), stops.length === 0 && h("p", null, "You have no visits left."))
  );
}

/** The waiting before an entry, less what a delay or the time gone by has used up. */
export function spareMinutes({ past }: View, nurse: string, { start, travelMinutes, waitMinutes }: Entry): number {
  const isFreeFrom = Math.max(past.heldUntil(nurse) + travelMinutes, past.now);
  return Math.min(waitMinutes, Math.max(0, start - isFreeFrom));
}
