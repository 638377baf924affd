import { weekdaysIn } from "../../model/date-text.ts";
import { mentions, saysOnly, wordsIn } from "../sheets/phrases.ts";
import { type Cell, keyword, once } from "../sheets/sheet.ts";
import { type HeaderReader, headerReader, type Meaning } from "../sheets/table.ts";
import { namesFor } from "../sheets/vocabulary.ts";
import { type Column, column, type Kind } from "../workbook/column.ts";
import { VISIT_COLUMNS } from "../workbook/columns.ts";

/** A header that had to be taken apart gives way to any that is known whole. */
const COMPOSED = 1000;

function named(header: string, kind: Kind, field: string, ...terms: string[]): Column {
  return { ...column(header, kind, field, []), aliases: [], likelyNames: terms.flatMap(namesFor) };
}

export const CALL = {
  client: named("Client", "note", "client.name", "Patient", "Name"),
  clientFirst: named("Client first name", "note", "client.first", "First name"),
  clientLast: named("Client last name", "note", "client.last", "Last name"),
  clientId: named("Client id", "id", "client.id"),
  address: named("Address", "address", "person.address", "Address"),
  latitude: named("Latitude", "degrees", "point.lat", "Latitude"),
  longitude: named("Longitude", "degrees", "point.lon", "Longitude"),
  coordinates: named("Coordinates", "point", "point", "Coordinates"),
  phone: named("Phone", "note", "person.phone", "Phone"),
  date: named("Date", "date", "date", "Date"),
  endDate: named("End date", "date", "endDate", "End date"),
  weekday: named("Weekday", "date", "weekday", "Weekday"),
  week: named("Week commencing", "date", "week", "Week"),
  start: named("Start", "time", "start", "Start"),
  end: named("End", "time", "end", "End"),
  minutes: named("Minutes", "duration", "minutes", "Minutes"),
  hours: named("Hours", "number", "hours", "Hours"),
  carer: named("Carer", "note", "carer.name", "Nurse"),
  carerFirst: named("Carer first name", "note", "carer.first"),
  carerLast: named("Carer last name", "note", "carer.last"),
  carerId: named("Carer id", "id", "carer.id"),
  partner: named("Second carer", "note", "partner.name", "Partner"),
  partnerFirst: named("Second carer first name", "note", "partner.first"),
  partnerLast: named("Second carer last name", "note", "partner.last"),
  partnerId: named("Second carer id", "id", "partner.id"),
  needed: named("Carers needed", "note", "needed", "Nurses needed"),
  callType: named("Call type", "note", "callType", "Call type"),
  notes: named("Notes", "note", "notes", "Notes"),
  status: named("Status", "note", "status", "Status"),
  cancelled: named("Cancelled", "note", "cancelled", "cancelled", "Cancelled"),
  double: named("Double up", "note", "double", "Double"),
  round: named("Round", "note", "round", "Round"),
  recurrence: named("Recurrence", "note", "recurrence", "Recurrence"),
  seconds: named("Seconds", "number", "seconds"),
  leeway: named("Leeway", "duration", "leeway", "Leeway"),
  earlier: named("Minutes early", "duration", "earlier"),
  later: named("Minutes late", "duration", "later"),
  fixed: named("Fixed time", "yesNo", "fixed", "Fixed time"),
  shiftStart: named("Shift start", "time", "shiftStart"),
  shiftEnd: named("Shift end", "time", "shiftEnd"),
};
for (const single of [CALL.client, CALL.clientFirst, CALL.clientLast, CALL.carerFirst, CALL.carerLast, CALL.needed])
  single.gathers = false;
for (const single of [CALL.double, CALL.round, CALL.recurrence]) single.gathers = false;

export const CLIENT_COLUMNS = [CALL.client, CALL.clientLast, CALL.clientFirst, CALL.clientId];
export const CARER_COLUMNS = [CALL.carer, CALL.carerLast, CALL.carerFirst, CALL.carerId];
/** What a header may put Client before. */
export const DETAILS = [CALL.address, CALL.latitude, CALL.longitude, CALL.coordinates, CALL.phone, CALL.notes];
/** These hold codes, which say nothing to a carer and so can give way to what the user says that they mean. */
export const CODED = [
  ...[CALL.status, CALL.cancelled, CALL.double, CALL.needed, CALL.recurrence, CALL.weekday],
  ...[CALL.leeway, CALL.earlier, CALL.later, CALL.fixed],
];

const BORROWED_FIELDS =
  /^(id|level|skills|startWindows?|preferred\w*|priority|includesBreak|alongside|pin|person,(place|languages|refuses|knownNurses))(,|$)/;
/** These mean something else in an export. */
const NOT_BORROWED = ["id", "from", "to", "from time", "to time", "preferred time"];

/** Columns of our own workbook that an export may have too. */
export const BORROWED = VISIT_COLUMNS.filter(({ field }) => BORROWED_FIELDS.test(field.join())).map((own) => ({
  ...own,
  aliases: own.aliases?.filter((alias) => !NOT_BORROWED.includes(alias)),
  likelyNames: own.field[0] === "id" ? [] : own.likelyNames,
}));

export const ROSTER_COLUMNS = [...Object.values(CALL), ...BORROWED];

function keywordsFor(term: string): string[] {
  return namesFor(term).map(keyword).filter(Boolean);
}

/** What is left of a header after one of these words is taken from either end. */
function without(key: string, words: string[]): string[] {
  return words.flatMap((word) => [
    ...(key.startsWith(word) ? [key.slice(word.length)] : []),
    ...(key.endsWith(word) ? [key.slice(0, -word.length)] : []),
  ]);
}

/** Headers that are known by the words in them, in any order. */
function byWords(title: string): Column | undefined {
  const isOfShift = mentions(title, "Shift") && !mentions(title, "Minutes", "Date");
  const movable = ["Leeway", "Minutes", "may move", "Filler", "Start"];
  const found: [Column, boolean][] = [
    [
      CALL.shiftStart,
      isOfShift && saysOnly(title, "Start", "Shift", "Nurse", "Filler") && !saysOnly(title, "Shift", "Filler"),
    ],
    [CALL.shiftEnd, isOfShift && saysOnly(title, "End", "Shift", "Nurse", "Filler")],
    [CALL.status, saysOnly(title, "Status", "Patient", "Filler", "Call type", "Reason")],
    [CALL.cancelled, ["cancelled", "Cancelled"].some((term) => saysOnly(title, term, "Reason", "Patient", "Filler"))],
    [CALL.seconds, saysOnly(title, "Seconds", "Minutes", "Filler") && mentions(title, "Minutes")],
    [CALL.earlier, saysOnly(title, "Earlier", ...movable) && mentions(title, "Leeway", "Minutes", "may move")],
    [CALL.later, saysOnly(title, "Later", ...movable) && mentions(title, "Leeway", "Minutes", "may move")],
    [CALL.leeway, saysOnly(title, "Leeway", ...movable) || /^\s*(±|\+\/?-) ?(min\w*)?\s*$/i.test(title)],
    [CALL.double, saysOnly(title, "Double", "Filler", "Reason", "may move")],
    [CALL.round, saysOnly(title, "Round", "Name", "Id", "Filler")],
  ];
  return found.find(([, isMeant]) => isMeant)?.[0];
}

/** Reads headers that are put together from known words, such as `Client home phone` or `Geplanter Beginn`. */
export function rosterHeaderReader(): HeaderReader<Column> {
  const whole = headerReader(ROSTER_COLUMNS);
  const [clients, carers, seconds, leads, names, ids, firsts, lasts, fillers, minutes, hours] = [
    ...["Patient", "Nurse", "Second", "Lead", "Name", "Id", "First name", "Last name", "Filler", "Minutes", "Hours"],
  ].map(keywordsFor);

  function partOf(rest: string, [name, first, last, id]: Column[]): Column | undefined {
    if (rest === "" || names.includes(rest)) return name;
    return ids.includes(rest) ? id : firsts.includes(rest) ? first : lasts.includes(rest) ? last : undefined;
  }
  function detail(key: string): Column | undefined {
    const found = whole(key.replace(/\d$/, ""))?.column;
    return found && DETAILS.includes(found) ? found : undefined;
  }
  function composed(key: string): Column | undefined {
    const [ofClient, ofCarer] = [without(key, clients), without(key, carers)];
    const ofLead = [
      ...ofCarer,
      ...ofCarer.flatMap((rest) => without(rest, leads)),
      ...without(key, leads).flatMap((rest) => without(rest, carers)),
    ];
    const ofSecond = [
      ...ofCarer.flatMap((rest) => without(rest, seconds)),
      ...without(key, seconds).flatMap((rest) => without(rest, carers)),
    ];
    const units = without(key, minutes);
    return [
      whole(key)?.column,
      detail(key),
      ...ofClient.map(
        (rest) => partOf(rest, [CALL.client, CALL.clientFirst, CALL.clientLast, CALL.clientId]) ?? detail(rest),
      ),
      ...ofLead.map((rest) => partOf(rest, [CALL.carer, CALL.carerFirst, CALL.carerLast, CALL.carerId])),
      ...ofSecond.map((rest) => partOf(rest, [CALL.partner, CALL.partnerFirst, CALL.partnerLast, CALL.partnerId])),
      ...units.map((rest) => (minutes.includes(rest) ? CALL.minutes : hours.includes(rest) ? CALL.hours : undefined)),
    ].find(Boolean);
  }

  return once((title: Cell): Meaning<Column> | undefined => {
    if (typeof title !== "string" || title.length > 80) return undefined;
    const known = whole(title);
    if (known?.column === CALL.start && /[([]\s*min/i.test(title)) return { column: CALL.minutes, doubt: COMPOSED };
    // An export may have two columns for one thing, and neither is an error.
    if (known) return { ...known, doubt: known.doubt || 0.5 };
    if (weekdaysIn(title)) return undefined;
    const worded = byWords(title);
    if (worded) return { column: worded, doubt: COMPOSED };
    const words = wordsIn(title);
    const telling = words.filter((word) => !fillers.includes(word)).join("");
    // In `Visit time`, the word that is left when nothing else is says it.
    const keys = [telling || (words.findLast((word) => whole(word)?.column === CALL.start) ?? ""), keyword(title)];
    const found = keys.filter(Boolean).map(composed).find(Boolean);
    const isOfVisit = found?.field[0] === "id" && !ids.some((id) => keyword(title).endsWith(id));
    return found && !isOfVisit ? { column: found, doubt: COMPOSED } : undefined;
  });
}
