/** @import {Row} from "./types.js" */
import { chartSection } from "./cohort-chart.js";
import { cohort } from "./data.js";
import { aside, el, notice } from "./dom.js";
import { capitalised, counted, whole } from "./format.js";
import { methodsSection } from "./methods-section.js";
import { modelSection } from "./model-section.js";
import { patientsSection } from "./patient-table.js";
import { failuresSection } from "./run-section.js";
import { workSection } from "./work-list.js";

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
  const parts = [
    count > bySlide && `${whole(count - bySlide)} by sequencing`,
    bySlide > 0 && `${whole(bySlide)} by slide alone`,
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
        "evidence lacks or conflicts",
      ),
      tally(
        "discordant",
        patientsWhere((row) => row.discordant),
        "samples or slides disagree",
      ),
    ),
    el("div", { class: "pair" }, chartSection(), workSection()),
    patientsSection(),
    cohort.model && modelSection(cohort.model),
    failuresSection(),
    methodsSection(),
  );
}
