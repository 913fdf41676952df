/** @import {Work} from "./types.js" */
/** @import {Column} from "./table.js" */
import { patientLink } from "./badges.js";
import { cohort } from "./data.js";
import { aside, el, section } from "./dom.js";
import { capitalised, whole } from "./format.js";
import { Table } from "./table.js";

const WORK_PER_PAGE = 5;

export const ACTION_TITLES = {
  review: "Review",
  sequence: "Sequence next",
  resequence: "Sequence again",
};

/** @param {Work} work */
export function workReasons(work) {
  return capitalised(work.reasons.join("; "));
}

/** @type {Column<Work>[]} */
const WORK_COLUMNS = [
  { title: "Patient", cell: (work) => patientLink(work.patient) },
  { title: "Why", cell: workReasons, style: "prose" },
];

export function workSection() {
  const groups = Object.entries(ACTION_TITLES).flatMap(([action, title]) => {
    const items = cohort.work.filter((work) => work.action === action);
    const heading = el("h3", {}, title, el("span", { class: "count" }, whole(items.length)));
    return items.length > 0 ? [heading, new Table(WORK_COLUMNS, items, WORK_PER_PAGE).element] : [];
  });
  const unsettled = cohort.patients.some((row) => row.status === "indeterminate");
  const nothing =
    groups.length === 0 &&
    aside(
      unsettled
        ? "Nobody is listed, but some patients have no call: see their notes."
        : "No patient needs a review or another test.",
    );
  return section("work", "Work list", nothing, ...groups);
}
