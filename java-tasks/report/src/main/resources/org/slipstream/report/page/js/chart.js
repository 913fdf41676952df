import { el } from "./dom.js";

/** @typedef {d3.ScaleContinuousNumeric<number, number>} Scale */
/** @typedef {{label?: string, ticks?: number[], format?: (value: number) => string}} AxisStyle */

/** An SVG drawing with axes. It scales with the page and takes its colours from the style sheet. */
export class Chart {
  /**
   * @param {string} description for screen readers
   * @param {number} width
   * @param {number} height
   * @param {{left?: number, right?: number, top?: number, bottom?: number}} margins
   */
  constructor(description, width, height, { left = 52, right = 16, top = 12, bottom = 44 } = {}) {
    this.left = left;
    this.right = width - right;
    this.top = top;
    this.bottom = height - bottom;
    this.element = el("div", { class: "chart" });
    this.svg = d3
      .select(this.element)
      .append("svg")
      .attr("viewBox", [0, 0, width, height])
      .attr("role", "group")
      .attr("aria-label", description);
  }

  /**
   * @param {Scale} scale
   * @param {AxisStyle} style
   */
  xAxis(scale, { label, ticks = scale.ticks(5), format = String }) {
    const axis = d3
      .axisBottom(scale)
      .tickValues(ticks)
      .tickFormat((value) => format(Number(value)));
    this.svg
      .append("g")
      .attr("class", "axis")
      .attr("transform", `translate(0,${this.bottom})`)
      .call(axis.tickSize(4).tickSizeOuter(0));
    if (label) {
      this.text(label, d3.mean(scale.range()) ?? 0, this.bottom + 37, "axis-label");
    }
  }

  /**
   * Its ticks cross the chart as a grid.
   * @param {Scale} scale
   * @param {AxisStyle} style
   */
  yAxis(scale, { label, ticks = scale.ticks(5), format = String }) {
    const axis = d3
      .axisLeft(scale)
      .tickValues(ticks)
      .tickFormat((value) => format(Number(value)));
    this.svg
      .append("g")
      .attr("class", "axis grid")
      .attr("transform", `translate(${this.left},0)`)
      .call(axis.tickSize(this.left - this.right).tickPadding(6));
    if (label) {
      this.text(label, -(d3.mean(scale.range()) ?? 0), 12, "axis-label").attr(
        "transform",
        "rotate(-90)",
      );
    }
  }

  /**
   * @param {[number, number][]} points in the drawing's units
   * @param {string} style class names
   */
  line(points, style) {
    return this.svg.append("path").attr("class", style).attr("d", d3.line()(points));
  }

  /**
   * @param {[number, number]} centre
   * @param {string} tooltip
   */
  dot([x, y], tooltip) {
    this.svg
      .append("circle")
      .attr("class", "dot")
      .attr("cx", x)
      .attr("cy", y)
      .attr("r", 4.5)
      .append("title")
      .text(tooltip);
  }

  /**
   * @param {[number, number]} across
   * @param {[number, number]} down
   * @param {string} style
   */
  box([left, right], [top, bottom], style) {
    return this.svg
      .append("rect")
      .attr("class", style)
      .attr("x", left)
      .attr("y", top)
      .attr("width", Math.max(0, right - left))
      .attr("height", Math.max(0, bottom - top));
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {string} style
   */
  text(text, x, y, style) {
    return this.svg.append("text").attr("class", style).attr("x", x).attr("y", y).text(text);
  }
}
