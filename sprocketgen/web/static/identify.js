// The view "Identify a chain": it takes measurements, and lists the chains that fit.
import { Form } from "./form.js";
import { button, byId, element, fillList, fillTable, showStatus } from "./page.js";
import { LatestRequest } from "./requests.js";

const FIRST_FIELDS = [
  "teeth",
  "tip_diameter",
  "root_diameter",
  "caliper_diameter",
  "tooth_width",
  "length",
  "links",
  "roller",
  "inner_width",
];

/**
 * @param {ChainMatch} match
 * @param {Units} unit
 */
function chainCell({ label, pitch, roller, inner_width, same_wheel }, unit) {
  const sizes = element("small", {}, `pitch ${pitch}, roller Ø${roller}, inner width ${inner_width} ${unit}`);
  const cell = element("span", {}, element("b", {}, label), sizes);
  if (same_wheel.length) cell.append(element("small", {}, `same sprocket as ${same_wheel.join(", ")}`));
  return cell;
}

/**
 * Return the table's columns of figures. Each has a heading, and a cell for each match.
 * @param {Identification} identification
 * @param {Form} form
 */
function figureColumns({ matches, measured, unit, next_measurement: next }, form) {
  if (!matches.length) return [];
  const decimals = unit === "in" ? 3 : 2;
  /** @param {number} size */
  const signed = (size) =>
    (Number(size.toFixed(decimals)) < 0 ? "−" : "+") + Math.abs(size).toFixed(decimals);
  /** @type {{ heading: string, cells: (Node | string)[] }[]} */
  const columns = Object.keys(measured).map((name) => ({
    heading: `${form.label(name)}, difference`,
    cells: matches.map((match) => signed(match.misfits[name])),
  }));
  if (matches[0].wear !== null) {
    const cells = matches.map(({ wear, wear_limit, worn_out }) =>
      element("span", { className: worn_out ? "fail" : "" }, `${wear?.toFixed(2)}% (limit ${wear_limit}%)`),
    );
    columns.push({ heading: "Elongation", cells });
  }
  if (next)
    columns.push({
      heading: `Expected ${next.name}`,
      cells: next.expected.map((size) => size.toFixed(decimals)),
    });
  return columns;
}

export class IdentifyView {
  // There is no example: its sizes, left in by mistake, would point to a wrong chain.
  examples = { mm: {}, in: {} };
  #matchesRequest = new LatestRequest(100);
  #openView;

  /**
   * @param {Description} description
   * @param {() => void} onChange
   * @param {OpenView} openView
   */
  constructor(description, onChange, openView) {
    this.form = new Form(byId("identify-form"), description.identify, FIRST_FIELDS, onChange);
    this.#openView = openView;
  }

  async update() {
    const { fields } = this.form;
    if (Object.keys(fields).every((name) => name === "units")) {
      this.#matchesRequest.cancel();
      this.#reset("Measure a sprocket, a chain, or both. Each size that you add narrows the list.");
      return;
    }
    const reply = await this.#matchesRequest.send("identify", fields);
    if (reply?.body) {
      this.#show(reply.body);
    } else if (reply) {
      this.#reset(reply.error, "fail");
      this.form.showRefusal(reply);
    }
  }

  /**
   * Clear the results, and show a line in their place.
   * @param {string} text
   */
  #reset(text, status = "") {
    showStatus(byId("identify-status"), text, status);
    for (const id of ["identify-next", "matches", "identify-notes"]) byId(id).replaceChildren();
    this.form.annotate([]);
  }

  /** @param {Identification} identification */
  #show(identification) {
    const { verdict, certain, matches, custom, notes, unit, next_measurement: next } = identification;
    this.#reset(verdict, certain ? "pass" : matches.length ? "warn" : "fail");
    fillList(byId("identify-notes"), notes);
    const columns = figureColumns(identification, this.form);
    const rows = matches.map((match, index) => [
      chainCell(match, unit),
      ...columns.map((column) => column.cells[index]),
      ...this.#proposalCells(match),
    ]);
    if (custom) rows.push(["custom", ...columns.map(() => ""), ...this.#proposalCells(custom)]);
    const headings = ["Chain", ...columns.map((column) => column.heading), "Command", "Sprocket"];
    const numberColumns = columns.map((_, index) => index + 1);
    fillTable(byId("matches"), headings, rows, numberColumns);
    if (!next) return;
    const again = next.again ? " again" : "";
    byId("identify-next").textContent =
      `To identify the chain, measure the ${next.name}${again}: ${next.how}.`;
    this.form.annotate([{ field: next.field, status: "warn", text: "Measure this next." }]);
  }

  /**
   * Return the command that makes a sprocket, and a button that opens it.
   * @param {Proposal} proposal
   */
  #proposalCells({ command, fields }) {
    /** @type {Fields} */
    const values = {};
    for (const [name, value] of Object.entries(fields)) {
      if (name !== "units") values[name] = value === true ? "yes" : String(value);
    }
    return [element("code", {}, command), button("Open", () => this.#openView("part", values))];
  }
}
