import type { DayIndex } from "../../checker/day-index.ts";
import { PlainWording } from "../../checker/plain-wording.ts";
import type { Visit } from "../../model/day.ts";
import { listText, nameOf } from "../../model/display-text.ts";
import { quote } from "../../model/errors.ts";
import { lookUp, searchable } from "../../model/look-up.ts";
import { type Placement, placedVisits } from "../../model/plan.ts";
import type { ProblemCode } from "../../model/problem-codes.ts";
import { clockFor } from "../../model/time.ts";
import { nearest } from "../../model/validate/nearest.ts";
import { minutesOutside } from "../../model/window-sets.ts";
import { absentIn, type Earlier } from "../earlier.ts";

const MOST_CANDIDATES = 8;
/** A time picks the patient's call that was planned this near to it. */
const NEAR_MINUTES = 45;

interface Person {
  id: string;
  name?: string;
}

/** What is wrong with one thing that the coordinator has said. */
export class Misreport extends Error {
  readonly code: ProblemCode;

  constructor(code: ProblemCode, message: string) {
    super(message);
    this.code = code;
  }
}

function wordsOf(text: string): string[] {
  return searchable(text)
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

function candidatesText(labels: string[]): string {
  const more = labels.length > MOST_CANDIDATES ? [`${labels.length - MOST_CANDIDATES} more`] : [];
  return listText([...labels.slice(0, MOST_CANDIDATES), ...more], "or");
}

function personText({ id, name }: Person): string {
  return name ? `${name} (${id})` : id;
}

/** By id or whole name, else by some of the name's words in any order. */
function peopleCalled(people: Person[], text: string): Person[] {
  const exact = lookUp(people, [({ id }) => id, nameOf, personText])(text);
  const typed = wordsOf(text);
  if (exact.length > 0 || typed.length === 0) return exact;
  return people.filter((person) => typed.every((word) => wordsOf(nameOf(person)).includes(word)));
}

/** Those with a word or an id that the text may be a slip for. */
function lookalikes(people: Person[], text: string): Person[] {
  const typed = [text, ...wordsOf(text)];
  return people.filter((person) => typed.some((word) => nearest(word, [person.id, ...wordsOf(nameOf(person))])));
}

/** The one person of these lists whom a text names. `nurse:` or `patient:` before it says which list. */
export function personCalled<Role extends string>(
  lists: Record<Role, Person[]>,
  typed: string,
): { to: Role; id: string } {
  const all = Object.keys(lists) as Role[];
  const named = all.find((role) => typed.toLowerCase().startsWith(`${role}:`));
  const [roles, text] = named ? [[named], typed.slice(named.length + 1).trim()] : [all, typed.trim()];
  const everyone = roles.flatMap((to) => lists[to].map(({ id, name }) => ({ to, id, name })));
  const label = (person: Person): string =>
    (roles.length > 1 ? `${(person as (typeof everyone)[number]).to}:` : "") + personText(person);
  const sameId = everyone.filter(({ id }) => id === text);
  const found = sameId.length > 0 ? sameId : (peopleCalled(everyone, text) as typeof everyone);
  if (found.length === 1) return { to: found[0].to, id: found[0].id };
  if (found.length > 1)
    throw new Misreport("name-ambiguous", `${quote(text)} could be ${candidatesText(found.map(label))}.`);
  const near = lookalikes(everyone, text);
  const candidates = candidatesText((near.length > 0 ? near : everyone).map(personText));
  throw new Misreport(
    "id-unknown",
    `No ${listText(roles, "or")} is called ${quote(text)}. Did you mean ${candidates}?`,
  );
}

/** Finds nurses and visits as a coordinator names them. What it cannot tell for sure, it throws as a Misreport. */
export class Names {
  private readonly index: DayIndex;
  private readonly planned: Map<string, Placement>;
  private readonly nurses: Person[];
  /** Visits that the earlier schedule has, and the day has lost. */
  private readonly deleted: Set<string>;

  constructor(index: DayIndex, earlier: Earlier) {
    const stops = placedVisits({
      shifts: earlier.shifts.map(({ nurse, visits, attempts = [] }) => ({ nurse, visits: [...visits, ...attempts] })),
    });
    const others = [...earlier.shifts.map(({ nurse }) => nurse), ...absentIn(earlier)];
    this.index = index;
    this.planned = new Map(stops.map((stop) => [stop.visit, stop]));
    this.nurses = [
      ...index.day.nurses,
      ...[...new Set(others)].filter((id) => !index.nurses.has(id)).map((id) => ({ id })),
    ];
    this.deleted = new Set(stops.map(({ visit }) => visit).filter((id) => !index.visits.has(id)));
  }

  isNurse(text: string): boolean {
    return peopleCalled(this.nurses, text).length > 0;
  }

  nurse(text: string): string {
    return personCalled({ nurse: this.nurses }, text).id;
  }

  isDeleted(text: string): boolean {
    return this.deleted.has(text);
  }

  /** By its id, or by its patient with a time where that patient has several calls: `Smith@09:40`. */
  visit(text: string): Visit {
    const { day, visits } = this.index;
    const plain = new PlainWording(day);
    const [named, ...others] = lookUp(day.visits, [({ id }) => id, ({ id }) => plain.visit(id)])(text);
    if (named && others.length === 0) return named;
    const calls = this.callsCalled(text);
    if (calls.length === 1) return calls[0];
    const candidates = (own: Visit[]): string => candidatesText(own.map((visit) => this.visitText(visit)));
    if (calls.length > 1) throw new Misreport("name-ambiguous", `${quote(text)} could be ${candidates(calls)}.`);
    const near = this.callsOf(lookalikes(day.patients, text));
    const slip = visits.get(nearest(text, visits.keys()) ?? "");
    const guesses = slip ? [slip, ...near.filter((visit) => visit !== slip)] : near;
    const hint = `Did you mean ${candidates(guesses.length > 0 ? guesses : this.callsOf(day.patients))}?`;
    throw new Misreport("id-unknown", `No visit or patient is called ${quote(text)}. ${hint}`);
  }

  /** One visit of each call on these patients. */
  private callsOf(patients: Person[]): Visit[] {
    const { day, calls } = this.index;
    const ids = new Set(patients.map(({ id }) => id));
    const own = day.visits.filter(({ patient }) => ids.has(patient));
    return [...new Map(own.toReversed().map((visit) => [calls.of(visit.id), visit])).values()].reverse();
  }

  private callsCalled(text: string): Visit[] {
    const { day } = this.index;
    const whole = peopleCalled(day.patients, text);
    const [, name = "", time = ""] = /^(.+?)\s*(?:@|\sat\s|\s)\s*(\p{Nd}\S*(?:\s?[ap]m)?)$/iu.exec(text) ?? [];
    const minutes = clockFor(day).minutes(time);
    if (whole.length > 0 || minutes === undefined) return this.callsOf(whole);
    const distanceOf = ({ id, startWindows }: Visit): number => {
      const start = this.planned.get(id)?.start;
      return start === undefined ? minutesOutside(startWindows, minutes) : Math.abs(start - minutes);
    };
    const calls = this.callsOf(peopleCalled(day.patients, name));
    const exact = calls.filter((visit) => distanceOf(visit) < 1);
    return exact.length > 0 ? exact : calls.filter((visit) => distanceOf(visit) <= NEAR_MINUTES);
  }

  /** As it can be typed, with its id. */
  private visitText(visit: Visit): string {
    const start = this.planned.get(visit.id)?.start;
    const when = start === undefined ? "" : `@${clockFor(this.index.day).clock(start)}`;
    return `${nameOf(this.index.patientOf(visit))}${when} (${visit.id})`;
  }
}
