import { type Day, isInMinutes, type Link, TERMS, type Term, type Terms, type Visit } from "../../model/day.ts";
import { meanHourlyCost } from "../../model/defaults.ts";
import { clipWindows } from "../../model/window-sets.ts";
import type { Changes, Commitments } from "../options.ts";
import { assignmentCosts } from "./assignment.ts";
import { longestSpan } from "./break-rule.ts";
import { priceChanges } from "./changes.ts";
import { applyCommitments, type Indices, indicesOf } from "./commitments.ts";
import { FixedVisits } from "./fixed-visits.ts";
import { Geography } from "./geography.ts";
import { linkedSets, linkTable, narrowByLinks } from "./links.ts";
import { firstStartFrom, keptVisits, NO_PREFERENCE, NONE, type Problem, routesOf, TIME_EPSILON } from "./problem.ts";
import { dropDistantRivals, rivalsOf } from "./rivals.ts";
import { sharedIntegers, sharedSingles } from "./shared-arrays.ts";
import { faceCost, leastAssignment, setShares } from "./staffing-costs.ts";
import { workforceOf } from "./workforce.ts";

/** Scaled weights stay below this, so that sums of costs keep their precision. */
const WEIGHT_RANGE = 1e6;

export function compile(day: Day, teamSize: number = Infinity, earlier?: Changes | Commitments): Problem {
  const indices = indicesOf(day);
  const commitments = earlier && "facts" in earlier ? earlier : undefined;
  const geography = new Geography(day);
  for (const { whereabouts = [] } of commitments?.outsets.flatMap(({ started }) => started) ?? [])
    for (const { place } of whereabouts) geography.place(place);
  const fixed = new FixedVisits(day, commitments);
  const problem = translate(day, fixed.openLinks, indices, geography, teamSize);
  problem.rivals = rivalsOf(day, problem, indices.visit);
  setShares(problem);
  if (earlier) priceChanges(problem, day, indices, earlier);
  if (commitments) {
    fixed.applyTo(problem, indices);
    applyCommitments(problem, indices, geography, commitments);
  }
  formGroups(problem, day.visits, fixed.owed);
  dropDistantRivals(problem);
  findTwins(problem);
  return problem;
}

function translate(day: Day, links: Link[], indices: Indices, geography: Geography, teamSize: number): Problem {
  const patients = patientTables(day, indices);
  const patientOf = Array.from(patients.patientOf, (patient) => day.patients[patient]);
  const unit = weightUnit(day);
  const weights = Object.fromEntries(TERMS.map((term) => [term, costOfSixty(day.weights, term) / unit])) as Terms;
  const { nurses, routes } = workforceOf(day, geography, weights);
  const place = Int32Array.from(patientOf, (patient) => geography.place(patient.place));
  const perVisit = (value: (visit: Visit) => number): Float64Array => Float64Array.from(day.visits, value);
  return {
    visitCount: day.visits.length,
    placeCount: geography.placeCount,
    nurses,
    routes,
    travel: geography.matrices(),
    weights,
    objectivePerCost: unit / 60,
    teamSize: Math.min(teamSize, day.nurses.length),
    maxStretch: day.rules.maxStretchMinutes ?? Infinity,
    maxSpread: day.rules.maxSpreadMinutes ?? Infinity,
    place,
    minutes: perVisit((visit) => visit.minutes),
    includesBreak: Uint8Array.from(day.visits, (visit) => Number(visit.includesBreak ?? false)),
    windows: day.visits.map(({ startWindows, pin }) =>
      clipWindows(startWindows, pin?.start ?? -Infinity, pin?.start ?? Infinity),
    ),
    opens: perVisit(() => 0),
    closes: perVisit(() => 0),
    earlyBefore: perVisit((visit) => (visit.preferred ?? NO_PREFERENCE)[0]),
    lateAfter: perVisit((visit) => (visit.preferred ?? NO_PREFERENCE)[1] - visit.minutes),
    assignmentCost: assignmentCosts(day, patientOf, weights),
    leastAssignment: perVisit(() => 0),
    candidates: day.visits.map(() => new Int32Array()),
    links: linkTable(day, links, indices.visit),
    rivals: [],
    ...patients,
    groups: [],
    groupOf: new Int32Array(day.visits.length).fill(NONE),
    now: -Infinity,
    settledCount: 0,
    earlierStart: perVisit(() => Number.NaN),
    movingWeight: 0,
  };
}

function patientTables(day: Day, indices: Indices): Pick<Problem, "patientOf" | "visitsOfPatient" | "newness"> {
  const patientIndex = new Map(day.patients.map((patient, index) => [patient.id, index]));
  const patientOf = Int32Array.from(day.visits, (visit) => patientIndex.get(visit.patient) as number);
  const visitsOfPatient = day.patients.map((): number[] => []);
  for (const [visit, patient] of patientOf.entries()) visitsOfPatient[patient].push(visit);
  const newness = sharedSingles(day.patients.length * day.nurses.length).fill(1);
  for (const [patient, { knownNurses = [] }] of day.patients.entries()) {
    for (const id of knownNurses) newness[patient * day.nurses.length + (indices.nurse.get(id) as number)] = 0;
  }
  return { patientOf, visitsOfPatient, newness };
}

/** The least weight of an hour, or of sixty faces. That of pay is taken for an hour of it, so that the currency does not matter. */
function weightUnit(day: Day): number {
  const hourly = (term: Term): number =>
    term === "pay" ? day.weights.pay * meanHourlyCost(day.nurses) : costOfSixty(day.weights, term);
  const positive = TERMS.map(hourly).filter((weight) => weight > 0);
  return positive.length === 0 ? 1 : Math.max(Math.min(...positive), Math.max(...positive) / WEIGHT_RANGE);
}

/** What sixty units of a term add to the objective. */
function costOfSixty(weights: Terms, term: Term): number {
  return isInMinutes(term) ? weights[term] : 60 * weights[term];
}

/** An `owed` visit outranks all the others together. */
function formGroups(problem: Problem, visits: Visit[], owed: Set<number>): void {
  const highest = visits.reduce((sum, { priority }) => sum + priority, 1);
  const kept = keptVisits(problem);
  for (const set of linkedSets(problem.links)) {
    const free = set.filter((visit) => !kept.has(visit));
    narrowByLinks(problem.links, problem.windows, free);
    for (const visit of set) {
      problem.opens[visit] = problem.windows[visit][0]?.[0] ?? Infinity;
      problem.closes[visit] = problem.windows[visit].at(-1)?.[1] ?? -Infinity;
    }
    const candidates = free.map((visit) => candidateRoutes(problem, visit));
    if (free.length === 0 || candidates.some((routes) => routes.length === 0)) continue;
    free.forEach((visit, member) => {
      problem.candidates[visit] = candidates[member];
      problem.leastAssignment[visit] = leastAssignment(problem, visit);
      problem.groupOf[visit] = problem.groups.length;
    });
    const priority = free.reduce((sum, visit) => sum + (owed.has(visit) ? highest : visits[visit].priority), 0);
    problem.groups.push({ visits: free, priority });
  }
}

/** Travel is left out of this test: a detour can be quicker than the direct way. */
function candidateRoutes(problem: Problem, visit: number): Int32Array {
  const minutes = problem.minutes[visit];
  const found: number[] = [];
  const mostOnAnyRoute = Math.min(problem.maxSpread, problem.includesBreak[visit] ? Infinity : problem.maxStretch);
  problem.routes.forEach((route, index) => {
    if (route.closed || problem.assignmentCost[visit * problem.nurses.length + route.nurse] === Infinity) return;
    const longest = Math.min(mostOnAnyRoute, longestSpan(route.breakRule), problem.nurses[route.nurse].maxWorkMinutes);
    const end = firstStartFrom(problem.windows[visit], route.startRange[0]) + minutes;
    if (minutes <= longest + TIME_EPSILON && end <= route.endRange[1] + TIME_EPSILON) found.push(index);
  });
  return sharedIntegers(found);
}

function findTwins(problem: Problem): void {
  const alike = new Map<string, number[]>();
  problem.nurses.forEach((nurse, index) => {
    const shifts = routesOf(nurse).map((route) => ({ ...problem.routes[route], nurse: 0 }));
    const key = JSON.stringify([{ ...nurse, firstRoute: 0, twin: 0 }, shifts]);
    const earlier = alike.get(key) ?? [];
    nurse.twin = earlier.find((other) => costsMatch(problem, index, other)) ?? index;
    if (nurse.twin === index) alike.set(key, [...earlier, index]);
  });
}

function costsMatch(problem: Problem, nurse: number, other: number): boolean {
  const { assignmentCost, nurses } = problem;
  for (let visit = 0, row = 0; visit < problem.visitCount; visit++, row += nurses.length) {
    if (assignmentCost[row + nurse] !== assignmentCost[row + other]) return false;
    if (faceCost(problem, visit, nurse) !== faceCost(problem, visit, other)) return false;
  }
  return true;
}
