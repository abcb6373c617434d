// The browser's half of downloads.py. A click on a download button is held back until the server
// has drawn the page for all that was typed, and is then repeated.
//
// Streamlit's attributes are private, and any version may drop them. So none is needed: without the
// button's, the click is not held back, and without the two on the app's state, the waits are timed.
const BUTTON = '[data-testid="stDownloadButton"] button';
const KEY_PREFIX = "st-key-";
// Times in milliseconds. Streamlit's grid waits 150 before it sends an edit.
const WAIT_FOR_EDITS = 250;
const WAIT_FOR_ANSWER = 30_000;
const WAIT_FOR_BUTTON = 30_000;
const ASSUMED_RUN_TIME = 1000;

const waitingKeys = new Set();
let queue = Promise.resolve();
let send, answeredToken;
let buttonUnderPointer;
let isRepeatingClick = false;

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const appState = (name) => document.querySelector(`[${name}]`)?.getAttribute(name) ?? "";
const scriptState = () => appState("data-test-script-state");
const isRunning = () => ["running", "rerunRequested"].includes(scriptState());
const isOffline = () => /DISCONNECTED|PINGING|CONNECTING/.test(appState("data-test-connection-state"));

/** Return the key that the page's script gave to this button, if it gave one. */
function keyOf(button) {
  const classes = button.closest('[data-testid="stElementContainer"]')?.classList ?? [];
  return [...classes].find((name) => name.startsWith(KEY_PREFIX))?.slice(KEY_PREFIX.length);
}

async function waitUntil(condition, longest = Infinity) {
  const end = Date.now() + longest;
  while (!condition() && !isOffline() && Date.now() < end) await pause(30);
}

async function downloadAfterNextRun(key) {
  // Leaving a box sends what was typed into it.
  if (document.activeElement?.matches("input, textarea")) document.activeElement.blur();
  await pause(WAIT_FOR_EDITS);
  const token = `${Date.now()}`;
  send("pressed", { key, token });
  await waitUntil(() => answeredToken === token, WAIT_FOR_ANSWER);
  if (isRunning() || scriptState() === "notRunning") await waitUntil(() => !isRunning());
  else await pause(ASSUMED_RUN_TIME);
  // A button that the run has just brought back may be drawn a little later.
  const button = () => document.querySelector(`.${CSS.escape(KEY_PREFIX + key)} ${BUTTON}:enabled`);
  await waitUntil(button, WAIT_FOR_BUTTON);
  if (isOffline()) return;
  isRepeatingClick = true;
  button()?.click();
  isRepeatingClick = false;
}

function enqueue(key) {
  if (waitingKeys.has(key)) return;
  waitingKeys.add(key);
  document.body.classList.add("cw-downloading");
  queue = queue
    .then(() => downloadAfterNextRun(key))
    .finally(() => {
      waitingKeys.delete(key);
      document.body.classList.toggle("cw-downloading", waitingKeys.size > 0);
    });
}

const listen = (type, listener) => document.addEventListener(type, listener, true);

// Pressing leaves the box that was typed in, so the button may move or go before it is released.
listen("pointerdown", (event) => {
  const button = event.button === 0 && event.target.closest?.(`${BUTTON}:enabled`);
  const key = button && keyOf(button);
  buttonUnderPointer = key ? { key, box: button.getBoundingClientRect() } : null;
});
listen("pointerup", ({ clientX: x, clientY: y }) => {
  if (!buttonUnderPointer) return;
  const { key, box } = buttonUnderPointer;
  if (x >= box.left && x <= box.right && y >= box.top && y <= box.bottom) enqueue(key);
  buttonUnderPointer = null;
});
listen("click", (event) => {
  const button = event.target.closest?.(BUTTON);
  const key = button && keyOf(button);
  if (!key || isRepeatingClick) return;
  event.stopPropagation();
  enqueue(key);
});

// Streamlit fetches each file that it hands to the browser, which shows that the file arrived.
// The project is the only file in JSON.
new PerformanceObserver((entries) => {
  for (const { name, responseStatus, responseStart } of entries.getEntries()) {
    const hasArrived = responseStatus === undefined ? responseStart > 0 : responseStatus === 200;
    if (hasArrived && /\/media\/.*\.json$/.test(name)) send?.("saved", name);
  }
}).observe({ type: "resource" });

export default function ({ data, setTriggerValue }) {
  send = setTriggerValue;
  answeredToken = data.answeredToken;
}
