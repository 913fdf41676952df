/** @import {Evidence, Tile} from "./types.js" */
import { el } from "./dom.js";
import { whole } from "./format.js";

const LONGEST_SCALE_BAR = 120;

/** A slide to pan and zoom. Map units are level-0 pixels, and zoom 0 shows them one to one. */
export class SlideMap {
  /** @param {Evidence} evidence */
  constructor(evidence) {
    this.evidence = evidence;
    this.whole = SlideMap.rectangle(0, 0, evidence.width, evidence.height);
    this.scaleBar = el("div", { class: "scale-bar" });
    this.element = el("div", { class: "slide-map", "aria-label": "The slide" }, this.scaleBar);
    this.element.style.setProperty("--shape", String(evidence.width / evidence.height));
    this.map = L.map(this.element, {
      crs: L.CRS.Simple,
      attributionControl: false,
      zoomSnap: 0,
      minZoom: -20,
      maxZoom: 1,
      maxBounds: this.whole.pad(0.5),
      scrollWheelZoom: false,
    });
    // Until the slide is clicked, the wheel scrolls the page.
    this.map.on("focus", () => this.map.scrollWheelZoom.enable());
    this.map.on("blur", () => this.map.scrollWheelZoom.disable());
    this.map.on("zoomend", () => this.drawScaleBar());
    this.resizing = new ResizeObserver(() => this.element.clientWidth > 0 && this.showAll());
    this.resizing.observe(this.element);
  }

  /**
   * Leaflet's first axis points up, while a slide's y points down.
   * @param {number} x
   * @param {number} y
   * @param {number} width
   * @param {number} height
   */
  static rectangle(x, y, width, height) {
    return L.latLngBounds([-y - height, x], [-y, x + width]);
  }

  /** @param {Tile} tile */
  boundsOf(tile) {
    return SlideMap.rectangle(tile.x, tile.y, this.evidence.tile_extent, this.evidence.tile_extent);
  }

  /**
   * Lays a picture over the whole slide, or over one tile.
   * @param {string} address
   * @param {string} style a class name
   * @param {Tile} [tile]
   */
  addPicture(address, style, tile) {
    const bounds = tile ? this.boundsOf(tile) : this.whole;
    return L.imageOverlay(address, bounds, { className: style }).addTo(this.map);
  }

  showAll() {
    this.map
      .invalidateSize({ animate: false })
      .setMinZoom(-20)
      .fitBounds(this.whole, { animate: false });
    this.map.setMinZoom(this.map.getZoom());
  }

  /** @param {Tile} tile */
  showTile(tile) {
    this.frame?.remove();
    this.frame = L.rectangle(this.boundsOf(tile), {
      className: "tile-frame",
      interactive: false,
    }).addTo(this.map);
    this.map.fitBounds(this.boundsOf(tile).pad(0.8), { animate: false });
    this.element.scrollIntoView({ block: "nearest" });
  }

  drawScaleBar() {
    const micronsPerPixel = this.evidence.mpp / 2 ** this.map.getZoom();
    const room = LONGEST_SCALE_BAR * micronsPerPixel;
    const decade = 10 ** Math.floor(Math.log10(room));
    const microns = decade * ([5, 2].find((step) => step * decade <= room) ?? 1);
    this.scaleBar.style.width = `${microns / micronsPerPixel}px`;
    this.scaleBar.textContent =
      microns >= 1000 ? `${whole(microns / 1000)} mm` : `${whole(microns)} µm`;
  }

  close() {
    this.resizing.disconnect();
    this.map.remove();
  }
}
