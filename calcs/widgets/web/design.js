// The limits of a design, and the cages that meet them. A click enters one.
import { button, h } from "./dom.js";
import { others } from "./fields.js";
import { answered } from "./panes.js";
import { seen } from "./sample.js";

const ROLES = { recommended: "Recommended", least: "Least steel" };

function isEntered({ store }, { section }) {
  const text = (value) =>
    value && typeof value === "object" ? Object.values(value).map(text).sort().join() : String(value ?? "");
  return Object.entries(section).every(([key, value]) => text(store.get(["section", key])) === text(value));
}

function enter(app, { name, section, doubts }) {
  const { store, pane } = app;
  store.change(`the design ${name}`, ["section", "bars"], () => {
    for (const [key, value] of Object.entries(section)) {
      store.put(["section", key], structuredClone(value) ?? undefined);
      seen(store.entries, ["section", key]);
    }
    for (const [id, question] of Object.entries(doubts)) store.put(["doubts", id], question);
  });
  pane.asked = pane.answered = app.stamp; // the list stays, so that another can be tried
  app.say(`Entered ${name}. Undo restores the earlier bars.`);
}

function table(app, { choices, units }) {
  const isOld = app.pane.answered !== app.stamp;
  const headings = ["", "Bars", `As, ${units.area}`, "ρ", "Strength", "Ties", `Steel, ${units.weight}`];
  const row = (choice) => {
    const name = h("button.place", { type: "button", disabled: isOld }, choice.name);
    const figures = [choice.As, `${(100 * choice.rho).toFixed(2)}%`, choice.ratio?.toFixed(3)];
    const cells = [ROLES[choice.role], name, ...figures, choice.ties, choice.weight?.toFixed(1)];
    const props = { "aria-selected": String(isEntered(app, choice)), onclick: () => isOld || enter(app, choice) };
    return h(
      "tr",
      props,
      cells.map((cell) => h("td", {}, cell)),
    );
  };
  return h(
    "table.choices",
    {},
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        headings.map((words) => h("th", {}, words)),
      ),
    ),
    h("tbody", {}, choices.map(row)),
  );
}

export function design(app) {
  const limits = h("section.limits", {}, h("h3", {}, "Limits"), h("div.fields", {}, others(app, ["design"], [], true)));
  const larger = button("Find a larger section that passes", () => app.show("design", "design", { step_up: true }));
  const heading = ({ open }) =>
    open.length ? `These pass as read, but this stays open: ${open.join("; ")}` : "These pass every check";
  const offers = answered(app, (content) => [
    content.choices.length > 0 && [h("h3", {}, `${heading(content)}. Click one to enter it`), table(app, content)],
    content.notes.map((note) => h("p", {}, note)),
    !content.choices.length && !app.pane.args.step_up && h("div.actions", {}, larger),
  ]);
  return [limits, offers];
}
