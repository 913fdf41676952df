/** @import {StepRow} from "./types.js" */
/** @import {Column} from "./table.js" */
import { patientLink } from "./badges.js";
import { cohort } from "./data.js";
import { aside, el, facts, section } from "./dom.js";
import { fileName, whole } from "./format.js";
import { Table } from "./table.js";

const FAILURES_PER_PAGE = 10;

/** @type {Column<StepRow>[]} */
export const STEP_COLUMNS = [
  {
    title: "Input",
    cell: (row) => el("span", { title: row.input }, fileName(row.input)),
    style: "path",
  },
  { title: "Step", cell: (row) => `${row.step} ${row.state}` },
  { title: "Message", cell: (row) => row.message, style: "prose" },
];

/** @param {typeof cohort.steps[number]} counts */
function stepTally({ ok, failed, skipped }) {
  const others = [
    failed > 0 && `${whole(failed)} failed`,
    skipped > 0 && `${whole(skipped)} skipped`,
  ];
  return el(
    "span",
    {},
    `${whole(ok)} ok`,
    ...others.map((text) => text && el("small", {}, ` ${text}`)),
  );
}

export function failuresSection() {
  /** @type {Column<StepRow>} */
  const patient = {
    title: "Patient",
    cell: (row) => (row.patient ? patientLink(row.patient) : "all"),
  };
  return section(
    "failures",
    "Steps and failures",
    facts(cohort.steps.map((counts) => [counts.step, stepTally(counts)])),
    cohort.failures.length === 0
      ? aside("Nothing failed.")
      : new Table([patient, ...STEP_COLUMNS], cohort.failures, FAILURES_PER_PAGE).element,
  );
}
