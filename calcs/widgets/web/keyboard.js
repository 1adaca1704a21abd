// Keys and the focus.
import { travel } from "./history.js";
import { aboutToPrint } from "./printing.js";
import { seen } from "./sample.js";

const ENTRIES = "input[data-place], select[data-place], textarea[data-place]";

function shortcut(app, event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return null;
  const key = event.key.toLowerCase();
  const isOwnText = event.target.matches("input:not([data-place]), textarea:not([data-place])");
  if (key === "z" && !isOwnText) return () => travel(app, !event.shiftKey);
  if (key === "y" && !isOwnText) return () => travel(app, false);
  if (key === "p" && app.job) return () => aboutToPrint(app);
  return null;
}

function pressed(app, event) {
  const action = shortcut(app, event);
  if (action) {
    event.preventDefault();
    action();
  } else if (event.key === "Escape") {
    if (app.menu || app.message || app.accepting) app.update({ menu: null, message: null, accepting: null });
    else app.show("entries");
  } else if (event.key === "Enter" && event.target.matches("input[data-place]") && !event.defaultPrevented) {
    const entries = [...app.root.querySelectorAll(ENTRIES)];
    const next = entries[entries.indexOf(event.target) + (event.shiftKey ? -1 : 1)];
    next?.focus();
    next?.select?.();
  }
  // JupyterLab takes plain keys as commands: "x" on a button would cut the cell. It may have Ctrl+S, to save its own.
  if (!isSave(event)) event.stopPropagation();
}

const isSave = (event) => (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "s";

export function listen(app) {
  const { root } = app;
  const on = (target, name, listener, capture = false) =>
    target.addEventListener(name, listener, { capture, signal: app.closing.signal });
  const isInFront = () => app.isPage || root.closest(".jp-NotebookPanel")?.contains(document.activeElement);

  on(root, "keydown", (event) => pressed(app, event));
  on(
    document,
    "keydown",
    (event) => {
      if (app.isPage && !root.contains(event.target)) pressed(app, event);
      if (!isSave(event) || !event.isTrusted || !app.job || !(isInFront() || root.contains(event.target))) return;
      if (!root.closest(".jp-NotebookPanel")) event.preventDefault();
      app.run("save");
    },
    true,
  );

  on(root, "focusin", ({ target }) => {
    if (!target.matches("input[type=text], textarea")) target.dataset.lmSuppressShortcuts = "true";
    if (target.matches("input[type=text]")) target.select();
    app.store.typing = null;
    const keys = target.dataset.place?.split("/") ?? [];
    keys.forEach((_, at) => app.visited?.add(keys.slice(0, at + 1).join("/"))); // so it stays in view when emptied
  });
  on(root, "focusout", ({ target }) => {
    if (target.dataset.place && seen(app.store.entries, target.dataset.place.split("/"))) setTimeout(() => app.draw());
  });
  on(root, "click", ({ target }) => {
    if (app.menu && target.isConnected && !target.closest(".menu")) app.update({ menu: null });
  });

  // The files may have been edited elsewhere since the user left: in another window, or in another tab of JupyterLab.
  const returned = () => {
    if (app.pane.name === "building") app.pane.asked = null;
    if (app.job) app.update({ asked: null, isListed: false });
  };
  on(window, "focus", returned);
  on(root, "pointerenter", returned);
  on(window, "beforeunload", (event) => app.job && app.isStale && event.preventDefault());
}
