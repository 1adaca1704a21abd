// The whole form: the job, the entries and the results.
import { building } from "./building.js";
import { design } from "./design.js";
import { button, h } from "./dom.js";
import { exports } from "./exports.js";
import { choice, field, foldButton, keyAt, others } from "./fields.js";
import { frame } from "./frame.js";
import { job } from "./job.js";
import { linksIn } from "./links.js";
import { loads, setOf } from "./loads.js";
import { message } from "./message.js";
import { plot, steps } from "./panes.js";
import { results } from "./results.js";
import { countUnseen } from "./sample.js";
import { section } from "./section.js";
import { LINKS } from "./store.js";
import { toolbar } from "./toolbar.js";

const PLACED = ["title", "code", "units", "combinations", "materials", "section", "loads", "stations", "x", "y"];

function startBlank({ store }) {
  const { title, code, units, combinations } = store.entries;
  const blank = { title, code, units, combinations, loads: [] };
  store.change("starting blank", ["section"], () => (store.entries = { ...blank, [LINKS]: linksIn(blank) }));
}

/** A set of combinations that belongs to the other standard gives way to this one's. */
function changeCode(app, code) {
  const { store, schema } = app;
  const [old, usual] = [setOf(app), schema.permitted[code]?.set];
  const isForeign = old && usual && old.split(" ")[0] !== usual.split(" ")[0];
  store.change("Code", ["code"], () => {
    store.put(["code"], code);
    if (isForeign) store.put(["combinations"], [usual]);
  });
  if (isForeign) app.say(`The combinations are now those of ${usual}, in place of ${old}. Check that the loads suit them.`);
}

function heading(app) {
  const units = choice(
    app,
    ["units"],
    "Units",
    [
      ["US", "US"],
      ["SI", "SI"],
    ],
    (units) => app.run("convert", { units }),
  );
  const code = choice(
    app,
    ["code"],
    "Code",
    keyAt(app, ["code"]).words.map((word) => [word, word]),
    (code) => changeCode(app, code),
  );
  const count = countUnseen(app.store.entries);
  const sample =
    count > 0 &&
    h(
      "span.sample",
      {},
      h("span", {}, `${count} marked ${count > 1 ? "values are" : "value is"} still the sample's.`),
      button("Start blank", () => startBlank(app), { tabindex: -1 }),
    );
  const fields = [
    field(app, ["title"], { size: "medium" }),
    field(app, ["code"], { body: code }),
    field(app, ["units"], { body: units }),
  ];
  return h("div.fields.heading", {}, fields, sample);
}

/** The title block, the options, and any other table of a column. */
function folds(app) {
  const names = Object.keys(app.schema.keys).filter((name) => !PLACED.includes(name));
  const tables = names.filter((name) => app.schema.keys[name].form !== "map");
  const only = (name) => Object.keys(app.schema.keys).filter((other) => other !== name);
  const buttons = h(
    "div.actions",
    {},
    tables.map((name) => foldButton(app, name, app.schema.keys[name].label)),
  );
  return h(
    "section.part",
    { key: "folds" },
    buttons,
    h(
      "div.fields",
      {},
      names.map((name) => others(app, [], only(name), app.unfolded.has(name))),
    ),
  );
}

const entries = (app) => [heading(app), section(app), loads(app), frame(app), folds(app)];
const PANES = { entries, steps, design, plot, exports, building };

export function workbook(app) {
  if (app.isPage) document.title = `${app.store.entries.title || "Column"} · ${app.job.name}`;
  const pane = h("main.pane", { key: app.pane.name, "data-pane": app.pane.name }, PANES[app.pane.name](app));
  return [h("div.workbook", {}, job(app), h("div.work", {}, toolbar(app), pane, message(app)), results(app))];
}
