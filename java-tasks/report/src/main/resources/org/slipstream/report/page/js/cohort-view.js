/** @import {Row} from "./types.js" */
import { chartSection } from "./cohort-chart.js";
import { cohort } from "./data.js";
import { aside, el, notice, section } from "./dom.js";
import { capitalised, counted, whole } from "./format.js";
import { methodsSection } from "./methods-section.js";
import { modelSection } from "./model-section.js";
import { patientsSection } from "./patient-table.js";
import { plainSection } from "./plain-section.js";
import { failuresSection } from "./run-section.js";
import { workSection } from "./work-list.js";

const SHORT_WORK_LIST = 4;
const RULE = [
  "MSI is microsatellite unstable, MSS stable. Adequate sequencing decides between them.",
  "Without it, the slide gives a screening result: it says whom to test, and is no diagnosis.",
  "Results that disagree are flagged as discordant, never averaged.",
];

/** @param {(row: Row) => unknown} test */
function patientsWhere(test) {
  return cohort.patients.filter(test).length;
}

/**
 * @param {string} kind
 * @param {number} count
 * @param {string} detail
 */
function tally(kind, count, detail) {
  const title = el("span", { class: `shaped ${kind}` }, capitalised(kind));
  return el(
    "div",
    { class: `card tally ${kind}` },
    title,
    el("strong", {}, whole(count)),
    el("small", {}, detail),
  );
}

/** @param {"MSI" | "MSS"} status */
function calledTally(status) {
  const count = patientsWhere((row) => row.status === status);
  const bySlide = patientsWhere((row) => row.status === status && row.basis === "SLIDE");
  const controls = patientsWhere(
    (row) => row.status === status && row.basis === "SEQUENCING" && row.control,
  );
  const sequenced = count - bySlide - controls;
  const parts = [
    sequenced > 0 && `${whole(sequenced)} sequenced`,
    bySlide > 0 && `${whole(bySlide)} screened by slide`,
    controls > 0 && counted(controls, "control"),
  ];
  return tally(status, count, parts.filter(Boolean).join(", "));
}

function cohortMakeUp() {
  /** @type {[number, string][]} */
  const groups = [
    [patientsWhere((row) => row.reads_status && row.slide_status), "with reads and slides"],
    [
      patientsWhere((row) => row.reads_status && !row.slide_status && !row.control),
      "with reads only",
    ],
    [patientsWhere((row) => !row.reads_status && row.slide_status), "with slides only"],
    [patientsWhere((row) => row.control && !row.slide_status), "as controls"],
    [patientsWhere((row) => !row.reads_status && !row.slide_status), "with a normal sample only"],
  ];
  const parts = groups
    .filter(([count]) => count > 0)
    .map(([count, words]) => `${whole(count)} ${words}`);
  return `${counted(cohort.patients.length, "patient")}: ${parts.join(", ")}`;
}

/** The rule joins the shorter column. */
function chartAndWork() {
  const rule = section(
    "rule",
    "How a call is made",
    el("ul", {}, ...RULE.map((line) => el("li", {}, line))),
  );
  const columns = [el("div", {}, chartSection()), el("div", {}, workSection())];
  columns[cohort.work.length > SHORT_WORK_LIST ? 0 : 1].append(rule);
  return el("div", { class: "pair" }, ...columns);
}

export function cohortView() {
  const failed = cohort.failures.length;
  return el(
    "div",
    { id: "cohort" },
    el("h1", {}, "Microsatellite instability report"),
    aside(cohortMakeUp()),
    ...cohort.notices.map(({ text }) => notice(text)),
    failed > 0 &&
      el(
        "p",
        { class: "notice" },
        `${counted(failed, "step")} failed. `,
        el("a", { href: "#failures" }, "See why"),
      ),
    el(
      "div",
      { class: "tallies" },
      calledTally("MSI"),
      calledTally("MSS"),
      tally(
        "indeterminate",
        patientsWhere((row) => row.status === "indeterminate"),
        "too little evidence, or conflicting",
      ),
      tally(
        "discordant",
        patientsWhere((row) => row.discordant),
        "samples or slides disagree",
      ),
    ),
    chartAndWork(),
    patientsSection(),
    cohort.model && modelSection(cohort.model),
    ...cohort.sections.map(plainSection),
    failuresSection(),
    methodsSection(),
  );
}
