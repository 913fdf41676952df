/** @import {Evidence, Slide, Tile} from "./types.js" */
import { cohort } from "./data.js";
import { button, el, switcher } from "./dom.js";
import { chance } from "./format.js";
import { SlideMap } from "./slide-map.js";

// SlideEvidence.java names these files.
export const OVERVIEW_PICTURE = "evidence/overview.jpg";
const TISSUE_PICTURE = "evidence/tissue.png";
const HEATMAPS = [
  {
    title: "Probability",
    picture: "evidence/probability.png",
    colours: cohort.probability_colours,
    ends: ["0%", "100% probability of MSI"],
  },
  {
    title: "Attention",
    picture: "evidence/attention.png",
    colours: cohort.attention_colours,
    ends: ["Least weight", "Most weight"],
  },
];
const FIRST_OPACITY = 0.55;

/** @param {Tile} tile */
function tilePicture(tile) {
  return `evidence/tile_${tile.x}_${tile.y}.jpg`;
}

/** @param {typeof HEATMAPS[number]} heatmap */
function colourKey({ colours, ends }) {
  const ramp = el("span", {
    class: "ramp",
    style: `background: linear-gradient(to right, ${colours})`,
  });
  return el("p", { class: "legend" }, ends[0], ramp, ends[1]);
}

/**
 * @param {SlideMap} map
 * @param {Slide} slide
 * @param {HTMLElement} key shows the colours of the chosen heatmap
 */
function heatmapControls(map, slide, key) {
  const heatmaps = HEATMAPS.filter(({ picture }) => picture in slide.pictures);
  if (heatmaps.length === 0) {
    return [];
  }
  const layer = map
    .addPicture(slide.pictures[heatmaps[0].picture], "heatmap")
    .setOpacity(FIRST_OPACITY);
  key.append(colourKey(heatmaps[0]));
  const opacity = el("input", {
    type: "range",
    min: "0",
    max: "1",
    step: "0.05",
    value: String(FIRST_OPACITY),
  });
  opacity.addEventListener("input", () => layer.setOpacity(opacity.valueAsNumber));
  const choice = switcher(
    "Heatmap",
    heatmaps.map(({ title }) => title),
    (index) => {
      layer.setUrl(slide.pictures[heatmaps[index].picture]);
      key.replaceChildren(colourKey(heatmaps[index]));
    },
  );
  return [choice, el("label", {}, "Opacity", opacity)];
}

/**
 * @param {SlideMap} map
 * @param {Slide} slide
 */
function tissueControl(map, slide) {
  if (!(TISSUE_PICTURE in slide.pictures)) {
    return undefined;
  }
  const layer = map.addPicture(slide.pictures[TISSUE_PICTURE], "tissue");
  const shown = el("input", { type: "checkbox", checked: "" });
  shown.addEventListener("change", () => layer.setOpacity(Number(shown.checked)));
  return el("label", {}, shown, "Tissue mask");
}

/**
 * @param {SlideMap} map
 * @param {Slide} slide
 * @param {string} title
 * @param {Tile[]} tiles
 */
function tileGallery(map, slide, title, tiles) {
  const buttons = tiles
    .filter((tile) => tilePicture(tile) in slide.pictures)
    .map((tile) => {
      const src = slide.pictures[tilePicture(tile)];
      map.addPicture(src, "tile", tile);
      const content = el(
        "span",
        {},
        el("img", { src, alt: `Tile at ${tile.x}, ${tile.y}` }),
        chance(tile.probability),
      );
      return button(content, () => map.showTile(tile), { title: "Show on the slide" });
    });
  return (
    buttons.length > 0 &&
    el("div", { class: "gallery" }, el("h3", {}, title), el("div", {}, ...buttons))
  );
}

/**
 * A map keeps its place on the screen, not on paper, so print gets still pictures.
 * @param {Slide} slide
 */
function printedSlide({ pictures }) {
  const overlays = [TISSUE_PICTURE, HEATMAPS[0].picture].filter((name) => name in pictures);
  const panels = overlays.map((name) =>
    el(
      "div",
      {},
      el("img", { src: pictures[OVERVIEW_PICTURE], alt: "The slide" }),
      el("img", {
        src: pictures[name],
        alt: "",
        style: `opacity: ${name === TISSUE_PICTURE ? 1 : FIRST_OPACITY}`,
      }),
    ),
  );
  const key = overlays.includes(HEATMAPS[0].picture) && colourKey(HEATMAPS[0]);
  return el("div", { class: "print-only" }, el("div", { class: "stills" }, ...panels), key);
}

/**
 * @param {Slide} slide
 * @param {Evidence} evidence
 * @param {AbortSignal} leaving fires when the patient's page is closed
 */
export function slideViewer(slide, evidence, leaving) {
  const map = new SlideMap(evidence);
  leaving.addEventListener("abort", () => map.close());
  map.addPicture(slide.pictures[OVERVIEW_PICTURE], "overview");
  const galleries = [
    tileGallery(map, slide, "Most suspicious tiles", evidence.most_suspicious),
    tileGallery(map, slide, "Least suspicious tiles", evidence.least_suspicious),
  ];
  const key = el("div");
  const controls = [
    ...heatmapControls(map, slide, key),
    tissueControl(map, slide),
    button("Whole slide", () => map.showAll()),
  ];
  return el(
    "div",
    { class: "viewer" },
    el(
      "div",
      { class: "screen-only" },
      el("div", { class: "toolbar" }, ...controls),
      map.element,
      key,
    ),
    printedSlide(slide),
    galleries.some(Boolean) && el("div", { class: "galleries" }, ...galleries),
  );
}
