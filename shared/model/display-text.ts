/** `1 h 05 min`, to the nearest minute. */
export function duration(minutes: number): string {
  const whole = Math.round(minutes);
  if (whole === 0 && minutes >= 0.01) return "<1 min";
  const [hours, rest] = [Math.floor(whole / 60), whole % 60];
  if (hours === 0) return `${rest} min`;
  return rest === 0 ? `${figure(hours)} h` : `${figure(hours)} h ${String(rest).padStart(2, "0")} min`;
}

/** `1,234.5`, with at most this many decimals. */
export function figure(value: number, decimals = 0): string {
  const [whole, fraction] = String(Number(value.toFixed(decimals))).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

/** `1,234.50`. The day names no currency. */
export function money(amount: number): string {
  const [whole, cents] = amount.toFixed(2).split(".");
  return `${figure(Number(whole))}.${cents}`;
}

/** `1 visit`, `1,000 visits`. */
export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Each format holds much memory outside the heap, and a period's pages have thousands of dates. */
let longDates: Intl.DateTimeFormat | undefined;

/** `Tuesday 12 January 2027`, from an ISO date. */
export function longDate(date: string): string {
  longDates ??= new Intl.DateTimeFormat("en-GB", { dateStyle: "full", timeZone: "UTC" });
  return longDates.format(new Date(`${date}T00:00:00Z`)).replace(",", "");
}

export function nameOf(person: { id: string; name?: string }): string {
  return person.name || person.id;
}

export function listText(items: string[], conjunction: "and" | "or"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth"];

/** Plain text's counterpart of `<bdi>`, added only around right-to-left text. */
export function isolatedText(text: string): string {
  return /[\u0590-\u08ff\u200f\u202a-\u202e\ufb1d-\ufdff\ufe70-\ufefc]/.test(text) ? `\u2068${text}\u2069` : text;
}
