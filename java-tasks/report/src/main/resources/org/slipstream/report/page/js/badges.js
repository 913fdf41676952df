/** @import {Status} from "./types.js" */
import { patientAddress } from "./data.js";
import { el } from "./dom.js";

/**
 * Each status has its own shape as well as its own colour.
 * @param {Status} status
 */
export function statusBadge(status) {
  return el("span", { class: `badge shaped ${status}` }, status);
}

export function discordantBadge() {
  return el("span", { class: "badge shaped discordant" }, "discordant");
}

/** @param {string} name */
export function patientLink(name) {
  return el("a", { class: "patient-name", href: patientAddress(name) }, el("bdi", {}, name));
}
