/** @import {Quality, Slide} from "./types.js" */
import { cohort } from "./data.js";
import { el, facts, notice } from "./dom.js";
import { capitalised, fixed } from "./format.js";

const QUALITY_PICTURE = "quality.jpg";

/** @param {number | undefined} share */
function spoiltShare(share) {
  return share === undefined ? "not measured" : `${fixed(100 * share, 1)}%`;
}

/** @param {string} src */
function qualityFigure(src) {
  const keys = Object.entries(cohort.quality_colours).map(([name, rgb]) =>
    el("span", { class: "tint", style: `--tint: #${rgb.toString(16).padStart(6, "0")}` }, name),
  );
  return el(
    "figure",
    {},
    el("img", { src, alt: "The slide, with its flaws tinted" }),
    el("p", { class: "legend" }, ...keys),
    el("figcaption", {}, "The tissue used lies inside the green lines; blue lines mark its holes."),
  );
}

/**
 * @param {Slide} slide
 * @param {Quality} quality
 */
export function slideQuality({ pictures }, quality) {
  return el(
    "div",
    {},
    el("h3", {}, "Slide quality"),
    ...quality.warnings.map((warning) => notice(capitalised(warning))),
    el(
      "div",
      { class: "quality" },
      QUALITY_PICTURE in pictures && qualityFigure(pictures[QUALITY_PICTURE]),
      facts([
        ["Usable tissue", `${fixed(quality.tissue_area_mm2, 1)} mm²`],
        ["Ink", spoiltShare(quality.ink_share)],
        ["Out of focus", spoiltShare(quality.blur_share)],
        ["Folds", spoiltShare(quality.fold_share)],
        ["Stain", quality.stain],
        ["Pixel size", `${fixed(quality.mpp, 2)} µm`],
        ["Scanner", quality.scanner],
      ]),
    ),
  );
}
