// The browser's half of storage.py.
//
// A record is one project: { id, stamp, time, title, example, saved, text }. localStorage has one
// for each piece of work and outlasts the tab. sessionStorage has this tab's own, for a reload.
const SHARED = "corewise work ";
const OWN = "corewise tab";

let held; // this tab's record; null after "Start afresh"
let line; // the line of work on the server that `held` belongs to
let obeyed; // the last order that was carried out
let trouble = "";
let send;

const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

function attempt(action) {
  try {
    return action();
  } catch (error) {
    const full = error.name === "QuotaExceededError";
    trouble = full ? "full" : "blocked";
  }
}

function parsed(json, id) {
  try {
    const record = JSON.parse(json);
    if (typeof record.text === "string" && typeof record.time === "number") return record;
  } catch {}
  return { id, time: 0, title: "Damaged work", text: "" };
}

/** Newest first. An example that somebody has tried things on comes after all own work. */
function stored() {
  const records = attempt(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith(SHARED))
      .map((key) => ({ ...parsed(localStorage.getItem(key)), id: key.slice(SHARED.length) })),
  );
  return (records ?? []).sort((a, b) => !!a.example - !!b.example || b.time - a.time);
}

const sharedCopy = () => attempt(() => localStorage.getItem(SHARED + held.id));
const remember = () => attempt(() => sessionStorage.setItem(OWN, JSON.stringify(held)));

/** Store `held`, with these changes. A place that another tab has written to is left to that tab. */
function keep(changes) {
  if (!held?.text && !changes) return;
  const copy = sharedCopy();
  const mine = copy && parsed(copy).stamp === held.stamp;
  if (mine && !changes) return;
  held = { ...held, ...changes, id: copy && !mine ? newId() : held.id };
  trouble = "";
  attempt(() => localStorage.setItem(SHARED + held.id, JSON.stringify(held)));
  // Without room here, an older copy must not come back at the next reload.
  attempt(() => sessionStorage.removeItem(OWN));
  remember();
}

function drop(id) {
  attempt(() => localStorage.removeItem(SHARED + id));
  if (id === held?.id) held = null;
  remember();
}

function firstRecord() {
  const own = attempt(() => sessionStorage.getItem(OWN));
  if (own === "null") return null;
  const record = own ? parsed(own, newId()) : undefined;
  return record?.text ? record : (stored()[0] ?? record);
}

/** What the server needs to know: any trouble, and the work that this tab does not show. */
function news(shownLine) {
  const seen = new Set(held && line === shownLine ? [held.text] : []);
  const others = [...(held?.text ? [held] : []), ...stored()]
    .filter(({ text }) => !text || (!seen.has(text) && seen.add(text)))
    .map(({ id, title, time, example }) => ({
      id,
      title: String(title),
      example: !!example,
      when: time ? new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }) : "",
    }));
  return JSON.stringify({ trouble, others });
}

function obey({ kind, id, token }) {
  if (kind === "drop") return drop(id ?? held?.id);
  if (id) {
    keep();
    if (id !== held?.id) held = stored().find((record) => record.id === id) ?? null;
    remember();
  } else if (held === undefined) {
    held = firstRecord();
    if (held) remember();
  }
  line = token;
  keep();
  send("record", { token, record: held ?? null, news: news(token) });
}

addEventListener("storage", () => keep());

// Streamlit does not run again after a lost connection, and a new session would drop the first edit.
const app = document.querySelector("[data-test-connection-state]");
new MutationObserver(() => {
  if (app.dataset.testConnectionState === "CONNECTED") send?.("missed", newId());
}).observe(app, { attributeFilter: ["data-test-connection-state"] });

export default function ({ data, setTriggerValue }) {
  send = setTriggerValue;
  if (data.order && data.order.token !== obeyed) {
    obeyed = data.order.token;
    obey(data.order);
  }
  if (data.order?.kind === "open") return;
  if (data.stamp && data.stamp !== held?.stamp) {
    if (!data.record) return send("missed", newId());
    if (!held || line !== data.line) held = { id: newId() };
    line = data.line;
    keep({ ...data.record, stamp: data.stamp, time: Date.now() });
  }
  const now = news(data.line);
  if (now !== data.news) send("news", now);
}
