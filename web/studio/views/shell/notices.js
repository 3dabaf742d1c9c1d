import { button, fill, h } from "../../../view/dom.js";
import { pictureCanvas } from "../../../view/pixels.js";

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
  /** @param {string} value */
  async function accept(value) {
    actions.dismiss(topic);
    await offer?.run(value);
  }
  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    accept(answer.value.trim()).catch(actions.report);
  }
  const answers = offer?.answers?.map(({ value, picture }) =>
    fill(
      button("", () => accept(value).catch(actions.report)),
      h(
        "span",
        { class: "card-sample" },
        pictureCanvas(picture, { zoom: picture.height <= 16 ? 2 : 1 }),
      ),
      h("small", {}, value.replaceAll(",", ", ")),
    ),
  );
  return h(
    "div",
    { class: failure ? "notice failure" : "notice", role: failure ? "alert" : "status" },
    h("p", {}, message),
    offer && h("form", { onsubmit: submit }, offer.ask && answer, h("button", {}, offer.label)),
    button("×", () => actions.dismiss(topic), { class: "quiet", "aria-label": "Dismiss" }),
    Boolean(answers?.length) &&
      h(
        "div",
        { class: "answers" },
        h("p", {}, "Click the one that you can read."),
        ...(answers ?? []),
      ),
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
