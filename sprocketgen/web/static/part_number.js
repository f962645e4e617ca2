// A part number in the Chain field fills other fields. It stays there only as long as they agree with it.
/** @import { Form } from "./form.js" */
import { asSentence } from "./page.js";
import { LatestRequest } from "./requests.js";

export class PartNumber {
  #nameRequest = new LatestRequest(0);
  #form;
  /**
   * The text of Chain that was last looked up.
   * @type {string | undefined}
   */
  #text;
  /**
   * What that text stands for, if it is a part number.
   * @type {PartNumberReading | undefined}
   */
  #reading;
  #isTyped = false;
  /**
   * For each field that a part number filled, its `value` and what it held `before`.
   * @type {Map<string, { value: string, before: string }>}
   */
  #filled = new Map();

  /** @param {Form} form */
  constructor(form) {
    this.#form = form;
  }

  reset() {
    this.#text = undefined;
    this.#reading = undefined;
    this.#isTyped = false;
    this.#filled.clear();
  }

  /**
   * Make Chain and the other fields agree. Resolves to false if a newer call has taken over.
   * @param {boolean} isTyped Whether the user has just typed in Chain.
   */
  async reconcile(isTyped) {
    const text = this.#form.values.chain ?? "";
    this.#isTyped ||= isTyped;
    if (text === this.#text && !this.#isTyped) {
      this.#dropIfEdited();
      return true;
    }
    const reply = await this.#nameRequest.send("name", { chain: text });
    if (!reply) return false;
    this.#text = text;
    this.#reading = reply.body?.chain === undefined ? undefined : reply.body;
    const notice = this.#isTyped ? "" : this.#form.notice.textContent;
    if (this.#reading) this.#fill(this.#reading.fields, this.#isTyped);
    this.#form.notice.textContent = notice;
    this.#isTyped = false;
    return true;
  }

  /**
   * Take back what the last part number filled, and fill in this one's fields.
   * @param {Fields} fields
   * @param {boolean} isTyped A typed number overrules the form. One from an address fills only empty fields.
   */
  #fill(fields, isTyped) {
    const { values, guessed } = this.#form;
    /** @type {Fields} */
    const changes = {};
    for (const [name, { value, before }] of this.#filled) {
      if (values[name] === value) changes[name] = before;
    }
    const restored = { ...values, ...changes };
    this.#filled.clear();
    for (const [name, value] of Object.entries(fields)) {
      changes[name] = (!isTyped && values[name]) || value;
      // A first guess is for the sprocket that it was tried on, and must not come back as the user's own.
      const comesBack = (isTyped || name === "teeth") && !guessed.includes(name);
      this.#filled.set(name, { value: changes[name], before: comesBack ? (restored[name] ?? "") : "" });
    }
    this.#form.change(changes);
  }

  /** Replace the part number by its chain if the user has changed a field that it filled. */
  #dropIfEdited() {
    const { values } = this.#form;
    const reading = this.#reading;
    if (!reading || [...this.#filled].every(([name, { value }]) => values[name] === value)) return;
    // With no bore to size it by, a blank's hub keeps the diameter that the part number gave it.
    if (reading.blank && /[BC]/.test(values.hub ?? "") && !values.bore && !values.hub_diameter) {
      this.#filled.set("hub_diameter", { value: reading.blank, before: "" });
      this.#form.change({ chain: reading.chain, hub_diameter: reading.blank }, ["hub_diameter"]);
    } else {
      this.#form.change({ chain: reading.chain });
    }
    const sentences = [`The sprocket no longer matches ${this.#text}, so Chain now shows only the chain.`];
    for (const [name, reason] of Object.entries(reading.needs)) {
      if (!values[name]) sentences.push(asSentence(reason));
    }
    this.#form.notice.textContent = sentences.join(" ");
    this.#text = reading.chain;
    this.#reading = undefined;
  }
}
