/** @import {Block, PlainSection} from "./types.js" */
import { aside, el, notice, section } from "./dom.js";
import { capitalised, fileName } from "./format.js";
import { Table } from "./table.js";

const BLOCK_ROWS_PER_PAGE = 12;
const LONGEST_PHRASE = 30;

/** @param {Block} block */
function blockFigure({ source, text }) {
  const drawing = new DOMParser().parseFromString(source, "image/svg+xml");
  if (drawing.querySelector("parsererror")) {
    return notice("A figure's file is damaged.");
  }
  drawing.documentElement.setAttribute("role", "img");
  drawing.documentElement.setAttribute("aria-label", text);
  return el("figure", { class: "drawn" }, drawing.documentElement, el("figcaption", {}, text));
}

/** @param {string[]} cells */
function blockColumnStyle(cells) {
  if (cells.every((cell) => /^([−–<\d]|$)/.test(cell))) {
    return "number";
  }
  return cells.some((cell) => cell.length > LONGEST_PHRASE) ? "prose" : "";
}

/** @param {Block} block */
function blockTable({ columns, rows, links }) {
  const shown = columns.map((title, column) => ({
    title,
    style: column === 0 ? "" : blockColumnStyle(rows.map((row) => row[column])),
    cell: (/** @type {number} */ row) =>
      column === 0 && links[row]
        ? el("a", { href: links[row] }, rows[row][column])
        : rows[row][column],
  }));
  return new Table(shown, [...rows.keys()], BLOCK_ROWS_PER_PAGE).element;
}

/** @param {Block} block */
function blockFiles({ text, links }) {
  const named = links.flatMap((href, index) => [
    index > 0 ? ", " : " ",
    el("a", { href }, fileName(href)),
  ]);
  return el("p", { class: "muted screen-only" }, `${text}, beside this report:`, ...named);
}

/** @type {Record<Block["kind"], (block: Block) => HTMLElement>} */
const BLOCK_DRAWERS = {
  text: ({ text }) => el("p", { class: "reading" }, text),
  notice: ({ text }) => notice(capitalised(text)),
  aside: ({ text }) => aside(text),
  figure: blockFigure,
  table: blockTable,
  files: blockFiles,
};

/** @param {PlainSection} content as Section.java composes it */
export function plainSection({ id, title, blocks }) {
  const drawn = blocks.map((block) => BLOCK_DRAWERS[block.kind](block));
  return section(id, title, el("div", { class: "blocks" }, ...drawn));
}
