/** @import {Cohort, Details} from "./types.js" */

/** @param {string} id */
function embeddedJson(id) {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null");
}

/** @type {Cohort} */
export const cohort = embeddedJson("cohort-data");

const indexByName = new Map(cohort.patients.map((row, index) => [row.name, index]));

/**
 * The patient's place in the samplesheet.
 * @param {string} name
 */
export function patientIndex(name) {
  return indexByName.get(name);
}

/**
 * @param {number} index
 * @returns {Details}
 */
export function patientDetails(index) {
  return embeddedJson(`patient-data-${index}`);
}

/**
 * The address of a patient's page.
 * @param {string} name
 */
export function patientAddress(name) {
  return `#${new URLSearchParams({ patient: name })}`;
}
