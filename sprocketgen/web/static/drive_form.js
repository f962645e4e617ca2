// One form for a drive and for whichever of its sprockets is selected.
// In the address, the fields of the second sprocket have the prefix "w2.".
import { Form } from "./form.js";
import { button, byId, element, filterFields } from "./page.js";

/**
 * Start each group's title with its owner, as in "Drive: the chain".
 * @param {string} owner
 * @param {FieldGroup[]} groups
 */
function titledGroups(owner, groups) {
  return groups.map(({ title, fields }) => {
    const subject = title[0].toLowerCase() + title.slice(1).replace(/\.$/, "");
    return { title: title === owner ? owner : `${owner}: ${subject}`, fields };
  });
}

export class DriveForm {
  /**
   * The values of each sprocket.
   * @type {Fields[]}
   */
  wheels = [];
  selected = 0;
  #chips = element("span", { className: "chips", role: "group", ariaLabel: "Sprockets" });
  #wheelFieldNames;
  #onSelect;

  /**
   * @param {Description} description
   * @param {Node[]} buttons They stand below the list of sprockets.
   * @param {() => void} onChange
   * @param {() => void} onSelect
   */
  constructor(description, buttons, onChange, onSelect) {
    this.#onSelect = onSelect;
    const names = description.wheel.flatMap((group) => group.fields.map((field) => field.name));
    this.#wheelFieldNames = new Set([...names, "guessed"]);
    const actions = element("span", { className: "chips" }, ...buttons);
    const selector = element("fieldset", {}, element("legend", {}, "Sprocket"), this.#chips, actions);
    const first = ["chain", "power", "speed", "links", selector, "teeth", "x", "y", "side", "bore"];
    const groups = [
      ...titledGroups("Sprocket", description.wheel),
      ...titledGroups("Drive", description.drive),
    ];
    const onEdit = () => {
      const values = filterFields(this.shown.values, (name) => this.#wheelFieldNames.has(name));
      this.wheels[this.selected] = { name: this.wheels[this.selected].name, ...values };
      onChange();
    };
    /**
     * The form on the screen, with the values of the drive and of the selected sprocket.
     * @type {Form}
     */
    this.shown = new Form(byId("drive-form"), groups, first, onEdit, description);
  }

  /**
   * Return the fields that belong to the drive as a whole.
   * @param {Fields} fields
   */
  #ofDrive(fields) {
    return filterFields(fields, (name) => !this.#wheelFieldNames.has(name));
  }

  /** The fields to send to the server. */
  get fields() {
    const fields = this.#ofDrive(this.shown.fields);
    this.wheels.forEach((wheel, index) => {
      for (const [name, value] of Object.entries(this.shown.markedFields(wheel))) {
        if (name !== "guessed") fields[`w${index + 1}.${name}`] = value;
      }
    });
    return fields;
  }

  /** What the address keeps besides the fields. */
  get pageState() {
    const entries = this.wheels.map((wheel, index) => [`w${index + 1}.guessed`, wheel.guessed]);
    return filterFields(Object.fromEntries(entries), (_, names) => names);
  }

  /**
   * Replace all values. Without an argument, show the same ones again in the chosen units.
   * @param {Fields} [values]
   */
  show(values) {
    if (!values) {
      this.select(this.selected);
      return;
    }
    /** @type {Fields} */
    const driveValues = {};
    /** @type {Fields[]} */
    const byNumber = [];
    for (const [key, value] of Object.entries(values)) {
      const [, number, name] = key.match(/^w(\d\d?)\.(.+)/) ?? [];
      if (name === "name" || this.#wheelFieldNames.has(name)) {
        byNumber[Number(number)] = { ...byNumber[Number(number)], [name]: value };
      } else {
        driveValues[key] = value;
      }
    }
    this.wheels = byNumber.filter(Boolean);
    while (this.wheels.length < 2) this.wheels.push({});
    this.select(0, driveValues);
  }

  /**
   * Show one sprocket in the form. Call this also after changing `wheels`.
   * @param {number} selected
   */
  select(selected, driveValues = this.#ofDrive(this.shown.values)) {
    this.selected = selected;
    this.shown.show({ ...driveValues, ...filterFields(this.wheels[selected], (name) => name !== "name") });
    // The buttons are reused, so that one keeps the focus.
    while (this.#chips.children.length > this.wheels.length) this.#chips.lastChild?.remove();
    this.wheels.forEach((wheel, index) => {
      const chip =
        this.#chips.children[index] ?? this.#chips.appendChild(button("", () => this.select(index)));
      chip.textContent = wheel.name ?? `sprocket ${index + 1}`;
      chip.ariaPressed = String(index === selected);
    });
    this.#onSelect();
  }
}
