import { formatClock } from "../../model/clock-text.ts";
import { counted, listText } from "../../model/display-text.ts";
import { groupBy } from "../../model/lists.ts";
import { type Notes, valueAt } from "../../model/validate/findings.ts";
import type { Account } from "./account.ts";
import { valueHint } from "./glossary.ts";
import type { CallLine } from "./read-calls.ts";

/** A call of this length is a stay, if the client has shorter ones during it. */
const SHORTEST_STAY_MINUTES = 180;

function clientKey({ client }: CallLine): string {
  return `${client.id} ${client.name}`;
}

function memberText({ client, entry: { fields } }: CallLine): string {
  const details = [valueAt(fields, ["person", "address"]), valueAt(fields, ["person", "phone"]), fields.notes].filter(
    Boolean,
  );
  return `${client.name ?? client.id}${details.length > 0 ? ` (${details.join(", ")})` : ""}`;
}

/** The day knows only the first client's part in an outing, so the others' calls are kept out of it here. */
function keepClearOf({ date, start, end }: CallLine, members: CallLine[], lines: CallLine[], slack: number): void {
  const clients = new Set(members.map(clientKey));
  for (const line of lines.filter((each) => each.date === date && clients.has(clientKey(each)))) {
    const [before = slack, after = slack] = line.leeway;
    if (line.end <= start) line.leeway = [line.leeway[0], Math.min(after, start - line.end)];
    else if (line.start >= end) line.leeway = [Math.min(before, line.start - end), line.leeway[1]];
  }
}

/** One carer with several clients at once makes one call of them, if its type says that they are a group. */
export function withGroupsJoined(lines: CallLine[], slack: number, account: Account, notes: Notes): CallLine[] {
  const staffed = lines.filter(({ kind, carers }) => kind === "call" && carers.length > 0);
  const together = groupBy(staffed, ({ date, start, end, carers }) => JSON.stringify([date, start, end, carers]));
  const joined = new Set<CallLine>();
  for (const own of together.values()) {
    const [first, ...others] = own.length > 1 ? [...groupBy(own, clientKey).values()].map(([line]) => line) : own;
    if (others.length === 0) continue;
    const { fields, locate } = first.entry;
    if (!own.every(({ sort }) => sort === "group")) {
      const hint = fields.callType
        ? ` If it is a group, give ${valueHint("", fields.callType as string, ["group"])}.`
        : "";
      const message = `This carer has ${counted(others.length + 1, "client")} at once. Each is planned as a call of its own.${hint}`;
      notes.warnings.push({ path: locate(["start"]).path, message });
      continue;
    }
    for (const line of own) if (clientKey(line) !== clientKey(first)) joined.add(line);
    keepClearOf(first, others, lines, slack);
    first.kind = "duty";
    fields.skills = [...new Set(own.flatMap(({ entry }) => (entry.fields.skills as string[] | undefined) ?? []))];
    fields.notes = [`Together with ${listText(others.map(memberText), "and")}.`, fields.notes]
      .filter(Boolean)
      .join("\n");
    account.understand(
      `${locate([]).path.replace(/![A-Z]+/, ", row ")} is a group of ${others.length + 1} at ${formatClock(first.start)}. It is one call, which keeps its carer and time, and whose notes name the other clients.`,
    );
  }
  return lines.filter((line) => !joined.has(line));
}

export function isDuring(call: CallLine, stay: CallLine): boolean {
  return call !== stay && call.start >= stay.start && call.end <= stay.end && 2 * call.minutes <= stay.minutes;
}

/** Marks the live-in stays, and the long calls during which others come, as calls that others may be alongside. */
export function markStays(lines: CallLine[], account: Account): void {
  const calls = lines.filter(({ kind }) => kind === "call");
  for (const own of groupBy(calls, ({ entry, date }) => `${entry.fields.patient} ${date}`).values()) {
    const isStay = (line: CallLine): boolean =>
      line.sort === "live-in" || (line.minutes >= SHORTEST_STAY_MINUTES && own.some((call) => isDuring(call, line)));
    for (const { entry } of own.filter(isStay)) {
      entry.fields.alongside ??= true;
      account.assume(
        "A client's other calls may take place during a live-in stay, or a long call that the rota has them in.",
      );
    }
  }
}
