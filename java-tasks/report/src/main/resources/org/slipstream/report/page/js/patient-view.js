import { discordantBadge, statusBadge } from "./badges.js";
import { cohort, patientAddress, patientDetails } from "./data.js";
import { el, notice, section } from "./dom.js";
import { STEP_COLUMNS } from "./run-section.js";
import { sampleSection } from "./sample-section.js";
import { slideSection } from "./slide-section.js";
import { Table } from "./table.js";
import { ACTION_TITLES, workReasons } from "./work-list.js";

/**
 * @param {number} index
 * @param {string} label
 */
function neighbourLink(index, label) {
  const row = cohort.patients[index];
  return row && el("a", { href: patientAddress(row.name) }, label);
}

/**
 * @param {number} index the patient's place in the samplesheet
 * @param {AbortSignal} leaving fires when the page is closed
 */
export function patientView(index, leaving) {
  const row = cohort.patients[index];
  const details = patientDetails(index);
  const work = cohort.work.find((item) => item.patient === row.name);
  const verdict = el(
    "section",
    { class: `card verdict ${row.status}` },
    el(
      "header",
      {},
      el("h2", {}, details.headline),
      statusBadge(row.status),
      row.discordant && discordantBadge(),
    ),
    el("p", { class: "reading" }, details.explanation.join(" ")),
    work &&
      el(
        "p",
        { class: "reading" },
        el("b", {}, `${ACTION_TITLES[work.action]}. `),
        `${workReasons(work)}.`,
      ),
  );
  return el(
    "div",
    { id: "patient" },
    el(
      "nav",
      { class: "steps screen-only", "aria-label": "Patients" },
      el("a", { href: "#patients" }, "← All patients"),
      neighbourLink(index - 1, "Previous"),
      neighbourLink(index + 1, "Next"),
    ),
    el(
      "h1",
      { tabindex: "-1" },
      el("small", {}, "Patient "),
      el("bdi", {}, row.name),
      row.site && el("small", {}, ` · ${row.site}`),
    ),
    ...cohort.notices.filter(({ everywhere }) => everywhere).map(({ text }) => notice(text)),
    verdict,
    ...details.slides.map((slide) => slideSection(slide, leaving)),
    ...details.samples.map(sampleSection),
    details.remarks.length > 0 &&
      section("remarks", "Remarks from the run", new Table(STEP_COLUMNS, details.remarks).element),
  );
}
