// What the form does with Python's answers.
import { typedAt } from "./links.js";
import { markSample } from "./sample.js";
import { idOf } from "./store.js";

/** Keystrokes that Python never acknowledged outlive a reload, or a restart of the kernel. */
export function keepUnanswered(app, text) {
  try {
    if (app.job) sessionStorage[text ? "setItem" : "removeItem"](`calcs ${app.job.home}`, text);
  } catch {} // the browser's storage may be full or turned off
}

function unanswered(app) {
  try {
    return app.job && JSON.parse(sessionStorage.getItem(`calcs ${app.job.home}`));
  } catch {
    return null;
  }
}

function open(app, reply, { action, args }) {
  const kept = action === "start" && unanswered(app);
  if (kept) reply.say = "Restored the changes that were not saved.";
  const { entries, origin, combination = null, sample } = kept || reply.column;
  app.store.load(entries);
  const axis = (!entries.x || entries.x.skip) && app.links.y === "own" ? "y" : "x";
  if (sample) markSample(entries);
  Object.assign(app, { origin, combination, axis, message: null, menu: null, accepting: null, isTyping: false });
  Object.assign(app, { result: null, soFar: null, figures: {}, status: {}, slips: [], latestSlips: [] });
  app.slipsUnder = new Map();
  Object.assign(app, { unfolded: new Set(), visited: new Set(), picked: action === "from_building" ? args : null });
  app.link.queue = []; // those requests were about the column before
  if (!app.picked) app.pane = { name: "entries" };
}

function replace(app, entries, { action }) {
  const [what, place] = action === "paste" ? ["the paste", ["loads"]] : ["the change of units", ["units"]];
  app.store.change(what, place, () => (app.store.entries = entries));
}

/** Where y follows x, each slip of x comes twice. */
function whereTyped(app, slips) {
  const placed = slips.map((slip) => ({ ...slip, place: typedAt(slip.place, app.links) }));
  const words = (slip) => idOf(slip.place) + slip.message.replace(/\b[xy]\b/g, "");
  const told = new Set();
  return placed.filter((slip) => !told.has(words(slip)) && told.add(words(slip)));
}

function calculated(app, reply, { stamp }) {
  if (reply.refused) reply = { result: null, slips: reply.refused, figures: {} };
  if (reply.status) app.status = reply.status;
  if (reply.figures) [app.figures, app.drawn] = [reply.figures, stamp];
  if (reply.so_far) app.soFar = reply.so_far;
  if (!reply.slips) return;
  [app.result, app.answered, app.latestSlips] = [reply.result, stamp, whereTyped(app, reply.slips)];
  app.showSlips();
  if (!app.isStale) keepUnanswered(app, null);
}

function listed(app, { rows, notebooks }) {
  Object.assign(app, { rows, notebooks });
  if (rows.some((row) => row.kind === "waiting")) app.isListed = false;
  if (app.first && app.first !== app.origin.file) app.openFile(app.first);
  app.first = null;
}

function imported(app, { file, is_building }) {
  Object.assign(app, { isListed: false, picked: null });
  if (is_building) app.show("building", "building", { file });
  else app.run("open", { file });
}

export function take(app, reply, request) {
  if (request.action === "calculate") return calculated(app, reply, request);
  if (reply.schema) Object.assign(app, { schema: reply.schema, job: reply.job, first: reply.first });
  if (reply.column) open(app, reply, request);
  if (reply.change) replace(app, reply.change, request);
  if (reply.origin) Object.assign(app, { origin: reply.origin, isListed: false });
  if (reply.origin || reply.file) app.asked = null; // what is saved or printed shows in the status
  if (reply.rows) listed(app, reply);
  if (reply.imported) imported(app, reply.imported);
  if (request.action === "building" && reply.pane && reply.pane.version !== app.version) {
    Object.assign(app, { version: reply.pane.version, picked: null }); // it is of the building as it was
  }
  if (request.pane) {
    Object.assign(request.pane, { working: reply.progress && reply, refused: reply.refused });
    if (!reply.progress) Object.assign(request.pane, { content: reply.pane, answered: request.stamp });
  } else if (reply.say || reply.ask || reply.refused || reply.progress) {
    app.message = { ...reply, request };
  }
}
