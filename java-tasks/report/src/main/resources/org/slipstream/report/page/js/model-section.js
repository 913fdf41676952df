/** @import {Batch, Estimate, Model} from "./types.js" */
/** @import {Column} from "./table.js" */
import { aside, el, facts, notice, section } from "./dom.js";
import { capitalised, counted, fixed, whole } from "./format.js";
import { calibrationFigure, rocFigure, ruleOutFigure } from "./model-charts.js";
import { Table } from "./table.js";

/** The metrics to show, in this order. The model's card holds the rest. */
const METRIC_TITLES = {
  auroc: "AUROC",
  auprc: "AUPRC",
  sensitivity: "Sensitivity",
  specificity: "Specificity",
  rule_out_sensitivity: "MSI kept by the rule-out",
  spared_share: "Share spared a test",
  tile_count_auroc: "AUROC of tile count alone",
  label_from_site_auroc: "AUROC of the site alone",
  site_from_features_auroc: "AUROC for telling sites apart",
  test_auroc: "AUROC on the test split",
};

const NOT_BY_SITE = ["auprc", "tile_count_auroc"];
const SITES_PER_PAGE = 10;

/** @param {Estimate | undefined} estimate */
function withInterval(estimate) {
  if (!estimate || !Number.isFinite(estimate.value)) {
    return undefined;
  }
  // Resampling a handful of patients can give an interval of no width, which is no certainty.
  const interval =
    estimate.high > estimate.low && ` ${fixed(estimate.low, 2)}–${fixed(estimate.high, 2)}`;
  return el("span", {}, fixed(estimate.value, 2), el("small", {}, interval));
}

/** @param {Model} model */
function siteTable(model) {
  const size = (/** @type {Record<string, Estimate>} */ metrics) => metrics.patients?.value ?? 0;
  const sites = d3.sort(Object.entries(model.metrics_by_site), ([, metrics]) => -size(metrics));
  /** @type {Column<[string, Record<string, Estimate>]>[]} */
  const columns = [{ title: "Site", cell: ([site]) => site }];
  if (sites.some(([, metrics]) => size(metrics) > 0)) {
    columns.push({
      title: "Patients",
      cell: ([, metrics]) => whole(size(metrics)),
      style: "number",
    });
  }
  for (const [name, title] of Object.entries(METRIC_TITLES)) {
    if (!NOT_BY_SITE.includes(name) && sites.some(([, metrics]) => name in metrics)) {
      columns.push({
        title,
        cell: ([, metrics]) => withInterval(metrics[name]) ?? "–",
        style: "number",
      });
    }
  }
  return (
    sites.length > 0 &&
    el(
      "div",
      {},
      el("h3", {}, "By site, largest first"),
      new Table(columns, sites, SITES_PER_PAGE).element,
    )
  );
}

/** @param {Batch} batch */
function batchFinding({ shifted, needs_adapt }) {
  if (needs_adapt) {
    return "Needs slipstream adapt";
  }
  return shifted ? "Shifted" : "No shift found";
}

/** @param {Model} model */
function batchTable({ batches }) {
  /** @type {Column<Batch>[]} */
  const columns = [
    { title: "Batch", cell: (batch) => batch.name || "All slides" },
    { title: "Patients", cell: (batch) => whole(batch.patients), style: "number" },
    { title: "Unfamiliar", cell: (batch) => whole(batch.unfamiliar), style: "number" },
    { title: "Finding", cell: batchFinding },
  ];
  const title = el("h3", {}, "This run's slides against the model's own");
  return batches.length > 0 && el("div", {}, title, new Table(columns, batches).element);
}

/** @param {Model} model */
export function modelSection(model) {
  const { curves } = model;
  const whose = model.saved
    ? "of the cohort that trained this saved model, not on this run's"
    : "of this cohort";
  return section(
    "model",
    "Slide model",
    el("p", { class: "reading" }, [model.verdict, ...model.notes].join(" ")),
    ...model.warnings.map((warning) => notice(capitalised(warning))),
    curves &&
      aside(
        `Measured on ${counted(curves.msi + curves.mss, "patient")} (${whole(curves.msi)} MSI) ${whose}, ` +
          "each predicted by a model that had not seen them. Ranges are 95% intervals.",
      ),
    facts(
      Object.entries(METRIC_TITLES).map(([name, title]) => [
        title,
        withInterval(model.metrics[name]),
      ]),
    ),
    curves &&
      el(
        "div",
        { class: "figures" },
        rocFigure(model, curves),
        calibrationFigure(curves),
        ruleOutFigure(model, curves),
      ),
    curves &&
      model.usable &&
      !model.adapted &&
      aside(
        "The dots use the saved model's thresholds. The figures above them use each fold's own, set without these patients, and are the ones to quote.",
      ),
    batchTable(model),
    siteTable(model),
  );
}
