import { mkdir, readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { atPath, diskError } from "../../shared/formats/disk-errors.ts";

const refused = (code: string, more = {}) => Object.assign(new Error(code), { code, syscall: "write", ...more });

test.each([
  ["ENOSPC", /disk is full/],
  ["EDQUOT", /quota/],
  ["EROFS", /read-only/],
  ["EACCES", /Permission is denied/],
  ["EPERM", /Permission is denied/],
  ["EBUSY", /Another program/],
  ["EIO", /disk failed/],
  ["EMFILE", /Too many files/],
  ["EWHATEVER", /cannot be used \(EWHATEVER\)/],
])("%s is said in words, with the path", async (code, words) => {
  await expect(atPath("plan", () => Promise.reject(refused(code)))).rejects.toMatchObject({
    name: "InputError",
    problems: [{ path: "plan", message: expect.stringMatching(words) }],
  });
});

test("a quota is known by its number where Node has no name for it", () => {
  expect(diskError(refused("Unknown system error -122", { errno: -122 }), "plan")?.message).toMatch(/quota/);
});

test("a file in the place of a folder is called that", async () => {
  const file = import.meta.filename;
  await expect(atPath("out", () => mkdir(file, { recursive: true }))).rejects.toThrow(/out: A file of this name/);
  await expect(atPath("out", () => readFile(`${file}/day.json`))).rejects.toThrow(/is a file, not a folder/);
});

test("without a path the error's own is named, and other errors are left alone", () => {
  expect(diskError(refused("ENOSPC", { path: "a/b" }))?.problems[0].path).toBe("a/b");
  expect(diskError(refused("ECONNRESET"))).toBeUndefined();
  expect(diskError(refused("ENOENT", { syscall: "spawn router", path: "router" }))).toBeUndefined();
  expect(diskError(new TypeError("ours"), "plan")).toBeUndefined();
});
