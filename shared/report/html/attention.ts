import { type ComponentChild, h } from "preact";
import { trimmed } from "../../model/digits.ts";
import { counted, duration, figure, nameOf } from "../../model/display-text.ts";
import { type InputProblem, isAccount } from "../../model/errors.ts";
import type { Overlap, Schedule, UnassignedReason } from "../../model/schedule.ts";
import { countsToTell, toTellSentence } from "../key-figures.ts";
import { needsText, startWindowsText } from "../notes.ts";
import { OVERLAP_ADVICE, overlapHeading } from "../overlap-text.ts";
import { brokenRules, type Column, isolated, list, notice, table } from "../page/parts.ts";
import { adviceOn, type Findings, type Unmade } from "../plain-findings.ts";
import { placeInWords } from "../plain-places.ts";
import { cutShortText } from "../plan-sentences.ts";
import { startSentences } from "../start-text.ts";
import { HAPPENED_HEADING } from "../verdict-text.ts";
import type { View } from "../view.ts";
import { callName, searchTerms, separated, termsOfCall } from "./names.ts";

const REASONS: Record<UnassignedReason, string> = {
  level: "Qualification",
  skill: "Skill",
  language: "Language",
  refusal: "Refusal",
  time: "Time",
  link: "Linked visit",
  capacity: "No room",
  missed: "Missed",
  cancelled: "Cancelled",
};

const REMEDY_COLUMN: Column<Unmade> = {
  title: "What would let it in",
  cell: (entry) =>
    adviceOn(entry).length > 0 ? adviceOn(entry).map((sentence) => h("p", null, sentence)) : "None was found.",
};

function leftOutVisit(view: View, entry: Unmade): ComponentChild {
  const call = view.callOf(entry.visit);
  const windows = startWindowsText(view, call);
  const facts = [
    duration(call.visit.minutes),
    windows && `start ${windows}`,
    needsText(call),
    entry.priority !== 1 && (entry.priority > 1 ? "matters more" : "matters less"),
  ];
  return [callName(call), h("small", null, separated(facts))];
}

function leftOut(view: View): ComponentChild {
  const { leftOut: unmade, calledOff, faults } = view.findings;
  const total = view.day.visits.length;
  const allMade = calledOff.length > 0 ? "Every other visit is made" : "Every visit is made";
  if (unmade.length === 0)
    return faults.length === 0 && notice("good", total === 0 ? "The day has no visits" : allMade);
  const { leastUnassignedProved, edit } = view.schedule;
  const hope = !leastUnassignedProved && !edit && unmade.some(({ reason }) => reason === "capacity");
  const label = ({ visit, reason }: Unmade): string => (edit?.takenOut.includes(visit) ? "Your edit" : REASONS[reason]);
  return notice(
    "bad",
    `${figure(unmade.length)} of ${counted(total, "visit")} left out`,
    hope && h("p", null, "More planning time might fit some in."),
    table<Unmade>(
      [
        { title: "Visit", cell: (entry) => leftOutVisit(view, entry) },
        { title: "Why", cell: (entry) => [h("b", null, `${label(entry)}. `), entry.detail] },
        ...(unmade.some((entry) => adviceOn(entry).length > 0) ? [REMEDY_COLUMN] : []),
      ],
      unmade,
      (entry) => searchTerms(termsOfCall(view.callOf(entry.visit))),
    ),
  );
}

function calledOff({ findings }: View, how: "missed" | "cancelled"): ComponentChild {
  const details = findings.calledOff.filter(({ reason }) => reason === how).map(({ detail }) => detail);
  if (details.length === 0) return null;
  const title = `${counted(details.length, "visit")} ${how}`;
  return how === "missed"
    ? notice("bad", `${title}: check on the patient`, list(details))
    : notice("info", title, list(details));
}

function overlapping(view: View): ComponentChild {
  const { overlaps } = view.schedule;
  if (overlaps.length === 0) return null;
  const when = (id: string): ComponentChild => {
    const stop = view.stopOf(id);
    return stop && h("p", null, view.clock.span([stop.made.start, stop.made.end]), " ", isolated(nameOf(stop.nurse)));
  };
  return notice(
    "warn",
    overlapHeading(overlaps),
    h("p", null, OVERLAP_ADVICE),
    table<Overlap>(
      [
        { title: "Patient", cell: ({ visits }) => isolated(nameOf(view.callOf(visits[0]).patient)) },
        { title: "Calls", cell: ({ visits }) => visits.map(when) },
        { title: "Overlap", cell: ({ minutes }) => duration(minutes) },
      ],
      overlaps,
      ({ visits }) => searchTerms(visits.flatMap((id) => termsOfCall(view.callOf(id)))),
    ),
  );
}

function startedFrom({ schedule: { start } }: View): ComponentChild {
  return start && notice("info", "Planned from an earlier schedule", h("p", null, startSentences(start).join(" ")));
}

export function stoppedEarly(schedule: Pick<Schedule, "solver">): ComponentChild {
  const [title, ...sentences] = cutShortText(schedule);
  return (
    title &&
    notice(
      "warn",
      title.replace(/\.$/, ""),
      sentences.map((sentence) => h("p", null, sentence)),
    )
  );
}

function revisionTitle({ schedule: { replan, edit }, clock }: View): string {
  return replan?.now ? `Re-planned at ${clock.time(replan.now)}` : edit ? "Edited by hand" : "Revised";
}

export function whoMustBeTold(title: string, notices: Findings["notices"]): ComponentChild {
  if (!notices) return null;
  if (notices.length === 0) return notice("good", `${title}: nobody needs to be told anything`);
  return notice(
    "info",
    `${title}: who must be told`,
    h("p", null, toTellSentence(...countsToTell(notices))),
    table(
      [
        {
          title: "Who",
          cell: ({ name, to, phone }) => [
            isolated(name),
            " ",
            h("span", { class: "aside" }, to),
            phone && h("p", null, isolated(phone)),
          ],
        },
        { title: "What", cell: ({ messages }) => messages.map((message) => h("p", null, message)) },
      ],
      notices,
      ({ id, name }) => searchTerms([id, trimmed(name)]),
    ),
  );
}

export function inputWarnings({ day, say }: Pick<View, "day" | "say">, warnings: InputProblem[]): ComponentChild {
  const listed = (own: InputProblem[]): ComponentChild => {
    const items = own.map((warning) => {
      const place = placeInWords(day, say, warning);
      return h("li", null, place && h("b", null, isolated(place), ": "), warning.message);
    });
    return h("div", { class: "scroll" }, h("ul", null, items));
  };
  const [doubts, account] = [warnings.filter((each) => !isAccount(each)), warnings.filter(isAccount)];
  return [
    doubts.length > 0 && notice("warn", `${counted(doubts.length, "thing")} to check in the file`, listed(doubts)),
    account.length > 0 && notice("info", "How the file was read", listed(account)),
  ];
}

function estimatedTravel({ schedule }: View): ComponentChild {
  const text = "They come from straight-line distances, which know nothing of rivers, hills or traffic.";
  return schedule.travelEstimated && notice("info", "Travel times are estimated", h("p", null, text));
}

export function attention(view: View, warnings: InputProblem[], rota: ComponentChild): ComponentChild {
  const { faults, happened } = view.findings;
  return h(
    "section",
    { id: "attention" },
    h("h2", { class: "unseen" }, "What needs attention"),
    brokenRules("bad", `Published with ${counted(faults.length, "fault")}`, faults),
    stoppedEarly(view.schedule),
    calledOff(view, "missed"),
    leftOut(view),
    whoMustBeTold(revisionTitle(view), view.findings.notices),
    rota,
    overlapping(view),
    calledOff(view, "cancelled"),
    brokenRules("warn", HAPPENED_HEADING, happened),
    startedFrom(view),
    inputWarnings(view, warnings),
    estimatedTravel(view),
  );
}
