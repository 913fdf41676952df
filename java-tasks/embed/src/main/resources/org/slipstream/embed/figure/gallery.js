import { byId, element, offer, pageData, swatch } from "./page.js";

/**
 * @typedef {{picture?: string, caption: string}} Picture
 * @typedef {{name: string, tiles: Picture[]}} TileRow
 * @typedef {{name: string, colour: string, summary: string, rows: TileRow[]}} Section
 */

/** @type {{groups: Section[], slides: {name: string, maps: string[]}[]}} */
const { groups, slides } = pageData;

/** @param {Picture} tile */
function tileFigure({ picture, caption }) {
  const images = picture ? [element("img", { src: picture, alt: "Tile" })] : [];
  return element("figure", {}, ...images, element("figcaption", {}, caption));
}

for (const group of groups) {
  byId("groups").append(
    element("h2", {}, swatch(group.colour), group.name),
    element("p", { className: "quiet" }, group.summary),
    ...group.rows.flatMap((row) => [
      element("h3", {}, row.name),
      element("div", { className: "tiles" }, ...row.tiles.map(tileFigure)),
    ]),
  );
}

offer("slide", slides, ({ name, maps }) =>
  byId("maps").replaceChildren(
    ...maps.map((src) => element("img", { src, className: "map", alt: `Map of ${name}` })),
  ),
);
