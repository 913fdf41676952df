/** @typedef {Node | string | false | undefined} Child */

/**
 * Builds an element. Strings become text nodes, so users' text is never read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/**
 * @param {Child} label
 * @param {() => void} action
 * @param {Record<string, string>} attributes
 */
export function button(label, action, attributes = {}) {
  const element = el("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * A row of buttons of which one is pressed.
 * @param {string} label
 * @param {string[]} choices
 * @param {(index: number) => void} choose
 */
export function switcher(label, choices, choose) {
  const buttons = choices.map((choice, index) =>
    button(choice, () => select(index), { "aria-pressed": String(index === 0) }),
  );
  /** @param {number} chosen */
  function select(chosen) {
    buttons.forEach((each, index) => each.setAttribute("aria-pressed", String(index === chosen)));
    choose(chosen);
  }
  return el("div", { class: "switcher", role: "group", "aria-label": label }, ...buttons);
}

/**
 * @param {string} id
 * @param {string} title
 * @param {Child[]} children
 */
export function section(id, title, ...children) {
  return el("section", { id, class: "card" }, el("h2", {}, title), ...children);
}

/**
 * Named values; those without a value are left out.
 * @param {[string, Child][]} entries
 * @param {string} style a class name
 */
export function facts(entries, style = "facts") {
  const known = entries.filter(([, value]) => value);
  const items = known.map(([name, value]) =>
    el("div", {}, el("dt", {}, name), el("dd", {}, value)),
  );
  return el("dl", { class: style }, ...items);
}

/** @param {string} text */
export function notice(text) {
  return el("p", { class: "notice" }, text);
}

/** @param {Child[]} children */
export function aside(...children) {
  return el("p", { class: "muted" }, ...children);
}
