// The form: a field for each key that the server describes. `fields` holds what is typed, by dotted key.
import { byId, make, words } from "./dom.js";

export class Form {
  constructor(described, fields, essential, changed) {
    Object.assign(this, { described, fields, changed, inputs: new Map(), solved: {} });
    this.essential = new Set([...essential, ...Object.keys(fields), "material"]);
    const lists = Object.entries(described.hints).map(([name, hints]) =>
      make("datalist", { id: `hints-${name}` }, hints.map((value) => make("option", { value }))));
    byId("form").replaceChildren(...this.table(described.fields, ""), ...lists);
  }

  has(prefix) {
    return Object.keys(this.fields).some((key) => key.startsWith(`${prefix}.`));
  }

  table(described, prefix) {
    const plain = described.filter((each) => !each.fields);
    const order = [...this.essential];
    const first = plain.filter((each) => this.essential.has(prefix + each.name))
      .sort((a, b) => order.indexOf(prefix + a.name) - order.indexOf(prefix + b.name));
    const rest = plain.filter((each) => !first.includes(each));
    const fieldsOf = (some) => some.map((each) => this.field(each, prefix + each.name));
    const tables = described.filter((each) => each.fields);
    const folds = (used) => tables.filter((each) => this.has(prefix + each.name) === used).map((each) => {
      const key = prefix + each.name;
      const content = () => (each.is_list ? this.list(each, key) : this.table(each.fields, `${key}.`));
      return this.fold(each.name === "fea" ? "finite elements" : words(each.name), used, () => [make("small", {}, each.help), ...content()]);
    });
    const more = first.length && rest.length > 3 ? [this.fold("more keys", false, () => fieldsOf(rest))] : fieldsOf(rest);
    return [...fieldsOf(first), ...folds(true), ...more, ...folds(false)];
  }

  // Its content is made when it is first opened.
  fold(title, open, content) {
    const node = make("details", { open }, make("summary", {}, title));
    const fill = () => {
      if (node.children.length === 1) node.append(...content());
      this.show(this.solved);
    };
    if (open) fill();
    node.addEventListener("toggle", fill);
    return node;
  }

  list(described, key) {
    let count = 0;
    const item = () => {
      const prefix = `${key}.${++count}`;
      return this.fold(`number ${count}`, true, () => this.table(described.fields, `${prefix}.`));
    };
    const items = [];
    while (this.has(`${key}.${count + 1}`)) items.push(item());
    const add = make("button", { type: "button", click: () => add.before(item()) }, "Add one");
    return [...items, add];
  }

  field(described, key) {
    const value = this.fields[key] ?? "";
    const common = { id: `field-${key}`, name: key, input: () => this.set(key, input.value) };
    const choices = described.choices && [...new Set(["", ...described.choices, value])];
    const input = choices
      ? make("select", { ...common, class: "wide" }, choices.map((each) => make("option", { value: each }, words(each))))
      : make("input", { ...common, type: "text", class: !described.units && "wide", list: `hints-${described.name}` });
    input.value = value;
    const pin = make("button", { type: "button", title: "Hold this value", click: () => this.set(key, input.placeholder) }, "pin");
    const error = make("div", { class: "error", role: "alert" });
    this.inputs.set(key, { input, pin, error });
    const unit = described.units?.[this.fields.units ?? "metric"].replace("*", "·");
    const after = described.units && make("span", { class: "after" }, make("span", {}, unit), pin);
    return make("div", { class: "field" }, make("label", { for: input.id }, words(described.name)), input, after, error,
      make("small", {}, described.help));
  }

  set(key, value) {
    if (value.trim()) this.fields[key] = value;
    else delete this.fields[key];
    const input = this.inputs.get(key)?.input;
    if (input && input.value !== value) input.value = value;
    this.show(this.solved);
    this.changed();
  }

  show(solved) {
    this.solved = solved;
    for (const [key, { input, pin }] of this.inputs) {
      const text = solved[key] ?? "";
      if (input.options) input.options[0].textContent = words(text);
      else input.placeholder = text;
      input.classList.toggle("open", !input.value);
      input.classList.toggle("has-unit", /\d\s*[a-df-z"°]/i.test(input.value));
      pin.hidden = !text || Boolean(input.value);
    }
  }

  // Returns the problems that no field in view can show.
  showErrors(problems) {
    for (const { input, error } of this.inputs.values()) {
      input.removeAttribute("aria-invalid");
      error.textContent = "";
    }
    return problems.filter(({ key, message, suggestion }) => {
      const { input, error } = this.inputs.get(key) ?? {};
      if (!input?.checkVisibility()) return true;
      input.setAttribute("aria-invalid", "true");
      error.textContent = [message, suggestion].filter(Boolean).join("\n");
      return false;
    });
  }
}
