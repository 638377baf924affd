import { gzipSync } from "node:zlib";
import { DAYS_PER_WEEK, daysAfter, mondayOf } from "../../shared/model/dates.ts";
import { type Day, TERMS } from "../../shared/model/day.ts";
import { parsePeriod } from "../../shared/model/parse-day.ts";
import type { Period } from "../../shared/model/period.ts";
import type { Status } from "../../shared/pipeline/event.ts";
import type { Dice } from "../../shared/planning/generate/dice.ts";
import { generateDay } from "../../shared/planning/generate/generate-day.ts";

/** Every patient's name, id and address holds one of these, and so no log or notification may. */
export const SECRETS = /Quillfeather|Marzipan/i;

const NAMES = [
  "day #.json",
  "north+south/# 100%.json",
  "روز #.json",
  "日程/#",
  "a&b=c?#.json",
  `${"long/".repeat(190)}#`,
];
const CLUTTER = ["~$#.xlsx", "folder #/", ".~lock.#.xlsx#"];

export interface PlannedUpload {
  body: Uint8Array | string;
  /** Its outcome, unless a later upload replaces it. */
  status: Status;
  /** Or a period. */
  day?: Day;
  /** The state machine gives up after its retries, and is not redriven. People must then hear so. */
  mayFail?: boolean;
  /** People must hear that it failed before it is redriven. */
  failsFirst?: boolean;
  /** It changes the plan that was uploaded to this path. */
  revises?: string;
  /** The visit that its revision cancels, and so every later one too. */
  cancels?: string;
}

/** The stories that follow a script, in the order in which they recur, and how many uploads each takes. */
const SCRIPTED = {
  /** The second is made and handled while the first is about to move latest.json. */
  race: 2,
  /** The second's version is deleted after the first has been skipped for it. */
  withdrawn: 2,
  /** It fails until it has been redriven. */
  outage: 1,
  /** The first is announced without hearing so, until the second has its outcome. */
  lostReply: 2,
  /** A day, a faulty re-plan of it and the corrected re-plan. */
  replan: 3,
  /** The first fails every attempt after the second has its outcome. */
  lateFailure: 2,
  /** A delete marker follows it at once. */
  deleted: 1,
  /** A day, and then at once: two files of changes under one name, a re-plan, and an edit of the first schedule. */
  revisions: 5,
};
/** It shares no factor with the number of names, so that each script meets each name. */
const STORIES_PER_CYCLE = 17;

/** What happens to one key. Without a script, its uploads follow each other `atOnce`, or `apart` by about a solve. */
export interface Story {
  path: string;
  kind: keyof typeof SCRIPTED | "atOnce" | "apart" | "clutter";
  uploads: PlannedUpload[];
}

/** Each upload has its own date, so that a result shows which upload it was made from. */
function dayFor(serial: number, slow: boolean): Day {
  const { day } = generateDay({ nurses: slow ? 8 : 2, visits: slow ? 60 : 4, seed: serial });
  const text = JSON.stringify(day);
  const secretIds = new Map([
    ...day.patients.map(({ id }, index) => [id, `Ida Quillfeather ${index}`] as const),
    ...day.patients.map(({ place }, index) => [place, `${index} Marzipan Lane`] as const),
  ]);
  const renamed: Day = JSON.parse(text, (_, value) => secretIds.get(value) ?? value);
  return {
    ...renamed,
    date: new Date(Date.UTC(2027, 0, serial)).toISOString().slice(0, 10),
    timeZone: "UTC",
    patients: renamed.patients.map((patient) => ({ ...patient, name: patient.id })),
    solver: { seconds: slow ? 2 : 0.3 },
  };
}

function withFirstVisit(day: Day, fields: object): Day {
  return { ...day, visits: [{ ...day.visits[0], ...fields }, ...day.visits.slice(1)] };
}

const BAD_FILES: ((day: Day) => string)[] = [
  (day) => JSON.stringify(withFirstVisit(day, { patient: "Ida Quilfeather 0" })),
  (day) => JSON.stringify(day).replace('"name":"Ida', '"name":Ida'),
  (day) => JSON.stringify(withFirstVisit(day, { minutes: "Ida Quillfeather", Quillfeather: 1 })),
  (day) => JSON.stringify({ ...day, travel: { Marzipan: "1 Marzipan Lane" } }),
  (day) => `Ida Quillfeather is at home on ${day.date}`,
];

/** The long one asks for more time than a function has, so its weeks go to the state machine. Without costs they end at once. */
function periodFrom(day: Day, isLong: boolean): Period {
  const visits = day.visits.map((visit, at) => (at === 0 ? { ...visit, timesPerWeek: 4 } : visit));
  const free = { weights: Object.fromEntries(TERMS.map((term) => [term, 0])), solver: { seconds: 3000 } };
  const until = daysAfter(isLong ? mondayOf(day.date) : day.date, isLong ? DAYS_PER_WEEK : 1);
  const date = isLong ? daysAfter(until, -1) : day.date;
  return parsePeriod({ ...day, date, until, visits, ...(isLong && free) }).period;
}

function plannedUpload(serial: number): PlannedUpload {
  const day = dayFor(serial, serial % 25 === 20);
  if (serial % 8 === 5) {
    const period = periodFrom(day, serial % 16 === 5);
    return { body: JSON.stringify(period), status: "solved", day: period, mayFail: serial % 16 === 5 };
  }
  if (serial % 4 === 3) return { body: BAD_FILES[Math.floor(serial / 4) % BAD_FILES.length](day), status: "rejected" };
  if (serial % 8 === 4) {
    const overfull = withFirstVisit(day, { level: 99 });
    return { body: gzipSync(JSON.stringify(overfull)), status: "partial", day: overfull };
  }
  return { body: JSON.stringify(day), status: "solved", day };
}

function replanUploads(serial: number, path: string): PlannedUpload[] {
  const day = dayFor(serial, false);
  const corrected = { ...day, replan: { run: path, now: 1, absent: [] } };
  return [
    { body: JSON.stringify(day), status: "solved", day },
    { body: JSON.stringify({ ...day, replan: { run: path, now: "noonish" } }), status: "rejected" },
    { body: JSON.stringify(corrected), status: "solved", day: corrected },
  ];
}

/** The edit's body is made once there is a schedule. */
function revisionUploads(serial: number, path: string): PlannedUpload[] {
  const day = dayFor(serial, false);
  const [first, second, third] = day.visits.map(({ id }) => id);
  const revision = { status: "solved", day, revises: path } as const;
  const request = (visit: string): object => ({ run: path, now: "00:01", cancel: [visit] });
  return [
    { body: JSON.stringify(day), status: "solved", day },
    { ...revision, body: JSON.stringify({ revise: request(first) }), cancels: first },
    { ...revision, body: JSON.stringify({ revise: request(second) }), cancels: second },
    { ...revision, body: JSON.stringify({ ...day, replan: request(third) }), cancels: third },
    { ...revision, body: "" },
  ];
}

function storyFrom(dice: Dice, index: number, serial: number, uploadsLeft: number): Story {
  const script = Object.keys(SCRIPTED).at(index % STORIES_PER_CYCLE) as keyof typeof SCRIPTED | undefined;
  const fitting = script && SCRIPTED[script] <= uploadsLeft ? script : undefined;
  const kind = fitting ?? dice.pick(["atOnce", "apart"] as const);
  // A revision names its file in a field, which has no room for the longest name.
  const isNamed = kind === "replan" || kind === "revisions";
  const path = NAMES[index % (isNamed ? NAMES.length - 1 : NAMES.length)].replace("#", String(index));
  if (kind === "replan") return { path, kind, uploads: replanUploads(serial, path) };
  if (kind === "revisions") return { path, kind, uploads: revisionUploads(serial, path) };
  const length = fitting ? SCRIPTED[fitting] : Math.min(uploadsLeft, dice.pick([1, 1, 2, 3]));
  const uploads = Array.from({ length }, (_, at) => ({ ...plannedUpload(serial + at), failsFirst: kind === "outage" }));
  return { path, kind, uploads };
}

/** `count` uploads of days in all, and some clutter besides. */
export function planStories(dice: Dice, count: number): Story[] {
  const stories: Story[] = [];
  for (let planned = 0; planned < count; ) {
    const story = storyFrom(dice, stories.length, planned + 1, count - planned);
    stories.push(story);
    planned += story.uploads.length;
  }
  const clutter = CLUTTER.map((name): Story => ({ path: name.replace("#", "x"), kind: "clutter", uploads: [] }));
  return [...stories, ...clutter];
}
