/** Keeps the focus in the card when what has it is disabled, hidden or removed. */

/**
 * Not `disabled`, which would drop the focus, and the card's keys with it.
 * @param {HTMLButtonElement} button
 * @param {unknown} enabled
 */
export function enable(button, enabled) {
  button.setAttribute("aria-disabled", String(!enabled));
}

/** @param {Element} element */
const isUsable = (element) =>
  element.isConnected && !element.closest("[hidden], :disabled");

/** @param {HTMLElement} body */
export function keepFocus(body) {
  /** What has the focus, and then what it lies in. @type {HTMLElement[]} */
  let path = [];
  body.addEventListener("focusin", (event) => {
    path = event.composedPath().filter((one) => one instanceof HTMLElement);
  });
  // Later, since an element that is being removed is still there at this event.
  body.addEventListener("focusout", () =>
    setTimeout(() => {
      if (path.length && !body.matches(":focus-within")) path = [];
    }),
  );
  new MutationObserver(() => {
    const [focused] = path;
    if (!focused || isUsable(focused)) return;
    if (!focused.matches(":focus") && document.activeElement !== document.body) return;
    const around = path.find(
      (one) => one.matches(".gallery, .panel, .body") && isUsable(one),
    );
    around?.setAttribute("tabindex", "-1");
    around?.focus({ preventScroll: true });
  }).observe(body, {
    subtree: true,
    childList: true,
    attributeFilter: ["hidden", "disabled"],
  });

  body.addEventListener(
    "click",
    (event) => {
      const target = /** @type {Element} */ (event.target);
      if (!target.closest('[aria-disabled="true"]')) return;
      event.preventDefault();
      event.stopPropagation();
    },
    { capture: true },
  );
}
