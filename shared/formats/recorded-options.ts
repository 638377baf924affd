import { isDeepStrictEqual } from "node:util";
import { fieldsOf } from "../checker/past.ts";
import { predatesInference } from "../model/earlier-contracts.ts";
import { InputError, type InputProblem, quote } from "../model/errors.ts";
import { type ReadingRecord, readingRecordSchema } from "../model/reading-record.ts";
import { isIsoDate } from "../model/time.ts";
import { formatPath, isFields } from "../model/validate/findings.ts";
import { isTimeZone } from "../model/zone.ts";
import { dateOption, type Reading, type ReadOptions, readOptionsSchema } from "./read-options.ts";

export type RecordedOptions = ReadOptions & Pick<Reading, "until">;

/** What a schedule or a period's result says of how its file is to be read. */
export interface Precedent {
  /** Older schedules have none. */
  record?: ReadingRecord;
  /** It was scored with contracts as they were inferred before they had a label. */
  hasEarlierContracts?: boolean;
  /** The date and zone that it was made for, which a file without its own takes. */
  defaults: Pick<Reading, "defaultDate" | "defaultTimeZone">;
}

const recordSchema = readingRecordSchema.extend({ options: readOptionsSchema.extend({ until: dateOption }) });

/** UTC is what a file without a zone gets, and the warning about that should come again. */
export function zoneStatedIn(stated: unknown): string | undefined {
  const { timeZone, reading } = fieldsOf(stated);
  const zone = timeZone ?? fieldsOf(reading).timeZone;
  return typeof zone === "string" && zone !== "UTC" && isTimeZone(zone) ? zone : undefined;
}

/** Throws an InputError for a record that is damaged, or has an option that this version does not know. */
export function precedentIn(stated: unknown): Precedent {
  const { date, reading } = fieldsOf(stated);
  const { data: record, error } = recordSchema.optional().safeParse(reading ?? undefined);
  if (error)
    throw new InputError(
      error.issues.map(({ path, message }) => ({ path: formatPath(["reading", ...path]), message })),
    );
  const defaultDate = typeof date === "string" && isIsoDate(date) ? date : undefined;
  return {
    record,
    hasEarlierContracts: predatesInference(stated),
    defaults: { defaultDate, defaultTimeZone: zoneStatedIn(stated) },
  };
}

/** One thing that a user has said: an option, or one entry of an option such as `columns`. */
interface Setting {
  option: string;
  entry?: string;
  value: unknown;
}

function settingsIn(options: object): Setting[] {
  return Object.entries(options).flatMap(([option, value]): Setting[] => {
    if (isFields(value)) return Object.entries(value).map(([entry, meaning]) => ({ option, entry, value: meaning }));
    return value === undefined ? [] : [{ option, value }];
  });
}

function optionsOf(settings: Setting[]): RecordedOptions {
  const options: Record<string, unknown> = {};
  for (const { option, entry, value } of settings)
    options[option] = entry === undefined ? value : { ...fieldsOf(options[option]), [entry]: value };
  return options;
}

/** An option with entries is a flag in the singular, which is repeated. */
function flagOf({ option, entry }: Setting): string {
  const name = option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return `--${entry === undefined ? name : name.replace(/s$/, "")}`;
}

function valueText({ entry, value }: Setting): string {
  return entry === undefined ? String(value) : quote(`${entry}=${value}`);
}

function asTyped(setting: Setting): string {
  return `${flagOf(setting)} ${valueText(setting)}`;
}

export function differenceWarning(flag: string, earlier: string | undefined, given: string): InputProblem {
  const made = earlier === undefined ? "without this" : `with ${earlier}`;
  return { path: flag, message: `The schedule was made ${made}. The file is now read with ${given}.` };
}

/** The recorded options under those that are given, with an account of what was taken and what differs. */
export function optionsAfter(
  { record, defaults }: Precedent,
  given: RecordedOptions,
): { options: RecordedOptions; warnings: InputProblem[] } {
  const [recorded, own] = [settingsIn(record?.options ?? {}), settingsIn(given)];
  const rivalIn = (others: Setting[], { option, entry }: Setting): Setting | undefined =>
    others.find((other) => other.option === option && other.entry === entry);
  const known = [...recorded, ...settingsIn({ date: defaults.defaultDate, timeZone: defaults.defaultTimeZone })];
  const warnings = own.flatMap((setting) => {
    const earlier = rivalIn(known, setting);
    const differs = earlier ? !isDeepStrictEqual(earlier.value, setting.value) : record !== undefined;
    return differs ? differenceWarning(flagOf(setting), earlier && valueText(earlier), valueText(setting)) : [];
  });
  const taken = recorded.filter((setting) => !rivalIn(own, setting));
  if (taken.length > 0)
    warnings.unshift({ path: "Assumed", message: `As when the schedule was made: ${taken.map(asTyped).join(" ")}` });
  return { options: optionsOf([...taken, ...own]), warnings };
}
