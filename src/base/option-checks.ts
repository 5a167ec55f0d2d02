import { OptionError } from "./errors.js";

/** The option's value, or the first choice where it is not given. */
export function oneOf<T extends string>(
  option: string,
  value: T | undefined,
  choices: readonly T[],
): T {
  if (value === undefined) return choices[0];
  if (choices.includes(value)) return value;
  throw new OptionError(`${option} must be one of ${choices.join(", ")}, not "${value}".`);
}

export function wholeNumber(
  option: string,
  value: number,
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range =
    most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new OptionError(`${option} must be a whole number ${range}.`);
}
