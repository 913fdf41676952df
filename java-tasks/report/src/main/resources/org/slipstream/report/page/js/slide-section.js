/** @import {Slide} from "./types.js" */
import { cohort } from "./data.js";
import { aside, el, facts, notice } from "./dom.js";
import { fixed, whole } from "./format.js";
import { filesBeside, inputCard } from "./sample-section.js";
import { slideQuality } from "./slide-quality.js";
import { SLIDE_SCORE } from "./slide-score.js";
import { OVERVIEW_PICTURE, slideViewer } from "./slide-viewer.js";

/** @param {Slide} slide */
function slideFacts({ call, evidence }) {
  const tiles = call?.tiles ?? evidence?.tiles;
  const squareMillimetres =
    evidence && evidence.tiles * ((evidence.tile_extent * evidence.mpp) / 1000) ** 2;
  const threshold = call?.probability === undefined ? undefined : cohort.model?.threshold;
  return facts([
    [SLIDE_SCORE.title, SLIDE_SCORE.format(call?.probability)],
    [
      "Rank in this run",
      call?.rank !== undefined && `${whole(call.rank)} of ${whole(call.rank_of ?? 0)}`,
    ],
    // Each fold has a threshold of its own, near that of the whole model.
    [
      "Threshold for MSI",
      threshold !== undefined &&
        `${call?.out_of_fold ? "about " : ""}${SLIDE_SCORE.format(threshold)}`,
    ],
    ["Tiles", tiles !== undefined && whole(tiles)],
    ["Area of the tiles", squareMillimetres !== undefined && `${fixed(squareMillimetres, 1)} mm²`],
  ]);
}

/**
 * @param {Slide} slide
 * @param {AbortSignal} leaving
 */
function slidePictures(slide, leaving) {
  const [first] = Object.values(slide.pictures);
  if (first === undefined) {
    return false;
  }
  const holder = el("div");
  const src = slide.pictures[OVERVIEW_PICTURE] ?? first;
  const picture = el("img", { src, alt: "The slide", class: "preview" });
  picture.addEventListener("load", () => {
    if (!leaving.aborted) {
      holder.append(slide.extent ? slideViewer(slide, slide.extent, src, leaving) : picture);
    }
  });
  picture.addEventListener("error", () => {
    const cause = cohort.pictures_embedded
      ? "This slide's picture is damaged."
      : "This report loads its pictures from the folder “slides” beside it, and this slide's are not there.";
    holder.append(notice(cause));
  });
  return holder;
}

/**
 * @param {Slide} slide
 * @param {AbortSignal} leaving fires when the patient's page is closed
 */
export function slideSection(slide, leaving) {
  const outOfFold = slide.call?.out_of_fold && slide.call.probability !== undefined;
  return inputCard(
    "Histology",
    slide,
    slideFacts(slide),
    outOfFold &&
      aside(
        "This patient helped to train the model, so the prediction comes from the fold that left them out.",
      ),
    slidePictures(slide, leaving),
    slide.quality && slideQuality(slide, slide.quality),
    slide.evidence &&
      filesBeside(
        slide.folder,
        "For QuPath",
        "tiles.geojson",
        ...(slide.evidence.scored ? ["heatmap.geojson"] : []),
      ),
  );
}
