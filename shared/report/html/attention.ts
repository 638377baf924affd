import { type ComponentChild, h } from "preact";
import { counted, duration, figure, nameOf } from "../../model/display-text.ts";
import type { InputProblem } from "../../model/errors.ts";
import type { Overlap, UnassignedReason, UnassignedVisit } from "../../model/schedule.ts";
import { addressedNotices, needsText, remedySentences, startWindowsText } from "../notes.ts";
import { OVERLAP_ADVICE, overlapHeading } from "../overlap-text.ts";
import { type Column, isolated, notice, table } from "../page/parts.ts";
import { startFaultLines, startSentences } from "../start-text.ts";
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
};

const REMEDY_COLUMN: Column<UnassignedVisit> = {
  title: "What would let it in",
  cell: (entry) => (entry.remedy ? remedySentences(entry).map((sentence) => h("p", null, sentence)) : "–"),
};

function leftOutVisit(view: View, entry: UnassignedVisit): ComponentChild {
  const call = view.callOf(entry.visit);
  const windows = startWindowsText(view, call);
  const facts = [
    duration(call.visit.minutes),
    windows && `start ${windows}`,
    needsText(call),
    entry.priority !== 1 && `priority ${figure(entry.priority, 2)}`,
  ];
  return [callName(call), h("small", null, separated(facts))];
}

function leftOut(view: View): ComponentChild {
  const { unassigned, leastUnassignedProved } = view.schedule;
  const total = view.day.visits.length;
  if (unassigned.length === 0) return notice("good", total === 0 ? "The day has no visits" : "Every visit is made");
  const hope = !leastUnassignedProved && unassigned.some(({ reason }) => reason === "capacity");
  return notice(
    "bad",
    `${figure(unassigned.length)} of ${counted(total, "visit")} left out`,
    hope && h("p", null, "It is not proved that this many must be left out: more solving time might fit some in."),
    table<UnassignedVisit>(
      [
        { title: "Visit", cell: (entry) => leftOutVisit(view, entry) },
        { title: "Why", cell: (entry) => [h("b", null, `${REASONS[entry.reason]}. `), entry.detail] },
        ...(unassigned.some(({ remedy }) => remedy) ? [REMEDY_COLUMN] : []),
      ],
      unassigned.toSorted((a, b) => b.priority - a.priority),
      (entry) => searchTerms(termsOfCall(view.callOf(entry.visit))),
    ),
  );
}

function overlapping(view: View): ComponentChild {
  const { overlaps } = view.schedule;
  if (overlaps.length === 0) return null;
  const when = (id: string): ComponentChild => {
    const stop = view.stopOf(id);
    return (
      stop &&
      h(
        "p",
        null,
        view.clock.span([stop.made.start, stop.made.end]),
        " ",
        isolated(nameOf(stop.nurse)),
        " ",
        h("span", { class: "aside" }, "visit ", isolated(id)),
      )
    );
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
  if (!start) return null;
  const faults = startFaultLines(start).map((fault) => h("li", null, fault));
  const text = h("p", null, startSentences(start).join(" "));
  return notice("info", "Solved from an earlier schedule", text, !start.valid && h("ul", null, faults));
}

function stoppedEarly({ schedule: { solver } }: View): ComponentChild {
  const valid =
    "This is the best schedule it had by then. It keeps every rule, but solving again may give a better one.";
  if (solver?.stoppedBy === "interrupt") return notice("warn", "The solver was stopped early", h("p", null, valid));
  if (solver?.stoppedBy !== "failure" && !solver?.failure) return null;
  const cause = solver.failure && h("p", { class: "muted" }, solver.failure);
  return notice("warn", "The solver failed before it finished", h("p", null, valid), cause);
}

function whoMustBeTold(view: View): ComponentChild {
  const { replan } = view.schedule;
  if (!replan) return null;
  const notices = addressedNotices(view);
  const title = `Re-planned at ${view.clock.time(replan.now)}`;
  if (notices.length === 0) return notice("good", `${title}: nobody needs to be told anything`);
  return notice(
    "info",
    `${title}: who must be told`,
    table(
      [
        { title: "Who", cell: ({ name, to }) => [isolated(name), " ", h("span", { class: "aside" }, to)] },
        { title: "What", cell: ({ messages }) => messages.map((message) => h("p", null, message)) },
      ],
      notices,
      ({ id, name }) => searchTerms([id, name]),
    ),
  );
}

function inputWarnings(warnings: InputProblem[]): ComponentChild {
  if (warnings.length === 0) return null;
  const items = warnings.map(({ path, id, message }) => {
    const place = separated([path && isolated(path), id && isolated(id)], ", ");
    return h("li", null, place.length > 0 && h("b", null, place, ": "), message);
  });
  const list = h("div", { class: "scroll" }, h("ul", null, items));
  return notice("warn", `${counted(warnings.length, "thing")} to check in the day’s file`, list);
}

function estimatedTravel({ schedule }: View): ComponentChild {
  const text = "They come from straight-line distances, which know nothing of rivers, hills or traffic.";
  return schedule.travelEstimated && notice("info", "Travel times are estimated", h("p", null, text));
}

export function attention(view: View, warnings: InputProblem[]): ComponentChild {
  return h(
    "section",
    { id: "attention" },
    h("h2", { class: "unseen" }, "What needs attention"),
    stoppedEarly(view),
    leftOut(view),
    overlapping(view),
    startedFrom(view),
    whoMustBeTold(view),
    inputWarnings(warnings),
    estimatedTravel(view),
  );
}
