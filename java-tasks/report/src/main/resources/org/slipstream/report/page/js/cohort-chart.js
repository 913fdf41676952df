/** @import {Row} from "./types.js" */
import { Chart } from "./chart.js";
import { cohort, patientAddress } from "./data.js";
import { aside, el, section } from "./dom.js";
import { fixed } from "./format.js";
import { SLIDE_SCORE } from "./slide-score.js";

const SYMBOLS = { MSI: d3.symbolTriangle, MSS: d3.symbolCircle, indeterminate: d3.symbolDiamond };
const MARGIN_STRIP = 30;
const STRIP_GAP = 12;
const SCORE_LABEL = "Sequencing score (estimated % unstable)";
const PROBABILITY_LABEL = `${SLIDE_SCORE.title} from the slide`;

/** A narrower drawing keeps its text readable on a phone. */
function chartWidth() {
  return Math.min(520, innerWidth);
}

/** @param {Row} row */
function markTooltip(row) {
  const parts = [
    `${row.name}: ${row.status}${row.discordant ? ", discordant" : ""}`,
    row.reads_score !== undefined && `score ${fixed(row.reads_score, 1)}`,
    row.slide_probability !== undefined && `slide ${SLIDE_SCORE.format(row.slide_probability)}`,
  ];
  return parts.filter(Boolean).join("; ");
}

/**
 * Draws each patient as a link to their page, the discordant ones ringed and on top.
 * @param {Chart} chart
 * @param {Row[]} rows
 * @param {(row: Row, index: number) => [number, number]} place
 */
function drawPatients(chart, rows, place) {
  const area = Math.max(14, Math.min(70, 9000 / rows.length));
  const marks = chart.svg
    .append("g")
    .selectAll("a")
    .data(rows)
    .join("a")
    .attr("href", (row) => patientAddress(row.name))
    .attr("tabindex", -1)
    .attr("transform", (row, index) => `translate(${place(row, index)})`);
  marks.append("title").text(markTooltip);
  marks
    .append("path")
    .attr("class", (row) => `mark ${row.status}`)
    .attr("d", (row) => d3.symbol(SYMBOLS[row.status], area)());
  marks
    .filter((row) => row.discordant)
    .raise()
    .append("circle")
    .attr("class", "ring")
    .attr("r", 1.25 * Math.sqrt(area));
}

/** The score above which sequencing calls MSI, if it is the same for all patients. */
function sharedReadsThreshold() {
  const thresholds = new Set(cohort.patients.map((row) => row.reads_threshold));
  thresholds.delete(undefined);
  return thresholds.size === 1 ? [...thresholds][0] : undefined;
}

/** @param {Row[]} rows */
function scoreScale(rows) {
  const highest = d3.max(rows, (row) =>
    Math.max(row.reads_score ?? 0, 2 * (row.reads_threshold ?? 0)),
  );
  return d3
    .scaleLinear()
    .domain([0, Math.min(100, highest || 100)])
    .nice(5);
}

/** @param {Row} row */
function adequateScore(row) {
  return row.reads_status === "indeterminate" ? undefined : row.reads_score;
}

/**
 * Patients with one kind of evidence lie in strips along the edges.
 * @param {Row[]} rows
 */
function scoreAgainstProbability(rows) {
  const chart = new Chart(`${SCORE_LABEL} against slide probability`, chartWidth(), 420, {
    top: 22,
  });
  const unsequenced = rows.some((row) => adequateScore(row) === undefined);
  const slideless = rows.some((row) => row.slide_probability === undefined);
  const left = chart.left + STRIP_GAP + (unsequenced ? MARGIN_STRIP : 0);
  const bottom = chart.bottom - STRIP_GAP - (slideless ? MARGIN_STRIP : 0);
  const x = scoreScale(rows).range([left, chart.right]);
  const y = d3.scaleLinear([0, 1], [bottom, chart.top]);
  if (unsequenced) {
    chart.box([chart.left, chart.left + MARGIN_STRIP], [chart.top - 8, bottom + 8], "strip");
    chart.text("no call", chart.left + MARGIN_STRIP / 2, chart.top - 12, "hint middle");
  }
  if (slideless) {
    chart.box([left - 8, chart.right + 8], [chart.bottom - MARGIN_STRIP, chart.bottom], "strip");
    chart.text("no call", chart.left - 6, chart.bottom - 11, "hint end");
  }
  chart.yAxis(y, { label: PROBABILITY_LABEL, format: SLIDE_SCORE.tick });
  chart.xAxis(x, { label: SCORE_LABEL });
  const score = sharedReadsThreshold();
  if (score !== undefined) {
    chart.line(
      [
        [x(score), chart.top],
        [x(score), chart.bottom],
      ],
      "threshold",
    );
  }
  if (cohort.model?.threshold !== undefined) {
    chart.line(
      [
        [chart.left, y(cohort.model.threshold)],
        [chart.right, y(cohort.model.threshold)],
      ],
      "threshold",
    );
  }
  // Multiples of the golden ratio spread evenly, and the same way each time.
  const spread = (/** @type {number} */ index) =>
    7 + ((index * 0.618034) % 1) * (MARGIN_STRIP - 14);
  drawPatients(chart, rows, (row, index) => [
    x(adequateScore(row) ?? x.invert(chart.left + spread(index))),
    row.slide_probability === undefined ? chart.bottom - spread(index) : y(row.slide_probability),
  ]);
  return chart.element;
}

/**
 * For a cohort with one kind of evidence.
 * @param {Row[]} rows
 * @param {boolean} sequenced
 */
function rankedPatients(rows, sequenced) {
  const value = (/** @type {Row} */ row) => row.reads_score ?? row.slide_probability ?? 0;
  const label = sequenced ? SCORE_LABEL : PROBABILITY_LABEL;
  const chart = new Chart(`${label} by patient`, chartWidth(), 300, { bottom: 40 });
  const x = d3.scaleLinear([-0.5, rows.length - 0.5], [chart.left, chart.right]);
  const y = (sequenced ? scoreScale(rows) : d3.scaleLinear()).range([chart.bottom, chart.top]);
  chart.yAxis(y, { label, format: sequenced ? String : SLIDE_SCORE.tick });
  chart.xAxis(x, { label: "Patients, highest first", ticks: [] });
  const threshold = sequenced ? sharedReadsThreshold() : cohort.model?.threshold;
  if (threshold !== undefined) {
    chart.line(
      [
        [chart.left, y(threshold)],
        [chart.right, y(threshold)],
      ],
      "threshold",
    );
  }
  drawPatients(
    chart,
    d3.sort(rows, (row) => -value(row)),
    (row, index) => [x(index), y(value(row))],
  );
  return chart.element;
}

export function chartSection() {
  const sequenced = cohort.patients.some((row) => row.reads_score !== undefined);
  const predicted = cohort.patients.some((row) => row.slide_probability !== undefined);
  const rows = cohort.patients.filter(
    (row) => (row.reads_score ?? row.slide_probability) !== undefined,
  );
  if (rows.length === 0) {
    return section(
      "scores",
      "Scores",
      aside("No patient has a sequencing score or a slide prediction."),
    );
  }
  const keys = ["MSI", "MSS", "indeterminate", "discordant"].map((name) =>
    el("span", { class: `shaped ${name}` }, name),
  );
  const legend = el(
    "p",
    { class: "legend" },
    ...keys,
    el("span", { class: "dashed" }, "threshold"),
  );
  return sequenced && predicted
    ? section("scores", "Sequencing against histology", scoreAgainstProbability(rows), legend)
    : section(
        "scores",
        sequenced ? "Sequencing scores" : "Slide predictions",
        rankedPatients(rows, sequenced),
        legend,
      );
}
