// A building: its verdict, its open questions, and a plan of each story. A column that is clicked shows its checks.
import { reasonForm } from "./checks.js";
import { button, h, labelled, select } from "./dom.js";
import { YES_OR_NO, keyAt } from "./fields.js";
import { answered } from "./panes.js";
import { slipList } from "./results.js";

const show = (app, changes) => app.show("building", "building", { ...app.pane.args, ...changes });

/** The column that was picked is of the building as it was. */
function again(app, changes) {
  app.picked = null;
  show(app, changes);
}

/** Resolves to whether the file took it. */
async function settle(app, place, value) {
  const isSaved = await app.run("settle", { file: app.pane.args.file, place, value });
  if (isSaved) again(app);
  return isSaved;
}

function openColumn(app, { story, column }) {
  const { file, design } = app.pane.args;
  app.run("from_building", { file, design, story, column });
}

function question(app, { id, title, reason, count, worst, can_accept }) {
  const example = button(`${worst.story}/${worst.column}`, () => openColumn(app, worst), { class: "place" });
  const accept = can_accept && reasonForm(app, `building ${id}`, (text) => settle(app, ["accept", id], text));
  const who = count > 1 ? ` ${count} columns, the worst being ` : " ";
  return h(
    "div.question",
    { key: id },
    h("p", {}, h("b", {}, `${title}.`), who, example, `: ${reason}`),
    h("div.actions", {}, accept),
  );
}

/** Each is written to the building's file when the user leaves it. */
function settings(app, { settings, cases }) {
  const valueAt = (place) => place.reduce((table, key) => table?.[key], settings);
  const list = (words, place, options) =>
    labelled(
      words,
      select(options, valueAt(place), (value) => settle(app, place, value)),
      { key: place.join("/") },
    );
  const text = (words, place, tag = "input", read = (typed) => typed.trim()) => {
    const initial = [valueAt(place) ?? []].flat().join("\n");
    const box = h(tag, {
      type: "text",
      key: initial,
      initial,
      onchange: async ({ target }) => {
        if (!(await settle(app, place, read(target.value)))) target.value = initial; // which the verdict is of
      },
    });
    return labelled(words, box, { key: place.join("/") });
  };
  const words = (place) => keyAt(app, place).words.map((word) => [word, word]);
  const MODEL = [undefined, "From the model"];
  const sway = (axis) => list(`About ${axis}`, [axis, "sway"], [MODEL, [false, "Braced"], [true, "Sway"]]);
  const ofCase = (name) => [
    list(`${name}: kind`, ["loads", name, "kind"], [MODEL, ...words(["loads", "kind"])]),
    list("Causes sway", ["loads", name, "sway"], [[undefined, "By its kind"], ...YES_OR_NO]),
    text("Sustained", ["loads", name, "sustained"]),
  ];
  const lines = (typed) =>
    typed
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  const accepted = Object.keys(settings.accept ?? {}).map((id) => text(`Accepted: ${id}`, ["accept", id]));
  return [
    h(
      "div.fields",
      {},
      list("Code", ["code"], words(["code"])),
      sway("x"),
      sway("y"),
      "sustained" in settings && text("Sustained share", ["sustained"]),
    ),
    h("div.fields", {}, text("Combinations, in place of the model's", ["combinations"], "textarea", lines), accepted),
    cases.map((name) => h("div.fields", { key: name }, ofCase(name))),
  ];
}

function stories(app, { stories, story, plan, columns }) {
  const chip = (words, each, onclick, isChosen) =>
    h(
      "button.chip",
      { type: "button", key: words, onclick, "data-kind": each.kind, "aria-pressed": String(isChosen) },
      h("bdi", {}, words),
      h("b", {}, each.ratio),
    );
  const clicked = ({ target }) => target.closest("g.column") && openColumn(app, target.closest("g.column").dataset);
  const isOpen = (each) => app.picked?.story === each.story && app.picked?.column === each.column;
  return h(
    "div.stories",
    {},
    h(
      "nav",
      { "aria-label": "Stories" },
      stories.map((each) =>
        chip(each.story || "All", each, () => show(app, { story: each.story }), each.story === story),
      ),
    ),
    h(
      "div",
      {},
      h("div.plan", { html: plan, onclick: clicked }),
      h(
        "div.actions",
        {},
        columns.map((each) => chip(each.column, each, () => openColumn(app, each), isOpen(each))),
      ),
    ),
  );
}

function notes(title, items, open = false) {
  return (
    items?.length > 0 &&
    h(
      "details",
      { key: title, open },
      h("summary", {}, title),
      h(
        "ul.slips",
        {},
        items.map((item) => h("li", {}, item)),
      ),
    )
  );
}

export function building(app) {
  const { file, design = false } = app.pane.args;
  return answered(app, (content) => {
    const designing = h("input", {
      type: "checkbox",
      checked: design,
      onchange: () => again(app, { design: !design }),
    });
    const renew = () => app.show("exports", "exports", {}, { renews: file });
    const actions = [
      h("label.inline", {}, designing, "Design the bars"),
      button("New exports…", renew),
      content.word && button("Spreadsheet", () => app.run("spreadsheet", { file, design })),
    ];
    const verdict = h(
      "p.standing",
      { "data-kind": content.kind },
      h("b", {}, content.word ?? "NO RESULT"),
      " ",
      content.detail,
    );
    return [
      h("div.actions.head", {}, h("h3", {}, content.title), actions),
      verdict,
      content.slips && slipList(app, content.slips),
      content.word && stories(app, content),
      content.questions?.map((each) => question(app, each)),
      notes("The bars that were designed", content.designed, true),
      notes("What the exports lack", content.needs, !content.word || content.kind === "open"),
      h("details.settings", { open: !content.word }, h("summary", {}, "Settings"), settings(app, content)),
      notes("What was read", content.found),
      notes("Warnings", content.warnings),
    ];
  });
}
