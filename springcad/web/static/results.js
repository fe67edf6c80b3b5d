// The numbers beside the model.
import { byId, make, words } from "./dom.js";

const STATUS = { ok: "All checks pass", warn: "Passes, with warnings", fail: "A check fails" };
const MARKS = { fail: "Fail", warn: "Warn", pass: "OK" };

export function showResults(view, choose) {
  const rank = (check) => Object.keys(MARKS).indexOf(check[0]);
  const checks = [...view.checks].sort((a, b) => rank(a) - rank(b)).map(([status, name, message]) =>
    make("tr", {}, make("td", { class: status }, MARKS[status]), make("td", { class: "wraps" }, words(name)), make("td", { class: "wraps" }, message)));
  const use = (number) => make("button", { click: () => choose(view.alternatives[number].fields) }, "Use");
  const { "Working points": points, ...lists } = view.tables;
  byId("results").replaceChildren(make("div", {},
    make("p", { class: `status ${view.status}` }, STATUS[view.status]),
    make("dl", {}, Object.entries(view.headline).flatMap(([name, text]) =>
      [make("dt", {}, words(name)), make("dd", { "data-key": name }, text.replace("*", "·"))])),
    view.curve && chart(view.curve),
    table("Working points", points),
    make("h2", {}, "Checks"), make("table", { id: "checks" }, checks),
    table("Runners-up", view.alternatives.map((each) => each.shown), use),
    Object.entries(lists).map(([title, rows]) => table(title, rows)),
    view.notes.map((note) => make("p", {}, note))));
}

function table(title, rows, action) {
  if (!rows.length) return null;
  const names = [...new Set(rows.flatMap(Object.keys))];
  const cells = (row) => names.map((name) => make("td", {}, (row[name] ?? "").replaceAll("_", " ").replace("*", "·")));
  return make("div", { class: "scrolls" }, make("h2", {}, title), make("table", {},
    make("tr", {}, action && make("th"), names.map((name) => make("th", {}, words(name)))),
    rows.map((row, number) => make("tr", {}, action && make("td", {}, action(number)), cells(row)))));
}

function ticks(most) {
  const power = 10 ** Math.floor(Math.log10(most / 5));
  const step = power * [1, 2, 5, 10].find((each) => most / (each * power) <= 6);
  return Array.from({ length: Math.ceil(most / step - 1e-9) + 1 }, (_, k) => Number((k * step).toPrecision(6)));
}

function chart({ labels, line, points }) {
  const all = [...line, ...points.map((point) => point.slice(1))];
  const [across, up] = [0, 1].map((axis) => ticks(Math.max(...all.map((point) => point[axis])) || 1));
  const x = (value) => 48 + (312 * value) / across.at(-1);
  const y = (value) => 180 - (156 * value) / up.at(-1);
  const text = (px, py, anchor, content) => make("text", { x: px, y: py, "text-anchor": anchor }, content);
  return make("svg", { viewBox: "0 0 378 214", role: "img", "aria-label": `${labels[1]} against ${labels[0]}` },
    across.flatMap((v) => [make("line", { class: "grid", x1: x(v), x2: x(v), y1: 24, y2: 180 }), text(x(v), 194, "middle", v)]),
    up.flatMap((v) => [make("line", { class: "grid", x1: 48, x2: 360, y1: y(v), y2: y(v) }), text(43, y(v) + 4, "end", v)]),
    text(360, 210, "end", labels[0]), text(4, 12, "start", labels[1].replace("*", "·")),
    make("polyline", { points: line.map(([a, b]) => `${x(a)},${y(b)}`).join(" ") }),
    points.filter(([, a]) => a > 0).flatMap(([name, a, b], number) => [
      make("circle", { cx: x(a), cy: y(b), r: 4 }),
      number % 2 && x(a) < 305 ? text(x(a) + 7, y(b) + 13, "start", words(name)) : text(x(a) - 7, y(b) - 5, "end", words(name)),
    ]));
}
