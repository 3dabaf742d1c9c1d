import { button, fill, h } from "../../../view/dom.js";

/**
 * @param {import("../../state/store.js").Notice} notice
 * @param {import("../../state/actions.js").Actions} actions
 */
function noticeElement({ topic, message, failure, offer }, actions) {
  const answer = h("input", {
    type: "text",
    placeholder: offer?.ask,
    "aria-label": offer?.ask,
    required: true,
  });
  /** @param {Event} event */
  async function accept(event) {
    event.preventDefault();
    actions.dismiss(topic);
    await offer?.run(answer.value.trim());
  }
  return h(
    "div",
    { class: failure ? "notice failure" : "notice", role: failure ? "alert" : "status" },
    h("p", {}, message),
    offer &&
      h(
        "form",
        { onsubmit: (/** @type {Event} */ event) => accept(event).catch(actions.report) },
        offer.ask && answer,
        h("button", {}, offer.label),
      ),
    button("×", () => actions.dismiss(topic), { class: "quiet", "aria-label": "Dismiss" }),
  );
}

/** @param {import("../../studio.js").Studio} studio */
export function noticesView({ store, actions }) {
  const element = h("div", { class: "notices" });
  /** @type {WeakMap<object, HTMLElement>} */
  const made = new WeakMap();
  store.watch(
    ({ notices }) => notices,
    ({ notices }) => {
      for (const notice of notices)
        if (!made.has(notice)) made.set(notice, noticeElement(notice, actions));
      fill(element, ...notices.map((notice) => made.get(notice)));
    },
  );
  return element;
}
