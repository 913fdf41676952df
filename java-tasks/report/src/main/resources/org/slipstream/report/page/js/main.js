import { cohortView } from "./cohort-view.js";
import { cohort, patientIndex } from "./data.js";
import { button, el } from "./dom.js";
import { patientView } from "./patient-view.js";

function switchTheme() {
  const { dataset } = document.documentElement;
  const dark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
}

function topBar() {
  const analysis = cohort.sections.find(({ id }) => !["comparison", "quality"].includes(id));
  const places = [
    ["work", "Work list"],
    ["patients", "Patients"],
    ...(cohort.model ? [["model", "Slide model"]] : []),
    ...(cohort.sections.some(({ id }) => id === "quality") ? [["quality", "Quality"]] : []),
    ...(analysis ? [[analysis.id, "Analyses"]] : []),
    ["failures", "Failures"],
    ["methods", "Methods"],
  ];
  return el(
    "header",
    { class: "top-bar" },
    el("a", { class: "brand", href: "#cohort" }, "Slipstream"),
    el("span", { class: "muted" }, "Research use only"),
    el(
      "nav",
      { class: "screen-only", "aria-label": "Sections" },
      ...places.map(([id, title]) => el("a", { href: `#${id}` }, title)),
    ),
    button("◐", switchTheme, {
      class: "screen-only",
      "aria-label": "Switch between light and dark",
    }),
    button("Print", () => print(), { class: "screen-only" }),
  );
}

/** The cohort's page stays alive behind a patient's, and so keeps its sorting and search. */
function start() {
  const cohortPage = cohortView();
  const patientPage = el("div");
  const footer = el(
    "footer",
    {},
    `Slipstream ${cohort.version}. For research use only; not for diagnosis or treatment decisions.`,
  );
  document.body.prepend(topBar(), el("main", {}, cohortPage, patientPage, footer));
  let visit = new AbortController();
  let cohortScroll = 0;

  function followAddress() {
    const name = new URLSearchParams(location.hash.slice(1)).get("patient");
    const index = name === null ? undefined : patientIndex(name);
    const wasOnPatient = cohortPage.hidden;
    cohortScroll = wasOnPatient ? cohortScroll : scrollY;
    visit.abort();
    visit = new AbortController();
    cohortPage.hidden = index !== undefined;
    document.title = index === undefined ? "MSI report" : `${name} · MSI report`;
    patientPage.replaceChildren(index === undefined ? "" : patientView(index, visit.signal));
    if (index !== undefined) {
      scrollTo(0, 0);
      patientPage.querySelector("h1")?.focus();
    } else if (location.hash) {
      document.getElementById(location.hash.slice(1))?.scrollIntoView();
    } else if (wasOnPatient) {
      scrollTo(0, cohortScroll);
    }
  }

  addEventListener("hashchange", followAddress);
  addEventListener("beforeprint", () =>
    document.querySelectorAll("details").forEach((each) => (each.open = true)),
  );
  followAddress();
}

start();
