/** @import {Sample, Score, Status} from "./types.js" */
import { statusBadge } from "./badges.js";
import { aside, el, facts, notice } from "./dom.js";
import { capitalised, chance, counted, fileName, fixed, percent, whole } from "./format.js";
import { locusFigure } from "./histogram.js";

/**
 * The card for one sample or slide.
 * @param {string} title
 * @param {{file: string, status: Status, why_no_call: string}} input
 * @param {import("./dom.js").Child[]} children
 */
export function inputCard(title, input, ...children) {
  const file = el("span", { class: "muted path", title: input.file }, fileName(input.file));
  const heading = el("header", {}, el("h2", {}, title), statusBadge(input.status), file);
  const why = input.why_no_call !== "" && notice(capitalised(input.why_no_call));
  return el("section", { class: "card input" }, heading, why, ...children);
}

/**
 * Links to files in the results folder.
 * @param {string} folder
 * @param {string} purpose
 * @param {string[]} names
 */
export function filesBeside(folder, purpose, ...names) {
  const links = names.flatMap((name, index) => [
    index > 0 ? ", " : " ",
    el("a", { href: `${folder}/${name}` }, name),
  ]);
  return el("p", { class: "muted screen-only" }, `${purpose}, beside this report:`, ...links);
}

/** @param {Score} score */
function scoreFacts(score) {
  const interval = score.low !== undefined && ` ${fixed(score.low, 1)}–${fixed(score.high, 1)}`;
  return facts([
    [
      "Score",
      score.value !== undefined && el("span", {}, fixed(score.value, 1), el("small", {}, interval)),
    ],
    ["Threshold for MSI", fixed(score.threshold, 1)],
    ["Unstable loci", `${whole(score.loci_unstable)} of ${whole(score.loci_used)}`],
    ["Median depth", `${whole(score.median_depth)}×`],
    [
      "Could miss MSI below",
      score.detection_limit !== undefined && `${percent(score.detection_limit)} tumour cells`,
    ],
  ]);
}

/** @param {Score} score */
function scoreSmallPrint(score) {
  const unused = Object.entries(score.loci_unused).filter(([, count]) => count > 0);
  const others = Object.entries(score.other_scores);
  return aside(
    `Method: ${score.method}.`,
    others.length > 0 &&
      ` Other callers' scores: ${others.map(([name, value]) => `${name} ${fixed(value, 1)}`).join(", ")}.`,
    unused.length > 0 &&
      ` Loci left out: ${unused.map(([why, count]) => `${why} (${whole(count)})`).join("; ")}.`,
  );
}

/** @param {Score} score */
function lociFigures({ loci, markers }) {
  const covered = markers.filter((marker) => marker.locus.reads > 0);
  const all = [...covered.map((marker) => marker.locus), ...loci];
  const legend = el(
    "p",
    { class: "legend" },
    "Share of DNA fragments by number of repeats:",
    el("span", { class: "filled" }, "tumour"),
    el(
      "span",
      { class: "solid" },
      [...new Set(all.map((locus) => locus.reference_kind))].join(" or "),
    ),
  );
  const title = loci.every((locus) => locus.unstable)
    ? "The most unstable loci"
    : "The least stable loci";
  /** @type {[string, HTMLElement[]][]} */
  const groups = [
    ["Classic markers", covered.map(({ locus, name, state }) => locusFigure(locus, name, state))],
    [title, loci.map((locus) => locusFigure(locus))],
  ];
  return groups
    .filter(([, figures]) => figures.length > 0)
    .flatMap(([heading, figures], index) => [
      el("h3", {}, heading),
      index === 0 && legend,
      el("div", { class: "loci" }, ...figures),
    ]);
}

/** @param {Sample} sample */
function secondOpinion({ mimsi }) {
  if (!mimsi) {
    return false;
  }
  const basis =
    mimsi.probability !== undefined &&
    `, probability ${chance(mimsi.probability)} from ${counted(mimsi.loci_used, "locus", "loci")}`;
  return el(
    "p",
    {},
    "MiMSI's second opinion, which does not change the call: ",
    statusBadge(mimsi.status),
    basis,
    ". ",
    mimsi.warnings.map(capitalised).join(" "),
  );
}

/** @param {Sample} sample */
export function sampleSection(sample) {
  const { score } = sample;
  const evidence = score
    ? [
        ...score.warnings.map((text) => notice(capitalised(text))),
        scoreFacts(score),
        score.basis !== undefined && el("p", {}, `Rests on: ${score.basis}`),
        scoreSmallPrint(score),
        ...lociFigures(score),
        filesBeside(`reads/${sample.id}`, "All loci", "loci.csv"),
      ]
    : [];
  return inputCard(
    sample.control ? "Sequencing of a control" : "Sequencing",
    sample,
    ...evidence,
    secondOpinion(sample),
  );
}
