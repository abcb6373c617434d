// Keeps the user's place when the page is drawn anew: the keyboard's focus, and the slider that is
// in use. It also closes the menu on a narrow screen.
const CONTROL = "button, a[href], summary";
// Up to this width, in pixels, Streamlit lays the menu over the page.
const NARROW = 768;

let last; // the control that has the focus, and its place in the page
let slider; // the slider that is in use, and its distance from the top of the window
let addressOfRoom; // the page above which room was left for a slider

const main = () => document.querySelector(".stMain");
const canTakeFocus = (control) => control.isConnected && !control.disabled;

/** Return each ancestor of an element, the nearest first, with the index of its child on the way. */
function pathOf(element) {
  const path = [];
  for (let child = element; child.parentElement; child = child.parentElement)
    path.push({ parent: child.parentElement, index: [...child.parentElement.children].indexOf(child) });
  return path;
}

/**
 * Return the control that was drawn in place of the last one, with the same words. Failing that,
 * return the part of the page where it stood, so that Tab goes on from there. Another control would
 * be wrong, since a second Enter would press it.
 */
function successor() {
  if (last.address !== location.pathname) return main()?.querySelector("h1");
  const { parent, index } = last.path.find((step) => step.parent.isConnected);
  const twin = [...parent.querySelectorAll(CONTROL)].find(
    (control) => control.textContent === last.words && canTakeFocus(control),
  );
  const part = parent.children[index];
  return twin ?? (part?.checkVisibility() && !part.disabled ? part : parent);
}

function restoreFocus() {
  const active = document.activeElement;
  if (!last || !active || canTakeFocus(last.control)) return;
  const isLost = active === document.body || active.disabled;
  // The next page's title arrives some time after the link to it has gone.
  const awaitsTitle = last.address !== location.pathname && active.matches(".cw-focus-place:not(h1)");
  if (!isLost && !awaitsTitle) return;
  const target = successor();
  if (!target) return;
  if (!target.matches(CONTROL)) {
    target.tabIndex = -1;
    target.classList.add("cw-focus-place");
  }
  target.focus({ preventScroll: true });
}

document.addEventListener("focusin", ({ target }) => {
  if (target.classList.contains("cw-focus-place")) return;
  last = null;
  if (target.matches(CONTROL))
    last = { control: target, words: target.textContent, path: pathOf(target), address: location.pathname };
});
// Tab, or a click elsewhere, gives up the focus on purpose.
document.addEventListener("keydown", ({ key }) => {
  if (key === "Tab") last = null;
});
document.addEventListener("pointerdown", ({ target }) => {
  if (!last?.control.contains(target)) last = null;
});

const topOf = (element) => element.getBoundingClientRect().top;

/**
 * Keep the slider where it is when the text above it gets longer or shorter. The page scrolls by the
 * difference. Where it cannot scroll back any further, room is left above it.
 */
function holdSliderStill() {
  const page = main();
  if (page?.style.paddingTop && addressOfRoom !== location.pathname) page.style.paddingTop = "";
  if (!slider?.element.isConnected) return;
  const shift = topOf(slider.element) - slider.top;
  if (Math.abs(shift) < 1) return;
  const scroll = page.scrollTop - (parseFloat(page.style.paddingTop) || 0) + shift;
  page.style.paddingTop = `${Math.max(-scroll, 0)}px`;
  page.scrollTop = Math.max(scroll, 0);
  addressOfRoom = location.pathname;
}

function noteSlider({ target }) {
  const element = target.closest?.(".stMain .stSlider");
  slider = element ? { element, top: topOf(element) } : null;
}

document.addEventListener("focusin", noteSlider);
document.addEventListener("pointerdown", noteSlider, true);
document.addEventListener("scroll", () => slider && noteSlider({ target: slider.element }), true);

new MutationObserver(() => {
  restoreFocus();
  holdSliderStill();
}).observe(document.body, { childList: true, subtree: true, attributeFilter: ["disabled"] });

// Streamlit closes the menu after a choice only on devices that it knows as phones. But it always
// closes it at a press on the page.
document.addEventListener("click", ({ target }) => {
  if (innerWidth <= NARROW && target.closest?.(".stSidebar a[href]"))
    main()?.dispatchEvent(new MouseEvent("mousedown", { bubbles: true }));
});

export default function () {}
