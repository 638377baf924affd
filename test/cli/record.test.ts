import { copyFileSync, existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { routerFolder } from "../../shared/maps/valhalla.ts";
import { homerounds } from "../support/command.ts";
import { makeDay } from "../support/days.ts";
import { LOCATED_ROSTER, ODD_EXPORT, roadServer } from "../support/road-server.ts";
import { TOWN_ROSTER, writeTown } from "../support/town.ts";

const folder = mkdtempSync(join(tmpdir(), "homerounds-"));
afterAll(() => rmSync(folder, { recursive: true }));
const QUICK = ["--threads=1", "--iterations=50"];
const at = (path: string) => join(folder, path);
const text = (path: string) => readFileSync(at(path), "utf8");
const json = (path: string) => JSON.parse(text(path));
const eventTimes = (plan: string) => text(`${plan}/calendars/Bea.ics`).match(/^DT(START|END).*/gm);

function write(name: string, content: unknown) {
  writeFileSync(at(name), typeof content === "string" ? content : JSON.stringify(content));
  return at(name);
}

async function succeeds(...args: string[]) {
  const outcome = await homerounds(...args);
  expect(outcome).toMatchObject({ code: 0 });
  return outcome;
}

/** What the board saves: the decisions, and the heritage that its page holds. */
function savedFromBoard(plan: string) {
  const { day, plan: decisions, heritage } = JSON.parse(/json">(.*?)<\/script>/s.exec(text(`${plan}/board.html`))[1]);
  return write(`${plan}-saved.json`, { version: 1, date: day.date, ...decisions, unassigned: [], ...heritage });
}

describe("how a file was read", () => {
  const odd = write("odd.csv", ODD_EXPORT.text);
  beforeAll(() => succeeds("solve", odd, ...ODD_EXPORT.flags, "--date=2027-06-04", ...QUICK, "--out", at("odd")));

  test("is in its schedule", () => {
    expect(json("odd/schedule.json").reading.options).toEqual({ ...ODD_EXPORT.options, date: "2027-06-04" });
    expect(json("odd/schedule.json").unassigned).toEqual([]);
  });

  test.each([
    ["schedule", () => at("odd/schedule.json")],
    ["workbook", () => at("odd/schedule.xlsx")],
    ["board", () => savedFromBoard("odd")],
  ])("is not needed again for the %s, and no calendar event moves", async (name, file) => {
    const { stderr } = await succeeds("check", odd, file());
    expect(stderr).toMatch(/^Assumed: As when the schedule was made: .*--slack 60.* --column "Zeta=Start"/m);
    await succeeds("publish", odd, file(), "--out", at(name));
    expect(eventTimes(name)).toEqual(eventTimes("odd"));
    const { reading, objective } = json("odd/schedule.json");
    expect(json(`${name}/schedule.json`)).toMatchObject({ reading, objective, edit: { changes: [] } });
  });

  test("is handed on by a re-plan, and by a solve from it", async () => {
    const { reading } = json("odd/schedule.json");
    await succeeds("replan", odd, at("odd/schedule.json"), "--now=06:00", "--threads=1", "--out", at("again"));
    expect(json("again/schedule.json")).toMatchObject({ reading, unassigned: [], replan: { changes: [] } });
    const { stdout } = await succeeds(
      "solve",
      odd,
      "--start",
      savedFromBoard("again"),
      "--date=2027-06-05",
      ...QUICK,
      "--format=json",
    );
    expect(JSON.parse(stdout).reading.options).toEqual({ ...ODD_EXPORT.options, date: "2027-06-05" });
  });

  test("gives way to a flag, and only a difference is said", async () => {
    const flags = ["--slack=5", "--time-zone=Europe/London"];
    const { code, stderr } = await homerounds("check", odd, at("odd/schedule.json"), ...flags);
    expect(code).toBe(1);
    expect(stderr.match(/^warning: --.*/gm)).toEqual([
      "warning: --slack: The schedule was made with 60. The file is now read with 5.",
    ]);
  });

  test("is taken from the folder for an edit that has lost it", async () => {
    const { date, shifts } = json("odd/schedule.json");
    const before = eventTimes("odd");
    await succeeds("publish", odd, write("bare.json", { date, shifts }), "--out", at("odd"));
    expect(eventTimes("odd")).toEqual(before);
  });

  test("does not stand in the way of the converted day", async () => {
    for (const name of ["odd.json", "odd.xlsx"]) {
      await succeeds("convert", odd, at(name), ...ODD_EXPORT.flags, "--date=2027-06-04");
      await succeeds("check", at(name), at("odd/schedule.json"));
    }
  });

  test("lends an export's columns and values to a later one that lacks some, and not to its workbook", async () => {
    const header = "Name,Latitude,Longitude,Date,Start,End,Carer,Status";
    const rows = ["Ida,50,8,2027-06-16,08:00,08:30,Bea,Planned", "Otto,50,8,2027-06-16,09:00,09:30,Bea,Zapped"];
    const named = write("named.csv", `${header},Notes\n${rows.join(",x\n")},x`);
    const flags = ["--column=Name=Client", "--column=Notes=ignore", "--value=Zapped=cancelled"];
    await succeeds("solve", named, ...flags, ...QUICK, "--out", at("named"));
    await succeeds("convert", named, at("named.xlsx"), ...flags);
    await succeeds("publish", at("named.xlsx"), at("named/schedule.json"), "--out", at("named"));
    const check = ["check", write("shorter.csv", [header, ...rows].join("\n")), at("named/schedule.json")];
    await succeeds(...check, "--column=Name=Client");
    expect(await homerounds(...check, "--column=Nome=Client")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"Nome=Client" has no effect'),
    });
  });

  test("is refused by name if it is damaged", async () => {
    const damaged = write("damaged.json", { ...json("odd/schedule.json"), reading: { options: { slack: "much" } } });
    expect(await homerounds("check", odd, damaged)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${damaged}, reading.options.slack`),
    });
  });

  test("is in a period's result, and in each of its days", async () => {
    await succeeds("plan", odd, ...ODD_EXPORT.flags, "--until=2027-06-06", ...QUICK, "--out", at("week"));
    expect(json("week/plan.json").reading.options).toEqual({ ...ODD_EXPORT.options, until: "2027-06-06" });
    await succeeds("check", odd, at("week/plan.json"));
    const day = "week/days/2027-06-04";
    await succeeds("publish", at(`${day}/day.json`), at(`${day}/schedule.xlsx`), "--out", at("friday"));
    expect(eventTimes("friday")).toEqual(eventTimes(day));
  });

  test("is in a study's schedules", async () => {
    const flags = [...ODD_EXPORT.flags, "--date=2027-06-04", "--nurses=1", "--threads=1"];
    await succeeds(
      "check",
      odd,
      write(
        "team.json",
        JSON.parse((await succeeds("staffing", odd, ...flags, "--format=json")).stdout).rows[0].schedule,
      ),
    );
  });

  test("a schedule without the record still lends its zone and date to a file that has neither", async () => {
    const undated = write("undated.csv", LOCATED_ROSTER.replace("Date,", "").replaceAll("2027-06-16,", ""));
    await succeeds("solve", undated, "--date=2027-06-16", "--time-zone=Europe/London", ...QUICK, "--out", at("old"));
    const { reading: _, ...old } = json("old/schedule.json");
    const { stderr } = await succeeds("publish", undated, write("old.json", old), "--out", at("new"));
    expect(stderr).toContain("the schedule's is used: 2027-06-16");
    expect(eventTimes("new")).toEqual(eventTimes("old"));
    await succeeds("publish", undated, savedFromBoard("new"), "--out", at("newer"));
    expect(eventTimes("newer")).toEqual(eventTimes("old"));
  });

  test("a zone that is corrected in the file stands, and is said", async () => {
    const day = { ...makeDay({ visits: [{}] }), timeZone: "Europe/London" };
    await succeeds("solve", write("zoned.json", day), ...QUICK, "--out", at("zoned"));
    const corrected = write("zoned.json", { ...day, timeZone: "Europe/Paris" });
    const { stderr } = await succeeds("publish", corrected, at("zoned/schedule.json"), "--out", at("zoned"));
    expect(stderr).toContain("made with Europe/London. The file is now read with Europe/Paris.");
    expect(json("zoned/schedule.json").timeZone).toBe("Europe/Paris");
  });
});

describe("road times from a server", () => {
  const roster = write("located.csv", LOCATED_ROSTER);
  const travelOf = (plan: string) => json(`${plan}/schedule.json`).terms.travel;
  async function solved(plan: string) {
    const roads = await roadServer();
    await succeeds("solve", roster, "--map", `${roads.url}?key=secret`, ...QUICK, "--out", at(plan));
    expect([travelOf(plan), roads.tables > 0]).toEqual([10, true]);
    return Object.assign(roads, { pace: 5, tables: 0 });
  }

  test("are kept, so that a check, an edit and a re-plan ask for none and are judged on the same", async () => {
    const roads = await solved("kept");
    expect(text("kept/schedule.json") + text("kept/roads.json")).not.toContain("secret");
    await succeeds("check", roster, savedFromBoard("kept"));
    const { stderr } = await succeeds("publish", roster, at("kept/schedule.xlsx"), "--out", at("edited"));
    expect(stderr).toContain("900 m from the nearest road");
    renameSync(at("edited"), at("moved"));
    const replan = ["--now=08:15", "--threads=1", "--map", roads.url, "--out", at("replanned")];
    await succeeds("replan", roster, at("moved/schedule.json"), ...replan);
    expect([travelOf("moved"), travelOf("replanned"), roads.tables]).toEqual([10, 10, 0]);
  });

  test("a new place needs the map, which changes no other leg", async () => {
    const roads = await solved("grown");
    const later = write("later.csv", `${LOCATED_ROSTER}Udo,50.006,8.0,2027-06-16,11:00,11:30,Bea\n`);
    const replan = ["replan", later, at("grown/schedule.json"), "--now=08:15", "--threads=1", "--out", at("grown")];
    const refused = await homerounds(...replan);
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(/later.csv!B5.*lack this. Give --map/) });
    expect(roads.tables).toBe(0);
    await succeeds(...replan, "--map", roads.url);
    expect(travelOf("grown")).toBe(10 + 5);
    await succeeds("check", later, at("grown/schedule.json"));
  });

  test("that are damaged are never replaced by estimates, nor in silence", async () => {
    const roads = await solved("lost");
    write("lost/roads.json", { ...json("lost/roads.json"), minutes: { car: [[0]] } });
    const check = ["check", roster, at("lost/schedule.json")];
    expect(await homerounds(...check)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("Put its roads.json"),
    });
    expect(await homerounds(...check, "--map", roads.url)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("the road times were worked out again"),
    });
  });

  test("give way to another map, which is said", async () => {
    const [first, second] = [await solved("first"), Object.assign(await roadServer(), { pace: 1 })];
    const { stderr } = await succeeds(
      "publish",
      roster,
      at("first/schedule.json"),
      "--map",
      second.url,
      "--out",
      at("second"),
    );
    expect(stderr).toContain(
      `--map: The schedule was made with ${first.url}. The file is now read with ${second.url}.`,
    );
    expect(travelOf("second")).toBe(5);
  });

  test("are not asked for again because of an address that nobody goes to", async () => {
    const roads = await roadServer();
    await succeeds("convert", roster, at("listed.json"));
    const day = json("listed.json");
    const listed = write("listed.json", { ...day, places: [...day.places, { id: "far", address: "1 Far Lane" }] });
    await succeeds("solve", listed, "--map", roads.url, ...QUICK, "--out", at("listed"));
    roads.tables = 0;
    await succeeds("check", listed, at("listed/schedule.json"), "--map", roads.url);
    expect(roads.tables).toBe(0);
  });

  test("are kept for a period", async () => {
    const roads = await roadServer();
    await succeeds("plan", roster, "--until=2027-06-17", "--map", roads.url, ...QUICK, "--out", at("period"));
    roads.tables = 0;
    await succeeds("check", roster, at("period/plan.json"), "--map", roads.url);
    expect(roads.tables).toBe(0);
  });

  test("have a deadline", async () => {
    const roads = Object.assign(await roadServer(), { isSilent: true });
    expect(await homerounds("solve", roster, "--map", roads.url, "--map-seconds=1")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/did not give the road times within 1 s.*--map-seconds/),
    });
  });
});

describe("a map's folder", () => {
  const { extract, roster, map } = writeTown(folder);
  const withRouter = (isSound: boolean) => vi.stubEnv("HOMEROUNDS_ROUTER", isSound ? routerFolder() : folder);
  beforeAll(async () => {
    withRouter(true);
    await succeeds("map", "build", extract, map);
    write("roster.csv", TOWN_ROSTER.replace("5 Mill Lane", "8 Mill Lane"));
    await succeeds("solve", roster, "--map", map, ...QUICK, "--out", at("town"));
    await succeeds("convert", roster, at("town.json"), "--map", map);
    vi.unstubAllEnvs();
  });

  test("is found again for the pictures and for a new address", async () => {
    withRouter(true);
    const later = write(
      "town-later.csv",
      `${text("roster.csv")}Al Neu,10 North Rd,1234,Ouseby,,16/03/2027,14:00,14:30,Bea,,,\n`,
    );
    await succeeds("replan", later, at("town/schedule.json"), "--now=07:00", "--threads=1", "--out", at("town-later"));
    vi.unstubAllEnvs();
    expect(json("town-later/schedule.json")).toMatchObject({ unassigned: [], travelEstimated: false });
    expect(text("town-later/report.html")).toContain('class="road rank0"');
  });

  test("with a broken router does not stop an edit, which keeps the addresses and their doubts", async () => {
    withRouter(false);
    copyFileSync(at("town/schedule.xlsx"), at("mailed.xlsx"));
    const { stderr } = await succeeds("publish", roster, at("mailed.xlsx"), "--out", at("town-edited"));
    expect(stderr).toMatch(/Only its street was found.*No roads are drawn/s);
    expect(text("town-edited/nurses/Bea.html").match(/geo:[^"]*/g)).toEqual(
      text("town/nurses/Bea.html").match(/geo:[^"]*/g),
    );
    expect(json("town-edited/schedule.json").objective).toBe(json("town/schedule.json").objective);
  });

  test("with a broken router does not stop a day that has its own travel times", async () => {
    withRouter(false);
    expect((await succeeds("solve", at("town.json"), "--map", map, ...QUICK)).stderr).not.toMatch(/map|router/);
    const day = json("town.json");
    const unplaced = write("unplaced.json", { ...day, places: day.places.map(({ id }) => ({ id })) });
    const { stderr } = await succeeds("solve", unplaced, "--map", map, ...QUICK, "--out", at("own"));
    expect(stderr).toContain("no address was looked up");
    expect(existsSync(at("own/roads.json"))).toBe(false);
    expect(await homerounds("solve", roster, "--map", map)).toMatchObject({ code: 2 });
  });
});
