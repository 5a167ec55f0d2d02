import type { Random } from "../base/random.js";
import { softmax } from "./model.js";

/** The features of each option, by number, and which option is right. */
export interface Choice {
  options: number[][];
  right: number;
}

const EPOCHS = 3;
const LEARNING_RATE = 0.12;
/** Keeps the first steps of a rare feature small. */
const INITIAL_SQUARES = 1;

/** AdaGrad on the softmax loss, from the given weights, which it changes. */
export function fit(
  choices: readonly Choice[],
  weights: Float64Array,
  random: Random,
): Float64Array {
  const squares = new Float64Array(weights.length).fill(INITIAL_SQUARES);
  const gradient = new Float64Array(weights.length);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const { options, right } of random.shuffled(choices)) {
      const chances = softmax(
        options.map((features) => features.reduce((score, feature) => score + weights[feature], 0)),
      );
      for (const [index, features] of options.entries()) {
        for (const feature of features)
          gradient[feature] += Number(index === right) - chances[index];
      }
      for (const features of options) {
        for (const feature of features) {
          if (gradient[feature] === 0) continue;
          squares[feature] += gradient[feature] ** 2;
          weights[feature] += (LEARNING_RATE * gradient[feature]) / Math.sqrt(squares[feature]);
          gradient[feature] = 0;
        }
      }
    }
  }
  return weights;
}
