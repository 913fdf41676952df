/** @import {Extent, Slide, Tile} from "./types.js" */
import { cohort } from "./data.js";
import { aside, button, el, notice, switcher } from "./dom.js";
import { SlideMap } from "./slide-map.js";
import { SLIDE_SCORE } from "./slide-score.js";

// SlideEvidence.java names these files.
export const OVERVIEW_PICTURE = "evidence/overview.jpg";
const TISSUE_PICTURE = "evidence/tissue.png";
const HEATMAPS = [
  {
    title: cohort.model?.calibrated === false ? "Score" : "Probability",
    layer: "probability",
    picture: "evidence/probability.png",
    colours: cohort.probability_colours,
    ends: [
      SLIDE_SCORE.tick(0),
      `${SLIDE_SCORE.tick(1)} ${SLIDE_SCORE.title.replace(/^./, (first) => first.toLowerCase())}`,
    ],
  },
  {
    title: "Attention",
    layer: "attention",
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
  const faders = heatmaps.map(({ layer, picture }) =>
    map.addLayer(layer, slide.pictures[picture], 0),
  );
  let chosen = 0;
  const opacity = el("input", {
    type: "range",
    min: "0",
    max: "1",
    step: "0.05",
    value: String(FIRST_OPACITY),
  });
  function show(index = chosen) {
    chosen = index;
    faders.forEach((fade, at) => fade(at === chosen ? opacity.valueAsNumber : 0));
    key.replaceChildren(heatmaps[chosen] ? colourKey(heatmaps[chosen]) : "");
  }
  show();
  opacity.addEventListener("input", () => show());
  const choice = switcher("Heatmap", [...heatmaps.map(({ title }) => title), "None"], show);
  return [choice, el("label", {}, "Opacity", opacity)];
}

/**
 * @param {SlideMap} map
 * @param {Slide} slide
 */
function tissueControl(map, slide) {
  if (!(TISSUE_PICTURE in slide.pictures) && !slide.zoom?.possible) {
    return undefined;
  }
  const fade = map.addLayer("tissue", slide.pictures[TISSUE_PICTURE]);
  const shown = el("input", { type: "checkbox", checked: "" });
  shown.addEventListener("change", () => fade(Number(shown.checked)));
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
      const square = { x: tile.x, y: tile.y, side: slide.evidence?.tile_extent ?? 0 };
      if (!slide.zoom?.possible) {
        map.addPicture(src, square);
      }
      const content = el(
        "span",
        {},
        el("img", { src, alt: `Tile at ${tile.x}, ${tile.y}` }),
        SLIDE_SCORE.format(tile.probability),
      );
      return button(content, () => map.showTile(square), { title: "Show on the slide" });
    });
  return (
    buttons.length > 0 &&
    el("div", { class: "gallery" }, el("h3", {}, title), el("div", {}, ...buttons))
  );
}

/**
 * A map keeps its place on the screen, not on paper, so print gets still pictures.
 * @param {Slide} slide
 * @param {string} overview
 */
function printedSlide({ pictures }, overview) {
  const overlays = [TISSUE_PICTURE, HEATMAPS[0].picture].filter((name) => name in pictures);
  const panels = overlays.map((name) =>
    el(
      "div",
      {},
      el("img", { src: overview, alt: "The slide" }),
      el("img", {
        src: pictures[name],
        alt: "",
        style: `opacity: ${name === TISSUE_PICTURE ? 1 : FIRST_OPACITY}`,
      }),
    ),
  );
  if (panels.length === 0) {
    panels.push(el("div", {}, el("img", { src: overview, alt: "The slide" })));
  }
  const key = overlays.includes(HEATMAPS[0].picture) && colourKey(HEATMAPS[0]);
  return el("div", { class: "print-only" }, el("div", { class: "stills" }, ...panels), key);
}

/** @param {Slide} slide */
function resolutionNote({ zoom }) {
  if (!zoom) {
    return aside("This is an overview. “slipstream view” shows the slide at full resolution.");
  }
  return !zoom.possible && notice(`Only an overview can be shown. ${zoom.why_not}.`);
}

/**
 * @param {Slide} slide
 * @param {Extent} extent
 * @param {string} overview the address of a picture of the whole slide
 * @param {AbortSignal} leaving fires when the patient's page is closed
 */
export function slideViewer(slide, extent, overview, leaving) {
  const map = new SlideMap(slide, extent, overview);
  leaving.addEventListener("abort", () => map.close());
  const galleries = [
    tileGallery(map, slide, "Most suspicious tiles", slide.evidence?.most_suspicious ?? []),
    tileGallery(map, slide, "Least suspicious tiles", slide.evidence?.least_suspicious ?? []),
  ];
  const key = el("div");
  const stage = el("div", { class: "screen-only stage" });
  const fillScreen = () =>
    document.fullscreenElement ? document.exitFullscreen() : stage.requestFullscreen();
  const toolbar = el(
    "div",
    { class: "toolbar" },
    ...heatmapControls(map, slide, key),
    tissueControl(map, slide),
    document.fullscreenEnabled && button("Full screen", fillScreen),
  );
  stage.append(toolbar, map.element, key, map.failure, resolutionNote(slide) || "");
  return el(
    "div",
    { class: "viewer" },
    stage,
    printedSlide(slide, overview),
    galleries.some(Boolean) && el("div", { class: "galleries" }, ...galleries),
  );
}
