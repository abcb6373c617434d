// The browser's half of downloads.py. A click on a download button is held back until the server
// has drawn the page for all that was typed, and is then repeated.
const BUTTON = '[data-testid="stDownloadButton"] button';
// Streamlit's grid waits 150 ms before it sends an edit.
const EDITS_SENT = 250;

const app = document.querySelector("[data-test-script-state]");
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const keyOf = (button) =>
  [...button.closest('[class*="st-key-"]').classList].find((name) => name.startsWith("st-key-"));

const asked = new Set();
let send, answered, pressed, repeating;
let queue = Promise.resolve();
let awaited; // the key of the button whose file is on its way

async function download(key) {
  document.activeElement?.matches("input, textarea") && document.activeElement.blur();
  await pause(EDITS_SENT);
  const token = `${Date.now()}`;
  send("asked", { key: key.slice("st-key-".length), token });
  const connected = () => app.dataset.testConnectionState === "CONNECTED";
  while (connected() && (answered !== token || app.dataset.testScriptState !== "notRunning"))
    await pause(30);
  // A button that the run has just brought back may be drawn a little later.
  const button = () => document.querySelector(`.${CSS.escape(key)} ${BUTTON}:enabled`);
  for (let tries = 0; connected() && !button() && tries < 300; tries++) await pause(100);
  if (!connected()) return;
  awaited = key;
  repeating = true;
  button()?.click();
  repeating = false;
}

function ask(key) {
  if (asked.has(key)) return;
  asked.add(key);
  document.body.classList.add("cw-downloading");
  queue = queue.then(() => download(key)).finally(() => {
    asked.delete(key);
    document.body.classList.toggle("cw-downloading", asked.size > 0);
  });
}

const listen = (type, listener) => document.addEventListener(type, listener, true);

// Pressing leaves the box that was typed in, so the button may move or go before it is released.
listen("pointerdown", (event) => {
  const button = event.button === 0 && event.target.closest?.(`${BUTTON}:enabled`);
  pressed = button && { key: keyOf(button), box: button.getBoundingClientRect() };
});
listen("pointerup", ({ clientX: x, clientY: y }) => {
  const box = pressed?.box;
  if (box && x >= box.left && x <= box.right && y >= box.top && y <= box.bottom) ask(pressed.key);
  pressed = null;
});
listen("click", (event) => {
  const button = event.target.closest?.(BUTTON);
  if (!button || repeating) return;
  event.stopPropagation();
  ask(keyOf(button));
});

// Streamlit fetches each file that it hands to the browser, which shows that the file arrived.
new PerformanceObserver((entries) => {
  for (const { name, responseStatus, responseStart } of entries.getEntries()) {
    const arrived = responseStatus === undefined ? responseStart > 0 : responseStatus === 200;
    if (awaited === "st-key-save" && arrived && /\/media\/.*\.json$/.test(name)) {
      awaited = null;
      send("saved", name);
    }
  }
}).observe({ type: "resource" });

export default function ({ data, setTriggerValue }) {
  send = setTriggerValue;
  answered = data.answered;
}
