// The table of loads, and their combinations. The table always ends with a blank row to type in.
import { h, select, unlessSame } from "./dom.js";
import {
  control,
  field,
  group,
  isInUse,
  keyAt,
  lines,
  marks,
  others,
  part,
  reason,
  removeButton,
  textBox,
  unitOf,
} from "./fields.js";
import { seen } from "./sample.js";
import { LINKS, idOf, isBlank } from "./store.js";

const ALWAYS = ["P", "Mx", "My"];
const COMBINATIONS = ["combinations"];
const [WRITTEN, FACTORED] = ["Written out", "Factored: each row as it stands"];
const MOST_ROWS = 500;
const SIGNS = "Compression is +. Like signs: single curvature.";

function needsStoryLoad({ store }) {
  const sways = (axis) => store.get([axis, "sway"]) === true || !isBlank(store.get([axis, "story", "shear"]));
  return ["x", "y"].some((axis) => sways(axis) && isBlank(store.get([axis, "story", "P_ratio"])));
}

/** Each has the keys that lead to it from a row, and its heading. */
function columns(app) {
  const rows = app.store.entries.loads;
  const isShown = (name) =>
    ALWAYS.includes(name) ||
    app.unfolded.has("loads") ||
    (name === "story_P" && needsStoryLoad(app)) ||
    [...rows, {}].some((_, at) => isInUse(app, ["loads", at, name]));
  const of = ([name, key]) =>
    key.form === "pair"
      ? ["top", "bottom"].map((end, at) => ({ keys: [name, at], heading: `${key.label} ${end}`, key }))
      : [{ keys: [name], heading: key.label, key }];
  const shown = Object.entries(keyAt(app, ["loads"]).keys).filter(([name, key]) => !key.keys && isShown(name));
  return [
    { keys: ["name"], heading: app.links.factored ? "Combination" : "Case", key: { form: "text" } },
    ...shown.flatMap(of),
  ];
}

/** Cells with no headings go in from the one that has the focus. Python reads a block that has headings. */
function paste(app, event, row, cells) {
  const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const block = text.split(/\r\n|\r|\n/).map((line) => line.split("\t"));
  const isWord = (cell) => /^\s*[a-z]/i.test(cell);
  const width = Math.max(...block.slice(0, MOST_ROWS).map((line) => line.length));
  if (
    block.length > 1 &&
    block.slice(0, 3).some((line) => line.filter(isWord).length > 1 && !line.some((cell) => /^\s*-?[\d.]/.test(cell)))
  ) {
    return app.run("paste", { text });
  }
  const refuse = (reason) => app.refuse(`Nothing was pasted: ${reason}`);
  if (block.length > MOST_ROWS) return refuse(`${block.length} rows are more than the limit of ${MOST_ROWS}.`);
  if (width > cells.length) {
    return refuse(
      `there are ${width} columns, and room for ${cells.length}. Paste further to the left, or copy the headings too.`,
    );
  }
  app.store.change("the paste", ["loads", row, ...cells[0].keys], () => {
    block.forEach((line, down) =>
      line.forEach((cell, across) => {
        const place = ["loads", row + down, ...cells[across].keys];
        const flag =
          cells[across].key.form === "flag"
            ? { yes: true, true: true, no: false, false: false }[cell.trim().toLowerCase()]
            : undefined;
        app.store.put(place, flag ?? (cell.trim() || (typeof place.at(-1) === "number" ? "" : undefined)));
        seen(app.store.entries, place);
      }),
    );
  });
  const headings = cells
    .slice(0, width)
    .map((cell) => cell.heading)
    .join(", ");
  app.say(`Pasted into ${headings}. Check the units and the signs.`);
}

/** The arrows go up and down. Enter goes to the start of the next row. */
function move(event) {
  const row = event.target.closest("tr");
  const other = { Enter: row.nextSibling, ArrowDown: row.nextSibling, ArrowUp: row.previousSibling }[event.key];
  if (!other || event.shiftKey) return;
  event.preventDefault();
  other.cells[event.key === "Enter" ? 0 : event.target.closest("td").cellIndex].firstChild.focus();
}

function row(app, at, cells, isLast) {
  const cell = ({ keys, heading, key }, across) => {
    const [place, name] = [["loads", at, ...keys], `${heading}, row ${at + 1}`];
    const props = { onkeydown: move, onpaste: (event) => paste(app, event, at, cells.slice(across)) };
    if (!across && app.slipsOf(["loads", at]).length) props["aria-invalid"] = "true";
    if (!across && isLast) props.placeholder = "Type or paste";
    if (!isBlank(app.store.get(["loads", at, "at_stations", keys[0]]))) props.placeholder = "below";
    const isChoice = key.form === "flag" || key.form === "choice";
    return h(
      "td",
      { key: idOf(keys) },
      isChoice ? control(app, place, name, "by name") : textBox(app, place, name, props),
      reason(app, place),
    );
  };
  const remove = () => h("td.end", {}, !isLast && removeButton(app, `row ${at + 1}`, ["loads", at]));
  const facts = [app.store.entries.loads[at], cells.map((each) => each.heading), app.slipsAt(["loads", at]), isLast];
  return unlessSame(facts, "tr", { key: at }, () => [...cells.map(cell), remove()]);
}

function table(app) {
  const [rows, cells] = [app.store.entries.loads, columns(app)];
  const count = rows.length + (rows.length && isBlank(rows.at(-1)) ? 0 : 1);
  const head = cells.map(({ heading, key }) =>
    h("th", { key: heading, title: key.help }, heading, h("span.unit", {}, ` ${unitOf(app, key)}`)),
  );
  const body = Array.from({ length: count }, (_, at) => row(app, at, cells, at === count - 1));
  const grid = h(
    "table",
    { "data-factored": app.links.factored },
    h("thead", {}, h("tr", {}, head, h("th.end"))),
    h("tbody", {}, body),
  );
  return h("div.grid", { "data-large": count > 9 || cells.length > 7 }, grid);
}

/** The named set that gives the combinations, if one does. */
export function setOf(app) {
  const value = app.store.get(COMBINATIONS);
  return value?.length === 1 && app.schema.sets.find((name) => name.toLowerCase() === String(value[0]).toLowerCase());
}

const wayOf = (app) => (app.links.factored ? FACTORED : setOf(app) || WRITTEN);

function combinations(app) {
  const old = wayOf(app);
  const choose = (way) =>
    app.store.change("Combinations", COMBINATIONS, () => {
      app.store.swap(COMBINATIONS, old, way, way === WRITTEN ? (app.result?.combinations ?? []) : [way]);
      app.store.put([LINKS, "factored"], way === FACTORED);
    });
  const options = [...app.schema.sets, WRITTEN, FACTORED].map((way) => [way, way]);
  const props = old === WRITTEN ? { "aria-label": "Combinations" } : marks(app, COMBINATIONS, "Combinations");
  return select(options, old, choose, props);
}

/** What does not fit in a cell, such as a case's diagrams at stations. */
function beyondCells(app) {
  const keys = Object.entries(keyAt(app, ["loads"]).keys);
  const inCells = keys.filter(([, key]) => !key.keys).map(([name]) => name);
  const all = app.unfolded.has("loads") && isInUse(app, ["stations"]);
  const one = (row, at) => group(["loads", at], String(row.name ?? ""), others(app, ["loads", at], inCells, all));
  const stations = (app.unfolded.has("loads") || isInUse(app, ["stations"])) && field(app, ["stations"]);
  return h("div.fields.stations", {}, stations, app.store.entries.loads.map(one));
}

export function loads(app) {
  const written = lines(app, COMBINATIONS, "One to a line", "1.2D + 1.6L\n0.9D +/- 1.0W");
  const label = "Combinations, one to a line. With ± or +/-, a line makes two";
  const list =
    wayOf(app) === WRITTEN && h("div.fields", {}, field(app, COMBINATIONS, { label, body: written, size: "full" }));
  return part(
    app,
    "loads",
    "Loads",
    [combinations(app), h("span.hint", {}, SIGNS)],
    table(app),
    beyondCells(app),
    list,
  );
}
