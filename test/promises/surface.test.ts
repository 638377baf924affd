import { Template } from "aws-cdk-lib/assertions";
import { describe, expect, test } from "vitest";
import cdkJson from "../../cdk.json" with { type: "json" };
import { addPipelineStack } from "../../infra/app/stack.ts";
import * as construct from "../../infra/index.ts";
import * as library from "../../shared/index.ts";
import { testApp } from "../infra/template.ts";
import { RELEASES, releasesWith } from "../support/released.ts";

const ENTRY_POINTS: Record<string, object> = { ".": library, "./cdk": construct };
const template = Template.fromStack(addPipelineStack(testApp(cdkJson.context))).toJSON();

describe.each(RELEASES)("what $commit released", ({ kinds, surface }) => {
  test("has only kinds that are tested, the flags in test/cli", () => {
    expect(kinds.toSorted()).toEqual(["export", "flag", "output", "resource"]);
  });

  test.each(surface("export"))("%s still exports %s", (entry, name) => {
    expect(ENTRY_POINTS[entry]).toHaveProperty(name, expect.any(Function));
  });

  test.each(surface("resource"))("the stack keeps its %s under the id %s", (type, logicalId) => {
    expect(template.Resources[logicalId]?.Type).toBe(type);
  });

  test.each(surface("output"))("the stack still has the output %s", (name) => {
    expect(template.Outputs).toHaveProperty(name);
  });
});

// `npm run typecheck` compiles these programs against the source, and `npm run check-package` against the package.
test.each(releasesWith("program.ts"))("the typed program of $commit uses each export", ({ bytes, surface }) => {
  const body = String(bytes("program.ts")).replace(/^import [^;]*;/gm, "");
  expect(surface("export").filter(([, name]) => !new RegExp(`\\b${name}\\b`).test(body))).toEqual([]);
});
