import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Duration, RemovalPolicy, type Size } from "aws-cdk-lib";
import { type PolicyStatement, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import type { IKey } from "aws-cdk-lib/aws-kms";
import { Architecture, Code, type ILayerVersion, Function as LambdaFunction, Runtime } from "aws-cdk-lib/aws-lambda";
import { LogGroup, type RetentionDays } from "aws-cdk-lib/aws-logs";
import type { Construct } from "constructs";
import { ENV, type Setting } from "../shared/pipeline/settings.ts";
import { keyUse, WRITE_ENCRYPTED } from "./encryption.ts";
import { except } from "./exceptions.ts";

/** Context that names the folder of bundles. The installed package has them beside this code and needs none. */
export const BUNDLES_CONTEXT = "homerounds:bundles";

export interface Logging {
  /** The dimension of the pipeline's metrics. */
  service: string;
  retention: RetentionDays;
  key: IKey | undefined;
}

export interface FunctionSpec {
  /** The folder under `functions/`. */
  bundle: string;
  description: string;
  memorySize: number;
  timeout: Duration;
  settings: Partial<Record<Setting, string>>;
  permissions: PolicyStatement[];
  logging: Logging;
  layers?: ILayerVersion[];
  ephemeralStorageSize?: Size;
}

export function pipelineFunction(scope: Construct, id: string, spec: FunctionSpec): LambdaFunction {
  const { service, retention, key } = spec.logging;
  const logGroup = new LogGroup(scope, `${id}Logs`, {
    retention,
    encryptionKey: key,
    removalPolicy: RemovalPolicy.RETAIN,
  });
  // Its own role, since Lambda's basic one may write to every log group.
  const role = new Role(scope, `${id}Role`, { assumedBy: new ServicePrincipal("lambda.amazonaws.com") });
  logGroup.grantWrite(role);
  except(role, "IAM5", "Objects are named after their uploads, so the policy names their prefixes.");
  const settings = Object.entries(spec.settings).map(([name, value]) => [ENV[name as Setting], value]);
  const created = new LambdaFunction(scope, id, {
    description: spec.description,
    runtime: Runtime.NODEJS_24_X,
    architecture: Architecture.ARM_64,
    code: Code.fromAsset(bundleFolder(scope, spec.bundle)),
    handler: "index.handler",
    memorySize: spec.memorySize,
    timeout: spec.timeout,
    layers: spec.layers,
    ephemeralStorageSize: spec.ephemeralStorageSize,
    environment: { ...Object.fromEntries(settings), POWERTOOLS_SERVICE_NAME: service },
    // The key's policy admits CloudWatch Logs, which may also use the key in the writer's name.
    initialPolicy: [...spec.permissions, ...keyUse(scope, key, "logs", [...WRITE_ENCRYPTED, "kms:DescribeKey"])],
    role,
    logGroup,
  });
  except(created, "L1", "The bundles are built for and tested on Node 24, which Lambda supports until April 2028.");
  return created;
}

function bundleFolder(scope: Construct, name: string): string {
  const bundles = scope.node.tryGetContext(BUNDLES_CONTEXT) ?? fileURLToPath(new URL("./functions/", import.meta.url));
  const folder = join(bundles, name);
  if (existsSync(folder)) return folder;
  throw new Error(`There is no bundle at ${folder}. Import "homerounds/cdk", or set the context ${BUNDLES_CONTEXT}.`);
}
