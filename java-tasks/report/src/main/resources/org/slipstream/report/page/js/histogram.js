/** @import {Locus} from "./types.js" */
import { Chart } from "./chart.js";
import { el } from "./dom.js";
import { counted, percent, whole } from "./format.js";

const THOUSANDTHS = 1000;
const FEWEST_LENGTHS = 9;

/**
 * The repeat lengths to draw: those with reads, and a margin.
 * @param {Locus} locus
 */
function lengthsShown(locus) {
  const seen = d3
    .range(Math.max(locus.tumor.length, locus.reference.length))
    .filter((index) => locus.tumor[index] > 0 || locus.reference[index] > 0)
    .map((index) => locus.first_length + index);
  const [shortest = locus.repeats, longest = locus.repeats] = d3.extent(seen);
  const margin = Math.max(1, Math.ceil((FEWEST_LENGTHS - (longest - shortest + 1)) / 2));
  return d3.range(Math.max(0, shortest - margin), longest + margin + 1);
}

/**
 * The tumour's repeat lengths as bars, and what it was compared with as an outline.
 * @param {Locus} locus
 * @param {string} [place] its name
 * @param {string} [state]
 */
export function locusFigure(
  locus,
  place = `${locus.contig}:${whole(locus.position)}`,
  state = locus.unstable ? "unstable" : "stable",
) {
  const chart = new Chart(`Repeat lengths at ${place}`, 250, 130, {
    left: 36,
    right: 6,
    top: 8,
    bottom: 22,
  });
  const lengths = lengthsShown(locus);
  /** @type {(shares: number[], length: number) => number} */
  const share = (shares, length) => (shares[length - locus.first_length] ?? 0) / THOUSANDTHS;
  const x = d3.scaleLinear(
    [lengths[0] - 0.5, lengths[0] + lengths.length - 0.5],
    [chart.left, chart.right],
  );
  // The genome has one length, whose 100% would flatten the reads.
  const measured = locus.reference_kind === "reference genome" ? [] : locus.reference;
  const tallest = Math.max(1, ...locus.tumor, ...measured) / THOUSANDTHS;
  const y = d3.scaleLinear([0, tallest], [chart.bottom, chart.top]).nice(3);
  chart.yAxis(y, { ticks: y.ticks(3), format: percent });
  chart.xAxis(x, { ticks: x.ticks(5).filter(Number.isInteger) });
  for (const length of lengths) {
    const [tumor, reference] = [share(locus.tumor, length), share(locus.reference, length)];
    chart
      .box(
        [x(length - 0.4), x(length + 0.4)],
        [y(tumor), y(0)],
        `bar ${locus.unstable ? "MSI" : "MSS"}`,
      )
      .append("title")
      .text(
        `${length} repeats: tumour ${percent(tumor)}, ${locus.reference_kind} ${percent(reference)}`,
      );
  }
  /** @type {(length: number) => [number, number][]} */
  const step = (length) =>
    [-0.5, 0.5].map((side) => [
      x(length + side),
      Math.max(chart.top, y(share(locus.reference, length))),
    ]);
  chart.line(lengths.flatMap(step), "outline");
  const about = `(${locus.unit})${locus.repeats}, ${counted(locus.reads, "fragment")}, ${state}`;
  return el("figure", {}, el("figcaption", {}, el("b", {}, place), about), chart.element);
}
