// The browser's half of storage.py.
//
// A record is one project: { id, stamp, time, title, example, saved, text }. localStorage has one
// for each piece of work and outlasts the tab. sessionStorage has this tab's own, for a reload.
const SHARED_PREFIX = "corewise work ";
const TAB_KEY = "corewise tab";

let tabRecord; // undefined before the first look at the storage; null after "Start afresh"
let workToken; // the server's name for the work in `tabRecord`
let lastCommandToken;
let trouble = "";
let send;

const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Use the storage. If the browser refuses, note why and return undefined. */
function attempt(action) {
  try {
    return action();
  } catch (error) {
    trouble = error.name === "QuotaExceededError" ? "full" : "blocked";
  }
}

/** Return the record in this JSON, or one without text if it is damaged. */
function parseRecord(json, id) {
  try {
    const record = JSON.parse(json);
    if (typeof record.text === "string" && typeof record.time === "number") return record;
  } catch {}
  return { id, time: 0, title: "Damaged work", text: "" };
}

/** Return all stored records, the newest first. Changed examples come after all own work. */
function storedRecords() {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys
    .filter((key) => key.startsWith(SHARED_PREFIX))
    .map((key) => ({ ...parseRecord(localStorage.getItem(key)), id: key.slice(SHARED_PREFIX.length) }))
    .sort((a, b) => !!a.example - !!b.example || b.time - a.time);
}

const storeForReload = () => attempt(() => sessionStorage.setItem(TAB_KEY, JSON.stringify(tabRecord)));

/** Store the tab's record with these changes. If another tab has taken over its id, get a new one. */
function store(changes) {
  if (!tabRecord?.text && !changes) return;
  const sharedCopy = attempt(() => localStorage.getItem(SHARED_PREFIX + tabRecord.id));
  const isOwnCopy = sharedCopy && parseRecord(sharedCopy).stamp === tabRecord.stamp;
  if (isOwnCopy && !changes) return;
  const id = sharedCopy && !isOwnCopy ? newId() : tabRecord.id;
  tabRecord = { ...tabRecord, ...changes, id };
  trouble = "";
  attempt(() => localStorage.setItem(SHARED_PREFIX + id, JSON.stringify(tabRecord)));
  // Without room here, an older copy must not come back at the next reload.
  attempt(() => sessionStorage.removeItem(TAB_KEY));
  storeForReload();
}

function deleteRecord(id) {
  attempt(() => localStorage.removeItem(SHARED_PREFIX + id));
  if (id === tabRecord?.id) tabRecord = null;
  storeForReload();
}

/** Return what a tab starts with: its own record after a reload, or else the latest work. */
function firstRecord() {
  const json = attempt(() => sessionStorage.getItem(TAB_KEY));
  if (json === "null") return null;
  const own = json ? parseRecord(json, newId()) : undefined;
  if (own?.text) return own;
  return storedRecords()[0] ?? own;
}

const formatTime = (time) =>
  time ? new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }) : "";

/** Return, as JSON, any trouble and the stored work other than that which the page shows. */
function statusReport(shownWorkToken) {
  const seenTexts = new Set();
  if (tabRecord && workToken === shownWorkToken) seenTexts.add(tabRecord.text);
  const records = storedRecords();
  if (tabRecord?.text) records.unshift(tabRecord);
  const others = [];
  for (const { id, title, time, example, text } of records) {
    if (text && seenTexts.has(text)) continue;
    seenTexts.add(text);
    others.push({ id, title: String(title), example: !!example, when: formatTime(time) });
  }
  return JSON.stringify({ trouble, others });
}

/** Make this record the tab's own, and send it to the server. Without an id, keep the tab's own. */
function openRecord(id, token) {
  if (id) {
    store();
    if (id !== tabRecord?.id) tabRecord = storedRecords().find((record) => record.id === id) ?? null;
    storeForReload();
  } else if (tabRecord === undefined) {
    tabRecord = firstRecord();
    if (tabRecord) storeForReload();
  }
  workToken = token;
  store();
  send("record", { token, record: tabRecord ?? null, status: statusReport(token) });
}

// Another tab may have overwritten or deleted the copy of this tab's work.
addEventListener("storage", () => store());

// Streamlit does not run again after a lost connection, and a new session would drop the first edit.
// The attribute is private to Streamlit. Without it, the work comes back at that first edit instead.
new MutationObserver((changes) => {
  const isConnected = changes.at(-1).target.dataset.testConnectionState === "CONNECTED";
  if (isConnected) send?.("resend", newId());
}).observe(document.body, { subtree: true, attributeFilter: ["data-test-connection-state"] });

export default function ({ data, setTriggerValue }) {
  send = setTriggerValue;
  const command = data.command;
  if (command && command.token !== lastCommandToken) {
    lastCommandToken = command.token;
    if (command.kind === "open") openRecord(command.id, command.token);
    else deleteRecord(command.id ?? tabRecord?.id);
  }
  if (command?.kind === "open") return;
  if (data.stamp && data.stamp !== tabRecord?.stamp) {
    if (!data.record) return send("resend", newId());
    if (!tabRecord || workToken !== data.work) tabRecord = { id: newId() };
    workToken = data.work;
    store({ ...data.record, stamp: data.stamp, time: Date.now() });
  }
  const status = statusReport(data.work);
  if (status !== data.status) send("status", status);
}
