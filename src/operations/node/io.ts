/** The engine's parts that the command line hands to the operations. */

export { carryOut, type Inputs, type Plan, type RewritingPlan } from "../../engine/inputs.js";
export { descriptorOf } from "../../engine/node/descriptors.js";
export { FileError } from "../../engine/node/file-error.js";
export { FileInputs } from "../../engine/node/file-inputs.js";
export { findInput, readInput, readText } from "../../engine/node/input.js";
export { outputDescriptor, writeOutput } from "../../engine/node/output.js";
export type { FileRunOptions } from "../../engine/node/run-files.js";
export type { Source, Warning } from "../../engine/run.js";
export type { Totals } from "../../engine/task.js";
