import { quote } from "./errors.ts";

const MINUTE = 60_000;
const HALF_DAY = 720 * MINUTE;

/** A zone's offset from UTC in minutes, at an instant in epoch milliseconds. */
export type OffsetAt = (instant: number) => number;

const zones = new Map<string, OffsetAt>([["UTC", () => 0]]);

function intlOffsets(timeZone: string): OffsetAt {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  return (instant) => {
    const [, sign, hours = 0, minutes = 0] = /GMT([+−-])(\d+):(\d+)/.exec(format.format(instant)) ?? [];
    return (sign === "+" || sign === undefined ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
  };
}

/** Intl is slow to ask. Clocks change at most once in half a day, so equal offsets at its ends hold all through it. */
function cachedByHalfDay(offsetAt: OffsetAt): OffsetAt {
  const known = new Map<number, number>();
  const atBoundary = (index: number): number => {
    const offset = known.get(index) ?? offsetAt(index * HALF_DAY);
    known.set(index, offset);
    return offset;
  };
  return (instant) => {
    const index = Math.floor(instant / HALF_DAY);
    return atBoundary(index) === atBoundary(index + 1) ? atBoundary(index) : offsetAt(instant);
  };
}

/** Throws a RangeError for an unknown zone. */
export function zoneOffsets(timeZone: string): OffsetAt {
  const offsets = zones.get(timeZone) ?? cachedByHalfDay(intlOffsets(timeZone));
  zones.set(timeZone, offsets);
  return offsets;
}

/** The runtime takes some of these for another country's, such as BST for Bangladesh. */
const ABBREVIATIONS: Record<string, string> = {
  BST: "Europe/London or Asia/Dhaka",
  IST: "Europe/Dublin, Asia/Kolkata or Asia/Jerusalem",
  "CEST MEZ MESZ": "Europe/Berlin or Europe/Paris",
  "AST ADT": "America/Halifax or Asia/Riyadh",
  "CST CDT": "America/Chicago or Asia/Shanghai",
  EDT: "America/New_York",
  MDT: "America/Denver",
  PDT: "America/Los_Angeles",
  "NST NDT": "America/St_Johns",
  "ACT AEST AEDT": "Australia/Sydney",
  ART: "America/Argentina/Buenos_Aires",
  ECT: "America/Guayaquil or Europe/Paris",
  SST: "Asia/Singapore or Pacific/Pago_Pago",
  "IRST IRDT": "Asia/Tehran",
};

function zonesMeantBy(name: string): string | undefined {
  return Object.entries(ABBREVIATIONS).find(([short]) => short.split(" ").includes(name.toUpperCase()))?.[1];
}

export function zoneProblem(name: string): string | undefined {
  if (isTimeZone(name)) return undefined;
  const meant = zonesMeantBy(name);
  if (meant) return `${quote(name)} is an abbreviation, not a time zone. Write the zone, such as ${meant}.`;
  return `${quote(name)} is not an IANA time zone, such as Europe/Vienna.`;
}

export function isTimeZone(name: string): boolean {
  // Newer runtimes also take a bare offset, which would make a day valid on one machine and not on the next.
  if (!/^[a-z]/i.test(name) || zonesMeantBy(name)) return false;
  try {
    zoneOffsets(name);
    return true;
  } catch {
    return false;
  }
}
