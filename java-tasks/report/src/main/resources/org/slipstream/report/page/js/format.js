/**
 * Empty unless the value is a number; JSON carries NaN as a string.
 * @param {number | undefined} value
 * @param {number} decimals
 */
export function fixed(value, decimals) {
  return Number.isFinite(value) ? Number(value).toFixed(decimals) : "";
}

const wholeNumbers = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** @param {number} value */
export function whole(value) {
  return wholeNumbers.format(value);
}

/** @param {number} share */
export function percent(share) {
  return `${Math.round(100 * share)}%`;
}

/**
 * Rounding must not turn a probability into a certainty.
 * @param {number | undefined} probability
 */
export function chance(probability) {
  if (probability === undefined) {
    return "";
  }
  if (probability < 0.005) {
    return "<1%";
  }
  return probability >= 0.995 ? ">99%" : percent(probability);
}

/**
 * @param {number} count
 * @param {string} singular
 * @param {string} plural
 */
export function counted(count, singular, plural = `${singular}s`) {
  return `${whole(count)} ${count === 1 ? singular : plural}`;
}

/**
 * A file's or sample's name at the start keeps its spelling.
 * @param {string} text
 */
export function capitalised(text) {
  return text.replace(/^[a-z](?=[a-z'-]*([:,;.]?\s|\.?$))/, (first) => first.toUpperCase());
}

/** @param {string} path */
export function fileName(path) {
  return path.split(/[\\/]/).findLast((part) => part !== "") ?? path;
}
