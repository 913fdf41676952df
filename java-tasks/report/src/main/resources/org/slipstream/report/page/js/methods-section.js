import { cohort } from "./data.js";
import { button, el, facts, section } from "./dom.js";

/**
 * @param {string} title
 * @param {Record<string, string>} values
 */
function settingsList(title, values) {
  const entries = Object.entries(values);
  return (
    entries.length > 0 && el("details", {}, el("summary", {}, title), facts(entries, "settings"))
  );
}

/** @param {HTMLElement} text is selected instead where the browser withholds the clipboard */
function copyButton(text) {
  const { paragraphs, references } = cohort.methods;
  const numbered = references.map((reference, index) => `${index + 1}. ${reference}`);
  const copy = button("Copy text", async () => {
    try {
      await navigator.clipboard.writeText([...paragraphs, numbered.join("\n")].join("\n\n"));
      copy.textContent = "Copied";
    } catch {
      getSelection()?.selectAllChildren(text);
      copy.textContent = "Selected: now copy it";
    }
  });
  return el("p", { class: "screen-only" }, copy);
}

export function methodsSection() {
  const text = el(
    "div",
    { class: "reading" },
    ...cohort.methods.paragraphs.map((paragraph) => el("p", {}, paragraph)),
    el("ol", {}, ...cohort.methods.references.map((reference) => el("li", {}, reference))),
  );
  return section(
    "methods",
    "Methods",
    text,
    copyButton(text),
    settingsList("Versions", cohort.versions),
    settingsList("Parameters", cohort.parameters),
  );
}
