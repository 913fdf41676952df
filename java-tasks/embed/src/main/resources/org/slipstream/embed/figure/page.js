/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** What the command put into the page. */
export const pageData = JSON.parse(byId("data").textContent);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** @param {string} colour */
export function swatch(colour) {
  const node = element("span", { className: "swatch" });
  node.style.background = colour;
  return node;
}

/**
 * Fills a drop-down list, and reports its first choice and every later one.
 * @template {{name: string}} Choice
 * @param {string} id
 * @param {Choice[]} choices
 * @param {(choice: Choice) => void} choose
 */
export function offer(id, choices, choose) {
  const list = /** @type {HTMLSelectElement} */ (byId(id));
  choices.forEach(({ name }) => list.append(element("option", {}, name)));
  list.addEventListener("change", () => choose(choices[list.selectedIndex]));
  choose(choices[0]);
}

document.title = byId("title").textContent = pageData.title;
byId("subtitle").textContent = pageData.subtitle;
