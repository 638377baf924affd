import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { App, Validations } from "aws-cdk-lib";
import { AwsSolutionsChecks } from "cdk-nag";
import cdkJson from "../cdk.json" with { type: "json" };
import { bundleFunctions } from "../scripts/bundle-functions.ts";
import { addPipelineStack } from "./app/stack.ts";
import { BUNDLES_CONTEXT } from "./function.ts";

export interface Template {
  // biome-ignore lint/suspicious/noExplicitAny: each type of resource has its own properties
  Resources: Record<string, { Type: string; Properties?: any }>;
}

export interface Synthesized {
  template: Template;
  templateFile: string;
  /** The folder that would be zipped and uploaded under this key. */
  assetOf(key: string): string;
  /** The folder that would be deployed as this function's code. */
  bundleOf(logicalId: string): string;
}

export interface SynthesisOptions {
  context?: Record<string, unknown>;
  /** Fails on a finding of cdk-nag or of CloudFormation's own rules, which take seconds to load. */
  checked?: boolean;
}

/** Bundles the functions and synthesizes the app without CDK's command, and so without a network. */
export async function synthesize(
  outDir: string,
  { context, checked = false }: SynthesisOptions = {},
): Promise<Synthesized> {
  const bundles = await mkdtemp(join(tmpdir(), "homerounds-bundles-"));
  try {
    await bundleFunctions(bundles);
    const app = new App({
      outdir: resolve(outDir),
      autoSynth: false,
      builtinCloudFormationValidation: checked,
      context: { ...cdkJson.context, ...context },
      postCliContext: { [BUNDLES_CONTEXT]: bundles },
    });
    if (checked) Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
    const { artifactId } = addPipelineStack(app);
    const { template, templateFullPath } = app.synth().getStackArtifact(artifactId);
    const assetOf = (zip: string): string => resolve(outDir, `asset.${zip.replace(/\.zip$/, "")}`);
    const bundleOf = (logicalId: string): string => assetOf(template.Resources[logicalId].Properties.Code.S3Key);
    return { template, templateFile: templateFullPath, assetOf, bundleOf };
  } finally {
    await rm(bundles, { recursive: true, force: true });
  }
}
