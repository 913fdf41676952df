/** @import {Row, Status} from "./types.js" */
/** @import {Column} from "./table.js" */
import { discordantBadge, patientLink, statusBadge } from "./badges.js";
import { cohort } from "./data.js";
import { el, section, switcher } from "./dom.js";
import { capitalised, fixed, whole } from "./format.js";
import { SLIDE_SCORE } from "./slide-score.js";
import { Table } from "./table.js";

const PATIENTS_PER_PAGE = 25;

/** @type {[string, (row: Row) => boolean][]} */
const PATIENT_FILTERS = [
  ["All", () => true],
  ["MSI", (row) => row.status === "MSI"],
  ["MSS", (row) => row.status === "MSS"],
  ["Indeterminate", (row) => row.status === "indeterminate"],
  ["Discordant", (row) => row.discordant],
];

/** @param {Status | undefined} status */
function plainStatus(status) {
  return status
    ? el("span", { class: `shaped ${status}` }, status)
    : el("span", { class: "muted" }, "–");
}

/** @returns {Column<Row>[]} */
function patientColumns() {
  /** @type {(has: (row: Row) => unknown, ...columns: Column<Row>[]) => Column<Row>[]} */
  const ifAny = (has, ...columns) => (cohort.patients.some(has) ? columns : []);
  return [
    { title: "Patient", cell: (row) => patientLink(row.name), key: (row) => row.name },
    {
      title: "Call",
      cell: (row) =>
        el(
          "span",
          { class: "badges" },
          statusBadge(row.status),
          row.basis === "SLIDE" && el("small", {}, "screening"),
          row.discordant && discordantBadge(),
        ),
      key: (row) => row.status,
    },
    ...ifAny(
      (row) => row.reads_status,
      {
        title: "Sequencing",
        cell: (row) => plainStatus(row.reads_status),
        key: (row) => row.reads_status,
        style: "wide-only",
      },
      {
        title: "Score",
        cell: (row) => fixed(row.reads_score, 1),
        key: (row) => row.reads_score,
        style: "number",
      },
      {
        title: "Loci",
        cell: (row) => row.reads_loci !== undefined && whole(row.reads_loci),
        key: (row) => row.reads_loci,
        style: "number wide-only",
      },
    ),
    ...ifAny(
      (row) => row.slide_status,
      {
        title: "Slide",
        cell: (row) => plainStatus(row.slide_status),
        key: (row) => row.slide_status,
        style: "wide-only",
      },
      {
        title: SLIDE_SCORE.short,
        cell: (row) => SLIDE_SCORE.format(row.slide_probability),
        key: (row) => row.slide_probability,
        style: "number",
      },
    ),
    ...ifAny((row) => row.site, {
      title: "Site",
      cell: (row) => row.site,
      key: (row) => row.site,
      style: "wide-only",
    }),
    {
      title: "Note",
      cell: (row) => capitalised(row.note),
      key: (row) => row.note || undefined,
      style: "prose wide-only",
    },
  ];
}

/**
 * Case and accents do not count, so "muller" finds Müller.
 * @param {string} text
 */
function searchable(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export function patientsSection() {
  const table = new Table(patientColumns(), cohort.patients, PATIENTS_PER_PAGE);
  const texts = cohort.patients.map((row) =>
    searchable([row.name, row.status, row.site, row.note].join("\n")),
  );
  const search = el("input", {
    type: "search",
    placeholder: "Search names and notes",
    "aria-label": "Search patients",
  });
  const selection = el("p", { class: "muted", role: "status" });
  let [filterName, passes] = PATIENT_FILTERS[0];

  function update() {
    const wanted = searchable(search.value.trim());
    const rows = cohort.patients.filter(
      (row, index) => passes(row) && texts[index].includes(wanted),
    );
    table.show(rows);
    const terms = wanted ? `${filterName}, “${search.value.trim()}”` : filterName;
    selection.textContent =
      rows.length < texts.length
        ? `${whole(rows.length)} of ${whole(texts.length)} patients: ${terms}`
        : "";
  }

  search.addEventListener("input", update);
  const filters = switcher(
    "Show",
    PATIENT_FILTERS.map(([name]) => name),
    (index) => {
      [filterName, passes] = PATIENT_FILTERS[index];
      update();
    },
  );
  const toolbar = el("div", { class: "toolbar screen-only" }, search, filters);
  return section("patients", "Patients", toolbar, selection, table.element);
}
