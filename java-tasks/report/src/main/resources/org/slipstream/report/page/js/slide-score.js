import { cohort } from "./data.js";
import { chance, fixed, percent } from "./format.js";

/** What to call the slide model's output. An uncalibrated score must not pass for a probability. */
export const SLIDE_SCORE =
  cohort.model?.calibrated === false
    ? {
        title: "Uncalibrated score",
        short: "Slide score",
        tick: (/** @type {number} */ score) => fixed(score, 1),
        format: (/** @type {number | undefined} */ score) => fixed(score, 2),
      }
    : { title: "Probability of MSI", short: "P(MSI)", tick: percent, format: chance };
