import { beforeAll, expect, it } from "vitest";
import type { Synthesized } from "../../infra/synthesize.ts";
import { synthesizeApp } from "../../local/app.ts";
import { SAFEGUARDS, without } from "../../local/soak/sabotage.ts";
import { soak } from "../../local/soak/soak.ts";

let app: Synthesized;
beforeAll(async () => {
  app = await synthesizeApp();
});

it("a short soak of the real bundles finds no fault", async () => {
  const killsAt = /^after .*PUT (schedule|result|latest|revisions)\.json$/;
  const { faults, counts } = await soak(app, { uploads: 18, consumers: 3, seed: 1, retrySeconds: 2, killsAt });
  expect(faults).toEqual([]);
  expect(counts.kills).toBeGreaterThanOrEqual(3);
  expect(counts).toMatchObject({ uploads: 18, withdrawn: 1, lateFailures: 1, replans: 1, periods: 2 });
  expect(counts).toMatchObject({ revisions: 4, collisions: 1 });
  expect(counts.periodsPlanned).toBeGreaterThan(0);
  expect(counts.lostReplies).toBeGreaterThan(0);
  expect(counts.events).toBeGreaterThan(counts.uploads);
  expect(counts.redriven).toBeGreaterThan(0);
});

it("the soak fails without conditional writes", async () => {
  const options = { uploads: 2, consumers: 4, seed: 1, retrySeconds: 2, killsAt: /never/ };
  const { faults } = await soak(await without("conditional-writes", app), options);
  expect(faults).toContainEqual(expect.stringContaining("latest.json moved backwards"));
});

it.each(SAFEGUARDS)("the patch that takes out %s fits the bundle", async (safeguard) => {
  await expect(without(safeguard, app)).resolves.toBeDefined();
});
