// Keeps the keyboard's place when the page is drawn anew, and closes the menu on a narrow screen.
const CONTROL = "button, a[href], summary";
// Up to this width, in pixels, Streamlit lays the menu over the page.
const NARROW = 768;

let last; // the control that has the focus, and its place in the page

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
  if (!last) return;
  const active = document.activeElement;
  const isLost = active === document.body || active?.disabled;
  if (!isLost) return;
  const target = canTakeFocus(last.control) ? last.control : successor();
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
// A click elsewhere gives up the focus on purpose.
document.addEventListener("pointerdown", ({ target }) => {
  if (!last?.control.contains(target)) last = null;
});
new MutationObserver(restoreFocus).observe(document.body, {
  childList: true,
  subtree: true,
  attributeFilter: ["disabled"],
});

// Streamlit closes the menu after a choice only on devices that it knows as phones. But it always
// closes it at a press on the page.
document.addEventListener("click", ({ target }) => {
  if (innerWidth <= NARROW && target.closest?.(".stSidebar a[href]"))
    main()?.dispatchEvent(new MouseEvent("mousedown", { bubbles: true }));
});

export default function () {}
