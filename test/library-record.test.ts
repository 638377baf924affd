import { expect, test } from "vitest";
import { optionsAfter, precedentIn } from "../shared/formats/recorded-options.ts";
import { check, plan, publish, readDay, readPeriod, replan, solve } from "../shared/index.ts";
import { LOCATED_ROSTER, ODD_EXPORT, roadServer } from "./support/road-server.ts";

const QUICK = { threads: 1, iterations: 20 };
const odd = Buffer.from(ODD_EXPORT.text);
const options = { ...ODD_EXPORT.options, date: "2027-06-04" };
const stored = (value: unknown) => JSON.parse(JSON.stringify(value));

test("a schedule gives its day again, and hands the record on", async () => {
  const { day } = await readDay(odd, options);
  const schedule = stored(await solve(day, QUICK));
  expect(schedule.reading).toMatchObject({ options, timeZone: "Europe/London" });
  expect((await readDay(odd, { asFor: schedule })).day).toEqual(day);
  expect((await readDay(odd, { asFor: Buffer.from(JSON.stringify(schedule)) })).day).toEqual(day);
  expect(publish(stored(day), schedule).reading).toMatchObject({ options, timeZone: "Europe/London" });
  expect((await replan(stored(day), schedule, { now: "06:00", ...QUICK })).reading).toMatchObject({
    options,
    timeZone: "Europe/London",
  });
});

test("so does a period's result", async () => {
  const { period } = await readPeriod(odd, { ...ODD_EXPORT.options, until: "2027-06-06" });
  const result = stored(await plan(period, QUICK));
  expect((await readPeriod(odd, { asFor: result })).period).toEqual(period);
});

test("an option that is given replaces only its own entry", () => {
  const all = { ...options, values: { Out: "cancelled", Away: "cancelled" } };
  const after = optionsAfter(precedentIn({ reading: { options: all } }), { values: { Out: "planned" } });
  expect(after.options).toEqual({ ...all, values: { Out: "planned", Away: "cancelled" } });
  expect(after.warnings[1]).toEqual({
    path: "--value",
    message: 'The schedule was made with "Out=cancelled". The file is now read with "Out=planned".',
  });
});

test("a day that has lost its zone moves no event", async () => {
  const bytes = Buffer.from(LOCATED_ROSTER);
  const { day } = await readDay(bytes, { timeZone: "Europe/London" });
  const schedule = await solve(day, QUICK);
  const file = { ...day, timeZone: undefined };
  expect(publish(file, schedule).shifts).toEqual(schedule.shifts);
  expect(check(file, schedule).valid).toBe(true);
  const inUtc = (await readDay(bytes)).day;
  expect(() => publish(inUtc, schedule)).toThrow(/made in Europe\/London.*asFor/);
  const warnings = [];
  publish({ ...day, timeZone: "Europe/Paris" }, schedule, { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([{ path: "timeZone" }]);
});

test("a map has a deadline, and is not opened for a day with its own travel times", async () => {
  const [roads, bytes] = [await roadServer(), Buffer.from(LOCATED_ROSTER)];
  const { day } = await readDay(bytes, { map: roads.url });
  expect((await readDay(Buffer.from(JSON.stringify(day)), { map: "no such folder" })).day).toEqual(day);
  roads.isSilent = true;
  await expect(readDay(bytes, { map: roads.url, mapSeconds: 0.1 })).rejects.toMatchObject({
    problems: [{ code: "map-too-slow" }],
  });
});
