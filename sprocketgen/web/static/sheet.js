// The tables and downloads that the sprocket view and the drive view share.
import { asSentence, button, element, fillTable, formatNumber, showStatus } from "./page.js";
import { request } from "./requests.js";

/**
 * @param {Element} table
 * @param {Check[]} checks
 */
export function fillChecks(table, checks) {
  const rows = checks.map(({ status, name, measured, limit, margin, unit, detail, remedy }) => [
    element("b", { className: status === "not checked" ? "unchecked" : status }, status),
    name,
    ...[measured, limit, margin].map((value) => formatNumber(value, unit)),
    unit,
    [detail, remedy].flatMap((text) => (text ? asSentence(text) : [])).join(" "),
  ]);
  fillTable(table, ["Status", "Check", "Measured", "Limit", "Margin", "Unit", "Details"], rows, [2, 3, 4]);
}

/**
 * Fill a table with the dimensions of a design and of its rating, and return the table's footnotes.
 * @param {Element} table
 * @param {Dimensions} ofDesign
 * @param {Dimensions} ofRating
 */
export function fillDimensions(table, ofDesign, ofRating = {}) {
  const entries = [...Object.entries(ofDesign), ...Object.entries(ofRating)];
  const rows = entries.map(([symbol, { confirmed, name, value, unit, min, max, source }]) => [
    confirmed ? symbol : `${symbol} †`,
    name,
    formatNumber(value, unit),
    unit,
    min === null ? "" : `${formatNumber(min, unit)} to ${formatNumber(max, unit)}`,
    source,
  ]);
  fillTable(table, ["Symbol", "Name", "Value", "Unit", "Limits", "Source"], rows, [2, 4]);
  return entries.every(([, { confirmed }]) => confirmed)
    ? []
    : ["† This value is not confirmed by a published source."];
}

/**
 * Format a main size, with fewer decimals than a table has.
 * @param {Dimension} dimension
 */
function sizeText({ value, unit, fit }) {
  // A pitch of 15.875 keeps its last decimal.
  const hasThreeDecimals = Number(value.toFixed(3)) === value && Number(value.toFixed(2)) !== value;
  const decimals = { mm: hasThreeDecimals ? 3 : 2, in: 3, "°": 1 }[unit];
  const number = decimals ? value.toFixed(decimals) : formatNumber(value, unit);
  return [number, unit, fit].filter(Boolean).join(" ").replace(" °", "°");
}

/**
 * @param {Element} list
 * @param {MainSize[]} sizes
 */
export function fillSizes(list, sizes) {
  const entries = sizes.map((size) => {
    const name = element("dt", {}, size.confirmed ? size.name : `${size.name} †`);
    return element("div", {}, name, element("dd", {}, "text" in size ? size.text : sizeText(size)));
  });
  list.replaceChildren(...entries);
}

/**
 * Put a button for each download before the line that shows its progress, and return the buttons.
 * @param {Element} status
 * @param {Record<string, string>} labels The label of each format.
 * @param {"file" | "drive/file"} route
 * @param {{ fields: Fields }} form
 */
export function addDownloadButtons(status, labels, route, form) {
  /** @param {string} format */
  async function download(format) {
    showStatus(status, "Making the file…");
    const reply = await request(`${route}/${format}`, form.fields);
    showStatus(status, reply.error ?? "", reply.error && "fail");
    if (!reply.body) return;
    const [, name] = String(reply.headers.get("content-disposition")).split("''");
    const href = URL.createObjectURL(new Blob([reply.body], { type: "application/octet-stream" }));
    element("a", { href, download: decodeURIComponent(name) }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  return Object.entries(labels).map(([format, label]) => {
    const node = button(label, () => download(format), { className: format === "zip" ? "main" : "" });
    node.dataset.file = format;
    status.before(node);
    return node;
  });
}
