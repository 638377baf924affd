import { takeStudyStep } from "../../shared/pipeline/machine/step.ts";
import { observed } from "../../shared/pipeline/observe.ts";

export const handler = observed(takeStudyStep);
