// The sprocket's pictures: the front view and its teeth, the side view, the drawing and the solid.
import { byId, drawLayers, setAttributes, showStatus, svgElement, typedById } from "./page.js";
import { LatestRequest } from "./requests.js";
import { Viewer } from "./viewer.js";
import { Zoom, zoomButtons } from "./zoom.js";

const MODES = /** @type {const} */ (["whole", "teeth", "drawing", "solid"]);

export class Pictures {
  /** @type {(typeof MODES)[number]} */
  #mode = "whole";
  #pictureRequest = new LatestRequest(300);
  #chainRequest = new LatestRequest(0);
  #flatZoom = new Zoom(typedById("flat", SVGSVGElement));
  #drawingZoom = new Zoom(typedById("drawing", SVGSVGElement));
  #drawingImage = byId("drawing").appendChild(svgElement("image"));
  #chainBox = typedById("show-chain", HTMLInputElement);
  #limitsBox = typedById("show-limits", HTMLInputElement);
  /** @type {PartPicture | undefined} */
  #picture;
  /** @type {Fields} */
  #fields = {};
  /** @type {Viewer | undefined} */
  #viewer;
  #timer = 0;

  constructor() {
    for (const mode of MODES) {
      byId(`picture-${mode}`).addEventListener("click", () => {
        this.#mode = mode;
        this.#flatZoom.fit();
        this.#update();
      });
    }
    for (const [layer, box] of Object.entries({ chain: this.#chainBox, limits: this.#limitsBox })) {
      const toggleLayer = () => byId(layer).toggleAttribute("hidden", !box.checked);
      box.addEventListener("change", toggleLayer);
      toggleLayer();
    }
    this.#chainBox.addEventListener("change", () => {
      if (this.#mode === "solid" && this.#viewer?.hasSprocket) this.#showChain(this.#viewer);
    });
    const zoomTarget = () =>
      ({ flat: this.#flatZoom, drawing: this.#drawingZoom, solid: this.#viewer })[this.#id];
    byId("picture-status").after(zoomButtons(zoomTarget));
  }

  /** The id of the element that shows the current mode. */
  get #id() {
    return this.#mode === "whole" || this.#mode === "teeth" ? "flat" : this.#mode;
  }

  /** Drop the requests for an earlier design. */
  cancel() {
    this.#pictureRequest.cancel();
    this.#chainRequest.cancel();
    this.#showStatus("");
  }

  /**
   * @param {PartPicture | undefined} picture There is none if the fields were refused.
   * @param {Fields} fields
   */
  show(picture, fields) {
    this.#picture = picture;
    this.#fields = fields;
    if (picture) {
      for (const [layer, data] of Object.entries(picture.layers)) byId(layer).setAttribute("d", data);
      drawLayers(byId("side"), picture.side);
    }
    this.#update();
  }

  /** @param {string} text */
  #showStatus(text, status = "") {
    clearInterval(this.#timer);
    showStatus(byId("picture-status"), text, status);
    byId("picture-clock").textContent = "";
  }

  /**
   * Say what the server is doing, and count the seconds.
   * @param {string} text
   */
  #showProgress(text) {
    this.#showStatus(text);
    let seconds = 0;
    this.#timer = setInterval(() => {
      seconds += 1;
      byId("picture-clock").textContent = `${seconds} s`;
    }, 1000);
  }

  #update() {
    const id = this.#id;
    this.cancel();
    for (const mode of MODES) byId(`picture-${mode}`).ariaPressed = String(mode === this.#mode);
    for (const other of ["flat", "drawing", "solid"]) byId(other).toggleAttribute("hidden", other !== id);
    byId("side").toggleAttribute("hidden", id === "drawing");
    this.#chainBox.disabled = id === "drawing";
    this.#limitsBox.disabled = id !== "flat" || !this.#picture?.layers.limits;
    if (!this.#picture) {
      if (id !== "flat") this.#showStatus("Correct the marked field to see this picture.");
    } else if (this.#mode === "drawing") {
      this.#showDrawing();
    } else if (this.#mode === "solid") {
      this.#showSolid();
    } else {
      this.#flatZoom.frame(this.#picture[this.#mode]);
    }
  }

  /**
   * Fetch a picture, and dim its element meanwhile. Resolves to nothing if that fails or is overtaken.
   * @param {"drawing" | "solid"} id The route, which is also the element's id.
   * @param {string} progress
   */
  async #fetch(id, progress) {
    this.#showProgress(progress);
    byId(id).classList.add("waiting");
    const reply = await this.#pictureRequest.send(id, this.#fields);
    if (!reply) return undefined;
    this.#showStatus(reply.error ?? "", reply.error && "fail");
    byId(id).classList.remove("waiting");
    byId(id).toggleAttribute("hidden", !reply.body);
    return reply.body;
  }

  async #showDrawing() {
    const svg = await this.#fetch("drawing", "Making the drawing…");
    if (!svg) return;
    const [, width, height] = new TextDecoder().decode(svg).match(/viewBox="\S+ \S+ (\S+) ([^"]+)"/) ?? [];
    URL.revokeObjectURL(this.#drawingImage.href.baseVal);
    const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    setAttributes(this.#drawingImage, { href, width, height });
    this.#drawingZoom.frame(`0 0 ${width} ${height}`);
  }

  async #showSolid() {
    const canvas = typedById("solid", HTMLCanvasElement);
    const gl = canvas.getContext("webgl");
    if (!gl) {
      this.#showStatus("The 3D view needs WebGL, which this browser does not have.", "fail");
      return;
    }
    this.#viewer ??= new Viewer(canvas, gl);
    const progress = this.#viewer.hasSprocket
      ? "Building the 3D model…"
      : "Building the 3D model. This takes longer the first time…";
    const stl = await this.#fetch("solid", progress);
    if (!stl) return;
    this.#viewer.loadSprocket(stl);
    await this.#showChain(this.#viewer);
  }

  /**
   * Show or hide the chain on the solid, and fetch its links if they are needed.
   * @param {Viewer} viewer
   */
  async #showChain(viewer) {
    if (byId("solid").classList.contains("waiting") || !this.#picture) return;
    if (this.#chainBox.checked && !viewer.hasChain) {
      this.#showProgress("Building the chain…");
      const reply = await this.#chainRequest.send("links", this.#fields);
      if (!reply) return;
      this.#showStatus(reply.error ?? "", reply.error && "fail");
      if (reply.body) viewer.loadChain(reply.body);
    }
    viewer.showChain(this.#chainBox.checked);
  }
}
