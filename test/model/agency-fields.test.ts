import { expect, test } from "vitest";
import { describeProblem } from "../../shared/model/errors.ts";
import { parseDay } from "../../shared/model/parse-day.ts";
import { dayFile, refusal } from "../support/day-files.ts";

const visits = (length: number) => Array.from({ length }, (_, at) => ({ id: `v${at}`, patient: "p1", minutes: 5 }));
const knowing = (knownNurses: unknown) => ({ patients: [{ id: "p1", place: "door", knownNurses }] });

test.each([
  [{ version: 3 }, "version: Must be 1 or 2, not 3."],
  [{ version: "two" }, 'version: Must be 1 or 2, not "two".'],
  [{ rules: { oneAtATime: "yes" } }, "rules.oneAtATime: Must be true or false, not text."],
  [{ rules: { oneAtaTime: true } }, 'rules.oneAtaTime: Unknown field "oneAtaTime". Did you mean "oneAtATime"?'],
  [{ weights: { newFaces: -1 } }, "weights.newFaces: Must not be negative, but is -1."],
  [{ weights: { imbalance: "high" } }, "weights.imbalance: Must be a number, not text."],
  [knowing("n1"), "patients[0].knownNurses (p1): Must be a list, not text."],
  [knowing(["n1", "nobody"]), 'patients[0].knownNurses[1] (p1): Unknown nurse "nobody".'],
  [
    { visits: visits(2), links: [{ first: "v0", second: "v1", gap: [0, 9], whenBothMade: 1 }] },
    "links[0].whenBothMade (v0): Must be true or false, not 1.",
  ],
])("%j is refused with its place and cause", async (changes, expected) => {
  expect(await refusal(() => parseDay(dayFile(changes)))).toEqual([expected]);
});

test.each([{ version: 2 }, { rules: { oneAtATime: true } }])(
  "with %j a patient has at most 300 visits",
  async (rule) => {
    expect(parseDay(dayFile({ ...rule, visits: visits(300) })).day.visits).toHaveLength(300);
    expect(await refusal(() => parseDay(dayFile({ ...rule, visits: visits(305) })))).toEqual([
      expect.stringMatching(/^visits\[300\]\.patient.*"p1" has more than 300 visits/),
    ]);
  },
);

test.each([{}, { version: 2, rules: { oneAtATime: false } }])("with %j there is no such limit", (rule) => {
  expect(parseDay(dayFile({ ...rule, visits: visits(301) })).day.visits).toHaveLength(301);
});

test("a known nurse who refuses the patient gets a warning", () => {
  const { warnings } = parseDay(dayFile({ ...knowing(["n1"]), nurses: [{ id: "n1", refuses: ["p1"] }] }));
  expect(warnings.map(describeProblem)).toEqual([expect.stringMatching(/^patients\[0\]\.knownNurses.*"n1" will not/)]);
});
