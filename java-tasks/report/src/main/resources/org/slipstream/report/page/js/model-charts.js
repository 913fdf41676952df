/** @import {Curves, Model, OperatingPoint} from "./types.js" */
import { Chart } from "./chart.js";
import { el } from "./dom.js";
import { counted, percent } from "./format.js";

/**
 * A square chart of one share against another.
 * @param {string} title
 * @param {string} xLabel
 * @param {string} yLabel
 */
function shareChart(title, xLabel, yLabel) {
  const chart = new Chart(title, 340, 320);
  const x = d3.scaleLinear([0, 1], [chart.left, chart.right]);
  const y = d3.scaleLinear([0, 1], [chart.bottom, chart.top]);
  chart.yAxis(y, { label: yLabel, format: percent });
  chart.xAxis(x, { label: xLabel, format: percent });
  /** @type {(across: number, up: number) => [number, number]} */
  const at = (across, up) => [x(across), y(up)];
  /** @param {string} caption */
  const captioned = (caption) =>
    el("figure", {}, el("h3", {}, title), chart.element, el("figcaption", {}, caption));
  return { chart, at, captioned };
}

/**
 * @param {Curves} curves
 * @param {number} threshold
 */
function pointAt(curves, threshold) {
  return curves.points.findLast((point) => point.threshold >= threshold) ?? curves.points[0];
}

/**
 * @param {Model} model
 * @param {Curves} curves
 */
export function rocFigure(model, curves) {
  const { chart, at, captioned } = shareChart(
    "ROC",
    "MSS patients called MSI",
    "MSI patients found",
  );
  const place = (/** @type {OperatingPoint} */ point) =>
    at(point.mss / curves.mss, point.msi / curves.msi);
  chart.line([at(0, 0), at(1, 1)], "threshold");
  chart.line([...curves.points.map(place), at(1, 0)], "area");
  chart.line(curves.points.map(place), "curve");
  if (!model.usable || model.threshold === undefined || model.adapted) {
    return captioned("The dashed line is what guessing gives.");
  }
  const used = pointAt(curves, model.threshold);
  chart.dot(place(used), `Threshold ${percent(model.threshold)}`);
  return captioned(
    `At its threshold of ${percent(model.threshold)} (dot) the model finds ${used.msi} of ${curves.msi} MSI ` +
      `patients and miscalls ${used.mss} of ${curves.mss} MSS patients.`,
  );
}

/** @param {Curves} curves */
export function calibrationFigure(curves) {
  const { chart, at, captioned } = shareChart(
    "Calibration",
    "Predicted probability",
    "Share that is MSI",
  );
  chart.line([at(0, 0), at(1, 1)], "threshold");
  chart.line(
    curves.calibration.map((bin) => at(bin.predicted, bin.observed)),
    "curve",
  );
  for (const bin of curves.calibration) {
    chart.line([at(bin.predicted, bin.low), at(bin.predicted, bin.high)], "whisker");
    chart.dot(
      at(bin.predicted, bin.observed),
      `${counted(bin.patients, "patient")}, ${percent(bin.observed)} MSI`,
    );
  }
  return captioned(
    "Groups of patients with 95% intervals. On the dashed line, probabilities mean what they say.",
  );
}

/**
 * @param {Model} model
 * @param {Curves} curves
 */
export function ruleOutFigure(model, curves) {
  const { chart, at, captioned } = shareChart(
    "Rule-out",
    "Patients spared a test",
    "MSI patients still tested",
  );
  const spared = (/** @type {OperatingPoint} */ point) =>
    1 - (point.msi + point.mss) / (curves.msi + curves.mss);
  const place = (/** @type {OperatingPoint} */ point) => at(spared(point), point.msi / curves.msi);
  chart.line([at(0, model.rule_out_sensitivity), at(1, model.rule_out_sensitivity)], "threshold");
  chart.line(curves.points.map(place), "curve");
  const aim = `The dashed line is the aim, ${percent(model.rule_out_sensitivity)}.`;
  if (!model.usable || model.rule_out_threshold === undefined || model.adapted) {
    return captioned(aim);
  }
  const used = pointAt(curves, model.rule_out_threshold);
  chart.dot(place(used), `Threshold ${percent(model.rule_out_threshold)}`);
  return captioned(
    `Not testing below ${percent(model.rule_out_threshold)} (dot) spares ${percent(spared(used))} of these ` +
      `patients and misses ${curves.msi - used.msi} of ${curves.msi} with MSI. ${aim}`,
  );
}
