// The drive view: the layout, with sprockets that can be moved, its checks and its downloads.
import { Board } from "./board.js";
import { DriveForm } from "./drive_form.js";
import { asSentence, button, byId, element, fillList, isInch, showStatus, typedById } from "./page.js";
import { LatestRequest, request } from "./requests.js";
import { addDownloadButtons, fillChecks, fillDimensions, fillSizes } from "./sheet.js";
import { markedAsInch } from "./unit_marks.js";
import { zoomButtons } from "./zoom.js";

const EXAMPLE = {
  speed: "720",
  "w1.name": "driver",
  "w1.teeth": "19",
  "w1.x": "0",
  "w1.y": "0",
  "w2.name": "driven",
  "w2.teeth": "57",
  "w2.y": "0",
};

/**
 * Return a coordinate as a field's value, rounded to 1 mm or to 0.05 in.
 * @param {number} length In mm.
 */
function coordinateValue(length) {
  return isInch() ? markedAsInch(String(Math.round(length / 1.27) / 20)) : String(Math.round(length));
}

export class DriveView {
  examples = {
    mm: { chain: "08B-1", power: "1.5", ...EXAMPLE, "w2.x": "500" },
    in: { chain: "40", power: "2hp", ...EXAMPLE, "w2.x": "20in" },
  };
  #wholeRequest = new LatestRequest(250);
  /**
   * The fully checked drive, while it is up to date.
   * @type {WholeDrive | null}
   */
  #whole = null;
  /**
   * The sprockets' positions in mm, before the adjustable one is moved to fit the chain.
   * @type {number[][]}
   */
  #positions = [];
  #isSketching = false;
  #isSketchOutdated = false;
  #removeButton = button("Remove", () => this.#removeSprocket());
  #openButton;
  #onChange;
  #board;
  #downloads;

  /**
   * @param {Description} description
   * @param {() => void} onChange
   * @param {OpenView} openView
   */
  constructor(description, onChange, openView) {
    this.#onChange = onChange;
    this.#openButton = button("Open sprocket", () => this.#openSprocket(openView));
    const buttons = [button("Add an idler", () => this.#addIdler()), this.#removeButton, this.#openButton];
    this.form = new DriveForm(description, buttons, onChange, () => this.#showSelected());
    this.#board = new Board(typedById("board", SVGSVGElement), {
      select: (index) => this.form.select(index),
      move: (index, position) => this.#move(index, position),
      nudge: (index, [right, up]) => {
        const [x, y] = this.#positions[index];
        this.#move(index, [x + right, y + up]);
      },
      drop: onChange,
    });
    byId("board").after(zoomButtons(() => this.#board.zoom));
    const status = byId("drive-download-status");
    this.#downloads = addDownloadButtons(status, description.drive_downloads, "drive/file", this.form);
  }

  /** @param {OpenView} openView */
  #openSprocket(openView) {
    if (!this.#whole) return;
    const { selected, wheels } = this.form;
    openView("part", {
      ...this.#whole.opens[selected],
      guessed: wheels[selected].guessed,
      drive_wheels: String(wheels.length),
      drive_status: this.#whole.sheet.status,
    });
  }

  #removeSprocket() {
    this.form.wheels.splice(this.form.selected, 1);
    this.#onSprocketsChanged(0);
  }

  async #addIdler() {
    showStatus(byId("drive-status"), "Finding a place for the idler…");
    const reply = await request("drive/idler", this.form.fields);
    if (reply.body) {
      this.form.wheels.splice(reply.body.index, 0, reply.body.fields);
      this.#onSprocketsChanged(reply.body.index);
    } else {
      showStatus(byId("drive-status"), reply.error, "fail");
    }
  }

  /** @param {number} selected The sprocket to select next. */
  #onSprocketsChanged(selected) {
    this.#whole = null;
    this.form.select(selected);
    this.#onChange();
  }

  /**
   * @param {number} index
   * @param {number[]} position
   */
  #move(index, [x, y]) {
    this.#positions[index] = [x, y];
    Object.assign(this.form.wheels[index], { x: coordinateValue(x), y: coordinateValue(y) });
    this.form.select(index);
    // Browsers limit how often the address may change, so it waits for the end of a drag.
    if (this.#board.isDragging) this.update();
    else this.#onChange();
  }

  /** Show a quick sketch, and then the full checks. */
  async update() {
    this.#wholeRequest.cancel();
    this.#whole = null;
    for (const node of [this.#openButton, ...this.#downloads]) node.disabled = true;
    byId("drive").classList.add("checking");
    this.#isSketchOutdated = true;
    if (this.#isSketching) return;
    const sketch = await this.#sketch();
    if (!sketch.body) {
      this.#showRefusal(sketch);
      return;
    }
    this.#positions = sketch.body.given;
    if (sketch.body.laid_out) showStatus(byId("drive-status"), `${sketch.body.links} links. Checking…`);
    else
      showStatus(byId("drive-status"), "A chain cannot run round the sprockets in these positions.", "fail");
    if (this.#board.isDragging) return;
    const whole = await this.#wholeRequest.send("drive/whole", this.form.fields);
    if (whole?.body) this.#show(whole.body);
    else if (whole) this.#showRefusal(whole);
  }

  /** Show sketches until one is up to date. They are requested one at a time, to keep up with a drag. */
  async #sketch() {
    this.#isSketching = true;
    let reply;
    do {
      this.#isSketchOutdated = false;
      reply = await request("drive/sketch", this.form.fields);
      byId("drive").classList.toggle("stale", !reply.body);
      if (reply.body) this.#showPicture(reply.body);
    } while (this.#isSketchOutdated);
    this.#isSketching = false;
    return reply;
  }

  /** @param {Refusal} refusal */
  #showRefusal(refusal) {
    showStatus(byId("drive-status"), refusal.error, "fail");
    this.form.shown.showRefusal(refusal);
  }

  /** @param {DrivePicture} picture */
  #showPicture(picture) {
    this.#board.show(picture);
    this.#board.highlight(this.form.selected);
    byId("drive-faults").replaceChildren(
      ...picture.faults.map(({ status, name, text }) =>
        element("li", { className: status }, `${asSentence(name)} ${asSentence(text)}`),
      ),
    );
  }

  #showSelected() {
    this.#board.highlight(this.form.selected);
    this.#removeButton.disabled = this.form.wheels.length <= 2;
    this.#openButton.disabled = !this.#whole;
    this.form.shown.showInUse(this.#whole?.in_use[this.form.selected]);
  }

  /** @param {WholeDrive} whole */
  #show(whole) {
    this.#whole = whole;
    const { sheet } = whole;
    byId("drive").classList.remove("checking");
    showStatus(byId("drive-status"), `${sheet.name}: ${sheet.verdict}`, sheet.status);
    this.#showPicture(whole.picture);
    this.#showSelected();
    this.form.shown.showChainKind(whole.kind);
    this.form.shown.annotate([]);
    for (const node of this.#downloads)
      node.disabled = sheet.status === "fail" && node.dataset.file !== "toml";
    fillSizes(byId("drive-sizes"), whole.main);
    fillList(byId("drive-summary"), sheet.rating?.summary ?? []);
    fillChecks(byId("drive-checks"), sheet.checks);
    const footnotes = fillDimensions(byId("drive-values"), sheet.values, sheet.rating?.values);
    fillList(byId("drive-notes"), [...footnotes, ...sheet.notes, ...(sheet.rating?.notes ?? [])]);
    byId("drive-toml").textContent = whole.toml;
  }
}
