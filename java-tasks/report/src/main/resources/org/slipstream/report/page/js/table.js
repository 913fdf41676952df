/** @import {Child} from "./dom.js" */
import { button, el } from "./dom.js";
import { whole } from "./format.js";

/**
 * @template T
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: T) => Child} cell
 * @property {(row: T) => string | number | undefined} [key] makes the column sortable
 * @property {string} [style] class names
 */

const naturalOrder = new Intl.Collator("en", { numeric: true });

/**
 * A sortable table that shows one page at a time, and all its rows in print.
 * @template T
 */
export class Table {
  /**
   * @param {Column<T>[]} columns
   * @param {T[]} rows
   * @param {number} pageSize
   */
  constructor(columns, rows, pageSize = Infinity) {
    this.columns = columns;
    this.rows = rows;
    this.pageSize = pageSize;
    this.page = 0;
    /** @type {Column<T> | undefined} */
    this.sortedBy = undefined;
    this.descending = false;
    this.headers = columns.map((column) => this.header(column));
    this.body = el("tbody");
    this.pager = el("div", { class: "pager screen-only" });
    const table = el("table", {}, el("thead", {}, el("tr", {}, ...this.headers)), this.body);
    this.element = el("div", {}, el("div", { class: "scroller" }, table), this.pager);
    if (Number.isFinite(pageSize)) {
      addEventListener(
        "beforeprint",
        () => this.element.checkVisibility?.() !== false && this.fill(this.sorted()),
      );
      addEventListener("afterprint", () => this.draw());
    }
    this.draw();
  }

  /** @param {T[]} rows */
  show(rows) {
    this.rows = rows;
    this.page = 0;
    this.draw();
  }

  /** @param {Column<T>} column */
  header(column) {
    const title = column.key ? button(column.title, () => this.sortBy(column)) : column.title;
    return el("th", { scope: "col", class: column.style ?? "" }, title);
  }

  /** @param {Column<T>} column */
  sortBy(column) {
    this.descending = this.sortedBy === column && !this.descending;
    this.sortedBy = column;
    this.headers.forEach((header) => header.removeAttribute("aria-sort"));
    const order = this.descending ? "descending" : "ascending";
    this.headers[this.columns.indexOf(column)].setAttribute("aria-sort", order);
    this.show(this.rows);
  }

  /** Rows without a value come last in both directions. */
  sorted() {
    const key = this.sortedBy?.key;
    if (!key) {
      return this.rows;
    }
    return [...this.rows].sort((one, other) => {
      const [a, b] = [key(one), key(other)];
      if (a === undefined || b === undefined) {
        return Number(a === undefined) - Number(b === undefined);
      }
      const order = typeof a === "number" ? a - Number(b) : naturalOrder.compare(a, String(b));
      return this.descending ? -order : order;
    });
  }

  draw() {
    const total = this.rows.length;
    const start = this.page > 0 ? this.page * this.pageSize : 0;
    const end = Math.min(total, start + this.pageSize);
    this.fill(this.sorted().slice(start, end));
    this.pager.hidden = total <= this.pageSize;
    this.pager.replaceChildren(
      el("span", {}, `${whole(start + 1)}–${whole(end)} of ${whole(total)}`),
      this.turner("Previous", -1, start > 0),
      this.turner("Next", 1, end < total),
    );
  }

  /** @param {T[]} rows */
  fill(rows) {
    this.body.replaceChildren();
    for (const row of rows) {
      const cells = this.columns.map(({ cell, style = "" }) =>
        el("td", { class: style }, cell(row)),
      );
      this.body.append(el("tr", {}, ...cells));
    }
    if (rows.length === 0) {
      const across = { colspan: String(this.columns.length), class: "muted" };
      this.body.append(el("tr", {}, el("td", across, "Nothing matches.")));
    }
  }

  /**
   * @param {string} label
   * @param {number} step
   * @param {boolean} possible
   */
  turner(label, step, possible) {
    const turn = () => {
      this.page += step;
      this.draw();
      this.pager.querySelectorAll("button")[step > 0 ? 1 : 0].focus({ preventScroll: true });
    };
    return button(label, turn, possible ? {} : { disabled: "" });
  }
}
