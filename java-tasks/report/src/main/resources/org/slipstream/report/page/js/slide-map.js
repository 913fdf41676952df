/** @import {Extent, Slide} from "./types.js" */
import { button, el, notice } from "./dom.js";
import { whole } from "./format.js";

const LONGEST_SCALE_BAR = 120;
const MOST_SCREEN_PIXELS_PER_PIXEL = 2;

/** @typedef {{x: number, y: number, side: number}} Square in level-0 pixels */
/** @typedef {(opacity: number) => void} Fader */

/** A slide to pan and zoom. In OpenSeadragon's units the slide is 1 wide. */
export class SlideMap {
  /**
   * @param {Slide} slide
   * @param {Extent} extent
   * @param {string} overview the address of a picture of the whole slide
   */
  constructor(slide, extent, overview) {
    this.slide = slide;
    this.extent = extent;
    /** @type {OpenSeadragon.Rect} */
    this.whole = new OpenSeadragon.Rect(0, 0, 1, extent.height / extent.width);
    this.pending = 0;
    this.scaleBar = el("div", { class: "scale-bar" });
    this.place = el("div");
    this.locator = el(
      "div",
      { class: "locator" },
      el("img", { src: overview, alt: "" }),
      this.place,
    );
    this.locator.hidden = true;
    this.failure = notice(
      "Part of this slide could not be read, and stays blurred or blank. The terminal of “slipstream view” says why.",
    );
    this.failure.hidden = true;
    this.canvas = el("div", { class: "slide-canvas" });
    const zoomButtons = el(
      "div",
      { class: "zoom-buttons" },
      button("+", () => this.zoomBy(2), { "aria-label": "Zoom in" }),
      button("−", () => this.zoomBy(0.5), { "aria-label": "Zoom out" }),
      button("Fit", () => this.showAll(), { title: "The whole slide" }),
      slide.zoom?.possible &&
        button("1:1", () => this.showFullResolution(), { title: "Full resolution" }),
    );
    this.element = el(
      "div",
      { class: "slide-map", role: "group", "aria-label": "The slide", "aria-busy": "true" },
      ...[this.canvas, zoomButtons, this.locator, this.scaleBar],
    );
    this.element.style.setProperty("--shape", String(extent.width / extent.height));
    this.viewer = this.startViewer(this.canvas);
    this.addPicture(overview);
    if (slide.zoom?.possible) {
      this.addLayer("slide", overview);
    }
    this.resizing = new ResizeObserver(() => this.element.clientWidth > 0 && this.resize());
    this.resizing.observe(this.element);
  }

  /** @param {HTMLElement} element */
  startViewer(element) {
    const viewer = OpenSeadragon({
      element,
      showNavigationControl: false,
      autoResize: false,
      animationTime: 0.4,
      immediateRender: true,
      imageLoaderLimit: 6,
      minZoomImageRatio: 1,
      gestureSettingsMouse: { clickToZoom: false, dblClickToZoom: true },
    });
    // Until the slide is clicked, the wheel scrolls the page.
    element.addEventListener(
      "wheel",
      (event) => element.contains(document.activeElement) || event.stopPropagation(),
      { capture: true, passive: true },
    );
    viewer.addHandler("update-viewport", () => this.annotate());
    viewer.addHandler("animation-finish", () => this.annotate());
    viewer.addHandler("tile-load-failed", () => (this.failure.hidden = false));
    return viewer;
  }

  /**
   * Lays a picture over the whole slide, or over one tile.
   * @param {string} url
   * @param {Square} [square]
   */
  addPicture(url, square) {
    return this.add({ type: "image", url }, square ? this.boundsOf(square) : this.whole, 1);
  }

  /**
   * A layer at every resolution from the page's server, or else its picture.
   * @param {string} name as ZoomedSlide.java knows it
   * @param {string} url
   */
  addLayer(name, url, opacity = 1) {
    const { zoom, id } = this.slide;
    if (!zoom?.possible) {
      return this.add({ type: "image", url }, this.whole, opacity);
    }
    const { width, height } = this.extent;
    const finest = Math.ceil(Math.log2(Math.max(width, height)));
    const folder = `zoom/${encodeURIComponent(id)}/${name}`;
    // OpenSeadragon allows for transparency by the ending.
    const ending = name === "slide" ? "jpg" : "png";
    /** @type {(level: number, column: number, row: number) => string} */
    const getTileUrl = (level, column, row) =>
      `${folder}/${finest - level}/${column}_${row}.${ending}`;
    return this.add(
      { width, height, tileSize: zoom.piece, tileOverlap: 1, getTileUrl },
      this.whole,
      opacity,
    );
  }

  /**
   * @param {object} tileSource
   * @param {OpenSeadragon.Rect} bounds
   * @param {number} opacity
   * @returns {Fader}
   */
  add(tileSource, { x, y, width }, opacity) {
    /** @type {OpenSeadragon.TiledImage | undefined} */
    let image;
    this.pending++;
    this.viewer.addTiledImage({
      ...{ tileSource, x, y, width, opacity },
      success: (/** @type {any} */ { item }) => {
        this.pending--;
        image = item;
        item.setOpacity(opacity);
        item.addHandler("fully-loaded-change", () => this.annotate());
      },
      error: () => this.pending--,
    });
    return (wanted) => {
      opacity = wanted;
      image?.setOpacity(wanted);
      this.redraw();
    };
  }

  /**
   * @param {Square} square
   * @returns {OpenSeadragon.Rect}
   */
  boundsOf({ x, y, side }) {
    const { width } = this.extent;
    return new OpenSeadragon.Rect(x / width, y / width, side / width, side / width);
  }

  resize() {
    const { clientWidth, clientHeight } = this.element;
    const { viewport } = this.viewer;
    // A fraction of a pixel would stretch the drawing, and blur it.
    Object.assign(this.canvas.style, { width: `${clientWidth}px`, height: `${clientHeight}px` });
    const zoomedIn = !this.locator.hidden;
    const fitting = Math.min(1, clientHeight / clientWidth / this.whole.height);
    Object.assign(viewport, {
      minZoomLevel: fitting,
      maxZoomLevel: (MOST_SCREEN_PIXELS_PER_PIXEL * this.extent.width) / clientWidth,
    });
    // @ts-expect-error The published types lack this method's parameters.
    viewport.resize(new OpenSeadragon.Point(clientWidth, clientHeight), false);
    if (zoomedIn) {
      this.redraw();
    } else {
      this.showAll();
    }
  }

  showAll() {
    this.viewer.viewport.fitBounds(this.whole, true);
    this.redraw();
  }

  /** One pixel of the scan exactly on each of the page, since any offset would blur it. */
  showFullResolution() {
    const { clientWidth, clientHeight } = this.element;
    const { viewport } = this.viewer;
    const { width } = this.extent;
    const centre = viewport.getCenter();
    const left = Math.round(centre.x * width - clientWidth / 2);
    const top = Math.round(centre.y * width - clientHeight / 2);
    viewport.fitBounds(
      new OpenSeadragon.Rect(left / width, top / width, clientWidth / width, clientHeight / width),
    );
    this.redraw();
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.viewer.viewport.zoomBy(factor).applyConstraints();
    this.redraw();
  }

  /** @param {Square} square */
  showTile({ x, y, side }) {
    this.viewer.clearOverlays();
    this.viewer.addOverlay(el("div", { class: "tile-frame" }), this.boundsOf({ x, y, side }));
    const around = { x: x - 0.8 * side, y: y - 0.8 * side, side: 2.6 * side };
    this.viewer.viewport.fitBounds(this.boundsOf(around), true);
    this.redraw();
    this.element.scrollIntoView({ block: "nearest" });
  }

  redraw() {
    this.element.ariaBusy = "true";
    this.viewer.forceRedraw();
  }

  /** Says where the view is, at what scale, and whether it is still coming into focus. */
  annotate() {
    const { viewport, world } = this.viewer;
    if (!this.canvas.style.width) {
      return;
    }
    const view = viewport.getBounds(true);
    this.drawScaleBar(
      (this.extent.mpp * this.extent.width * view.width) / this.element.clientWidth,
    );
    this.locator.hidden = view.width > 0.9 && view.height > 0.9 * this.whole.height;
    Object.assign(this.place.style, {
      left: `${100 * view.x}%`,
      width: `${100 * view.width}%`,
      top: `${(100 * view.y) / this.whole.height}%`,
      height: `${(100 * view.height) / this.whole.height}%`,
    });
    const loading = Array.from({ length: world.getItemCount() }, (_, at) => world.getItemAt(at))
      .filter((image) => image.getOpacity() > 0 && image.getBounds().intersection(view))
      .some((image) => !image.getFullyLoaded());
    const moving = !view.equals(viewport.getBounds(false));
    this.element.ariaBusy = String(this.pending > 0 || loading || moving);
  }

  /** @param {number} micronsPerPixel */
  drawScaleBar(micronsPerPixel) {
    const room = LONGEST_SCALE_BAR * micronsPerPixel;
    const decade = 10 ** Math.floor(Math.log10(room));
    const microns = decade * ([5, 2].find((step) => step * decade <= room) ?? 1);
    this.scaleBar.style.width = `${microns / micronsPerPixel}px`;
    this.scaleBar.textContent =
      microns >= 1000 ? `${whole(microns / 1000)} mm` : `${whole(microns)} µm`;
  }

  close() {
    this.resizing.disconnect();
    this.viewer.destroy();
  }
}
