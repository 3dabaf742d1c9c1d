const CONTROLS = "button, input, select, textarea, summary, a[href], [tabindex='0']";
/** The focus visits these, and goes back to where it was when they are gone. */
const PASSING = ".notices, .status";

/**
 * @param {Element} element
 * @returns {element is HTMLElement}
 */
const isUsable = (element) => element.getClientRects().length > 0 && !element.matches(":disabled");

/** @param {Element} within */
const controlsIn = (within) => [...within.querySelectorAll(CONTROLS)].filter(isUsable);

/** @param {Element} element */
const nameOf = (element) =>
  [
    element.tagName,
    element.closest("[data-source]")?.getAttribute("data-source"),
    element.ariaLabel ?? (element.closest("label") ?? element).firstChild?.textContent,
  ].join();

/**
 * When the control that has the focus is drawn anew, hidden or removed, the focus goes to the one
 * that takes its place, or else to the first nearby. `data-first` marks a better first.
 * @param {HTMLElement} area
 */
export function keepFocus(area) {
  /** @type {{element: Element, name: string, around: Element[], passing: boolean} | undefined} */
  let last;
  /** @type {Element | undefined} */
  let lasting;

  area.addEventListener("focusin", ({ target }) => {
    const element = /** @type {Element} */ (target);
    const around = [];
    for (let it = element.parentElement; it && area.contains(it); it = it.parentElement)
      around.push(it);
    last = { element, name: nameOf(element), around, passing: element.closest(PASSING) !== null };
    if (!last.passing) lasting = element;
  });
  // If nothing has brought the focus back by then, it was the user who took it away.
  area.addEventListener("focusout", () =>
    setTimeout(() => {
      if (last && isUsable(last.element) && !hasFocus(last.element)) last = undefined;
    }),
  );

  /** @param {Element} element */
  const hasFocus = (element) =>
    /** @type {Document | ShadowRoot} */ (area.getRootNode()).activeElement === element;

  /** @param {NonNullable<typeof last>} lost */
  function successorOf({ element, name, around, passing }) {
    if (isUsable(element)) return element;
    const groups = around.filter((it) => it.isConnected);
    const twin = controlsIn(groups[0] ?? area).find((it) => nameOf(it) === name);
    if (twin) return twin;
    if (passing && lasting && isUsable(lasting)) return lasting;
    const near = groups.map(controlsIn).find((controls) => controls.length > 0);
    return near?.find((it) => it.hasAttribute("data-first")) ?? near?.[0];
  }

  new MutationObserver((changes) => {
    const lost = last;
    if (!lost || !area.isConnected) return;
    const concerns = changes.some(
      ({ target, type }) => type === "attributes" && target.contains(lost.element),
    );
    if (
      hasFocus(lost.element)
        ? !concerns || isUsable(lost.element)
        : document.activeElement !== document.body
    )
      return;
    successorOf(lost)?.focus({ preventScroll: true });
  }).observe(area, { childList: true, subtree: true, attributeFilter: ["hidden", "disabled"] });
}
