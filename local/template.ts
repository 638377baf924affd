import type { Template } from "../infra/synthesize.ts";
import { LOCAL_REGION } from "../shared/pipeline/local-client.ts";
import { ENV, type Setting } from "../shared/pipeline/settings.ts";

const ACCOUNT = "000000000000";
export const LOCAL_BUCKET = "homerounds-local";

const PSEUDO_PARAMETERS: Record<string, string> = {
  "AWS::AccountId": ACCOUNT,
  "AWS::Partition": "aws",
  "AWS::Region": LOCAL_REGION,
  "AWS::StackName": "Homerounds",
  "AWS::URLSuffix": "amazonaws.com",
};

/** A resource with its references filled in. Locally, a resource's name is its logical id. */
export interface Resource<Properties> {
  id: string;
  arn: string;
  /** What `Ref` gives: a queue's URL, a topic's ARN, a bucket's name. */
  ref: string;
  properties: Properties;
}

/** Reads a synthesized template as CloudFormation would, for resources that live in the emulator. */
export class LocalStack {
  readonly #template: Template;
  readonly #endpoint: string;

  constructor(template: Template, endpoint: string) {
    this.#template = template;
    this.#endpoint = endpoint;
  }

  resources<Properties>(type: string): Resource<Properties>[] {
    return Object.entries(this.#template.Resources)
      .filter(([, resource]) => resource.Type === type)
      .map(([id, { Properties = {} }]) => ({
        id,
        arn: this.#arn(id),
        ref: this.#ref(id),
        properties: this.#resolve(Properties) as Properties,
      }));
  }

  /** The resource that an ARN or a `Ref` stands for. */
  find<Properties>(type: string, reference: string): Resource<Properties> {
    const found = this.resources<Properties>(type).find(({ arn, ref }) => arn === reference || ref === reference);
    if (!found) throw new Error(`The template has no ${type} ${reference}.`);
    return found;
  }

  /** The value of a setting, from the first function that has it. */
  optionalSetting(name: Setting): string | undefined {
    const functions = this.resources<{ Environment?: { Variables: Record<string, string> } }>("AWS::Lambda::Function");
    return functions.map(({ properties }) => properties.Environment?.Variables[ENV[name]]).find(Boolean);
  }

  setting(name: Setting): string {
    const value = this.optionalSetting(name);
    if (!value) throw new Error(`No function in the template has ${ENV[name]}.`);
    return value;
  }

  #arn(id: string): string {
    const [, service, kind] = this.#template.Resources[id].Type.toLowerCase().split("::");
    if (service === "s3") return `arn:aws:s3:::${LOCAL_BUCKET}`;
    const name = service === "sqs" || service === "sns" ? id : `${kind}:${id}`;
    return `arn:aws:${service}:${LOCAL_REGION}:${ACCOUNT}:${name}`;
  }

  #ref(id: string): string {
    switch (this.#template.Resources[id]?.Type) {
      case "AWS::S3::Bucket":
        return LOCAL_BUCKET;
      case "AWS::SQS::Queue":
        return `${this.#endpoint}/${ACCOUNT}/${id}`;
      case "AWS::SNS::Topic":
      case "AWS::StepFunctions::StateMachine":
        return this.#arn(id);
      default:
        return PSEUDO_PARAMETERS[id] ?? id;
    }
  }

  #resolve(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.#resolve(item));
    if (typeof value !== "object" || value === null) return value;
    const fields = Object.fromEntries(Object.entries(value).map(([name, field]) => [name, this.#resolve(field)]));
    if ("Ref" in fields) return this.#ref(fields.Ref as string);
    if ("Fn::Sub" in fields) return String(fields["Fn::Sub"]).replace(/\$\{(.+?)\}/g, (_, id) => this.#ref(id));
    if ("Fn::Join" in fields) {
      const [separator, parts] = fields["Fn::Join"] as [string, string[]];
      return parts.join(separator);
    }
    if ("Fn::GetAtt" in fields) {
      const [id, attribute] = fields["Fn::GetAtt"] as [string, string];
      return attribute.endsWith("Arn") ? this.#arn(id) : id;
    }
    return fields;
  }
}
