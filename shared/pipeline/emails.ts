import { counted, figure, longDate } from "../model/display-text.ts";
import { keyFigureRows, toTellSentence } from "../report/key-figures.ts";
import { pathInWords } from "../report/plain-places.ts";
import type { PipelineEvent, Summary } from "./event.ts";
import { type OutgoingEvent, outgoing } from "./notices.ts";
import type { Email } from "./notify.ts";

function consoleHost(region: string): string {
  if (region.startsWith("cn-")) return "console.amazonaws.cn";
  return region.startsWith("us-gov-") ? "console.amazonaws-us-gov.com" : "console.aws.amazon.com";
}

/** A presigned link would die with the function's credentials, so these are addresses that last. */
export function whereToFind(bucket: string, folder: string, region = ""): string {
  const query = `${region && `region=${region}&`}prefix=${encodeURIComponent(folder)}`;
  return `https://${consoleHost(region)}/s3/buckets/${bucket}?${query}\ns3://${bucket}/${oneLine(folder)}`;
}

/** A key may hold line breaks, and must not add lines of its own to an email. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ");
}

export function forDay(date: string): string {
  return date === "" ? "for a date long past" : `for ${longDate(date)}`;
}

/** What the coordinator must do, the most urgent first. */
function actions(summary: Summary): string[] {
  const {
    faults,
    solverFailed,
    visitsMissed,
    visitsLeftOut,
    nursesToTell,
    patientsToTell = 0,
    overlaps,
    warnings,
  } = summary;
  const lines = [
    faults && `It was published with ${counted(faults, "fault")}. The report and the run sheets show them.`,
    solverFailed && "Planning failed before its time was up. This plan keeps every rule, but may be far from the best.",
    visitsMissed && `Nobody answered at ${counted(visitsMissed, "visit")}. Please check on the patient.`,
    visitsLeftOut &&
      `No nurse has been found for ${counted(visitsLeftOut, "visit")}. The report says why${summary.until === undefined ? ", and what would help" : ""}.`,
    summary.visitsLeftOutOnOtherDays &&
      `On the period's other days, no nurse has been found for ${counted(summary.visitsLeftOutOnOtherDays, "visit")}.`,
    nursesToTell !== undefined && `This replaces an earlier plan. ${toTellSentence(nursesToTell, patientsToTell)}`,
    overlaps &&
      `Calls on one patient overlap in ${counted(overlaps, "place")}. The setting One at a time (rules.oneAtATime) forbids that.`,
    warnings && `Please read the ${counted(warnings, "warning")} about the file in the report.`,
  ].filter((line) => typeof line === "string");
  return lines.length > 0 ? ["What needs action:", ...lines.map((line) => `- ${line}`)] : ["Nothing needs action."];
}

function figureLines(summary: Summary): string[] {
  const { visitsMade, visitsLeftOut, visitsMissed = 0, visitsCancelled } = summary;
  const rows = keyFigureRows({ ...summary, visitsWanted: visitsMade + visitsLeftOut + visitsMissed });
  return [
    ...rows.map(([label, value]) => `${label}: ${value}`),
    `Nurses working: ${figure(summary.nursesWorking)}`,
    ...(visitsCancelled ? [`Visits cancelled: ${figure(visitsCancelled)}`] : []),
  ];
}

function stateOf({ visitsLeftOut, visitsMissed, faults, solverFailed }: Summary): string {
  const troubles = [
    faults && counted(faults, "fault"),
    visitsLeftOut && `${counted(visitsLeftOut, "visit")} left out`,
    visitsMissed && `${counted(visitsMissed, "visit")} missed`,
  ].filter(Boolean);
  return `${troubles.join(", ") || "every visit made"}${solverFailed ? ", planning failed" : ""}`;
}

/** Emails come in any order, so a revision's says which it is. */
function revisionLines({ revision, summary, bucket, folder }: PipelineEvent, region?: string): (string | false)[] {
  if (!revision) return [];
  const { number, plan } = revision;
  const disturbed = summary?.visitsDisturbed ?? 0;
  return [
    `This is revision ${number} of the plan from ${oneLine(plan.path)}. It replaces every revision with a lower number.`,
    disturbed > 0 && `To make room, it has moved ${counted(disturbed, "other visit")}.`,
    revision.folder !== folder &&
      `The whole period has been reissued, with everyone who is to be told:\n${whereToFind(bucket, revision.folder, region)}`,
  ];
}

function subjectOf({ revision }: PipelineEvent, what: string, summary: Summary, file: string): string {
  return `${what}${revision ? `, revision ${revision.number}` : ""}: ${stateOf(summary)} (${file})`;
}

function scheduleEmail(event: PipelineEvent, summary: Summary, file: string, place: string, region?: string): Email {
  const { edited, studies, run } = event;
  const quality = summary.optimal ? "No better plan exists." : "This is the best plan found in the time.";
  const opening = edited
    ? `Your edit of the schedule ${forDay(summary.date)} is published. It came in as ${file}.`
    : `The schedule ${forDay(summary.date)} is ready. It was made from ${file}.`;
  return {
    subject: subjectOf(
      event,
      `${edited ? "Edited schedule" : "Schedule"}${summary.date && ` for ${summary.date}`}`,
      summary,
      file,
    ),
    body: paragraphs(
      [opening, ...revisionLines(event, region)],
      actions(summary),
      [
        ...figureLines(summary),
        !edited && !event.revision && quality,
        summary.travelEstimated && "Travel times are estimated from coordinates.",
        studies !== undefined && "The studies that the file asks for follow in another email.",
      ],
      ["The files are here. Open report.html first, and board.html to move visits.", place],
      [`To re-plan from this schedule, name the run ${file}/${run}`],
    ),
  };
}

function periodEmail(event: PipelineEvent, summary: Summary, file: string, place: string, region?: string): Email {
  const { date, until = date } = summary;
  return {
    subject: subjectOf(event, `Plan${date && ` for ${date} to ${until}`}`, summary, file),
    body: paragraphs(
      [
        `The plan ${forDay(date)}${date && ` to ${longDate(until)}`} is ready. It was made from ${file}.`,
        ...revisionLines(event, region),
      ],
      actions(summary),
      [...figureLines(summary), summary.travelEstimated && "Travel times are estimated from coordinates."],
      ["The files are here. Open report.html first. Each day has its own folder under days/.", place],
      [`To change this plan, or to re-plan a day from its day.json, name the run ${file}/${event.run}`],
    ),
  };
}

export function problemLines({ problems = [], problemCount = problems.length }: OutgoingEvent): string[] {
  const placeOf = (path: string): string => (path === "file" ? "" : `${pathInWords(path)}: `);
  const lines = [...new Set(problems.map(({ path, message }) => oneLine(`- ${placeOf(path)}${message}`)))];
  return problemCount > problems.length ? [...lines, `- and ${figure(problemCount - problems.length)} more`] : lines;
}

function rejectionEmail(event: OutgoingEvent, file: string, place: string): Email {
  return {
    subject: `No schedule: ${counted(event.problemCount ?? 0, "problem")} to fix in ${file}`,
    body: paragraphs(
      [`No schedule was made from ${file}. Please fix the following and upload the file again.`],
      problemLines(event),
      ["To protect patients, this email leaves out text from the file. error.json has every problem in full:", place],
    ),
  };
}

function failureEmail({ run }: PipelineEvent, file: string): Email {
  return {
    subject: `Scheduling failed for ${file}`,
    body: paragraphs(
      [`Work on ${file} (run ${run}) failed several times, and has stopped. The file itself is safe.`],
      [
        "Upload it again to have another try. If that fails too, forward this email to whoever runs this service.",
        "They can find the cause and send the upload through again, as the runbook describes.",
      ],
    ),
  };
}

export function paragraphs(...groups: (string | false)[][]): string {
  return groups.map((lines) => lines.filter(Boolean).join("\n")).join("\n\n");
}

/** The email for an upload's outcome. It is made from the event alone, so it cannot hold what the event does not. */
export function emailFor(stored: PipelineEvent, region?: string): Email {
  const event = outgoing(stored);
  const file = oneLine(event.path);
  const place = whereToFind(event.bucket, event.folder, region);
  if (event.summary)
    return (event.type === "period" ? periodEmail : scheduleEmail)(event, event.summary, file, place, region);
  return event.status === "rejected" ? rejectionEmail(event, file, place) : failureEmail(event, file);
}
