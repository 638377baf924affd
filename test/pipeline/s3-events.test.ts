import fc from "fast-check";
import { expect, it } from "vitest";
import { isLaterRun, pathOf, runOf } from "../../shared/pipeline/keys.ts";
import { uploadsIn } from "../../shared/pipeline/s3-events.ts";

function message(key: string, object = {}, eventName = "ObjectCreated:Copy") {
  const s3 = { bucket: { name: "b" }, object: { key, size: 1, eTag: "e", sequencer: "0A", ...object } };
  return JSON.stringify({ Records: [{ eventVersion: "3.0", eventName, s3, novelty: true }] });
}

it("decodes a key as a form value", () => {
  expect(uploadsIn(message("inbox/a+b%2Bc%25+%D8%B1"))[0].upload.key).toBe("inbox/a b+c% ر");
});

it.each([
  "",
  "north/",
  "north_$folder$",
  ".keep",
  "~$day.xlsx",
  "a/.~lock.day.xlsx#",
  ".#day.json",
  "#day.json#",
  ".day.json.swp",
  "day.json~",
  "A1B2.TMP",
  ".DS_Store",
  "._day.json",
  "Thumbs.db",
])("skips inbox/%s", (path) => expect(uploadsIn(message(`inbox/${encodeURIComponent(path)}`))).toEqual([]));

it.each(["DAY.JSON", "day", ".day.json", "~day.json", "tmp", "day.tmp/monday", "#1.json"])("takes inbox/%s", (path) => {
  expect(uploadsIn(message(`inbox/${encodeURIComponent(path)}`))).toHaveLength(1);
});

it("skips S3's test event, deletions and keys outside the inbox", () => {
  const test = JSON.stringify({ Service: "Amazon S3", Event: "s3:TestEvent" });
  const deletion = message("inbox/a", { eTag: undefined }, "ObjectRemoved:Delete");
  expect([test, deletion, message("results/a")].flatMap(uploadsIn)).toEqual([]);
});

it.each([null, "null", undefined])("takes the version %j for none", (versionId) => {
  expect(uploadsIn(message("inbox/a", { versionId }))[0].upload.versionId).toBeUndefined();
});

it("orders runs as their sequencers' numbers, whatever their lengths and case", () => {
  const number = fc.bigInt({ min: 0n, max: 2n ** 100n });
  const property = fc.property(number, number, fc.nat(30), (a, b, length) => {
    expect(isLaterRun(runOf(a.toString(16).padStart(length, "0")), runOf(b.toString(16).toUpperCase()))).toBe(a > b);
  });
  fc.assert(property, { seed: 1 });
});

it("keeps long names apart, and cuts no character in two", () => {
  const [one, other] = ["1", "2"].map((end) => pathOf(`inbox/a${"😀".repeat(250)}${end}`));
  expect(one).not.toBe(other);
  expect(one).toMatch(/^a(😀)+~[0-9a-f]{16}$/u);
});
