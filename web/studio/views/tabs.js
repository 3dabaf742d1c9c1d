import { button, h } from "../../view/dom.js";

/**
 * @param {import("../studio.js").Studio} studio
 * @param {{id: string, name: string, content: HTMLElement[]}[]} tabs
 */
export function tabsView({ store, actions }, tabs) {
  const buttons = tabs.map(({ id, name }) =>
    button(name, () => actions.showTab(id), {
      role: "tab",
      id: `tab-${id}`,
      "aria-controls": `panel-${id}`,
    }),
  );
  const panels = tabs.map(({ id, content }) =>
    h(
      "div",
      {
        role: "tabpanel",
        id: `panel-${id}`,
        class: `panel ${id}-panel`,
        "aria-labelledby": `tab-${id}`,
      },
      ...content,
    ),
  );
  store.watch(
    ({ tab }) => [tab],
    ({ tab }) =>
      tabs.forEach(({ id }, index) => {
        buttons[index].ariaSelected = String(id === tab);
        buttons[index].tabIndex = id === tab ? 0 : -1;
        panels[index].hidden = id !== tab;
      }),
  );
  /** @param {KeyboardEvent} event */
  function onkeydown({ key }) {
    const current = tabs.findIndex(({ id }) => id === store.state.tab);
    const next = {
      ArrowLeft: current - 1,
      ArrowRight: (current + 1) % tabs.length,
      Home: 0,
      End: -1,
    }[key];
    if (next === undefined) return;
    buttons.at(next)?.click();
    buttons.at(next)?.focus();
  }
  return [
    h("div", { class: "tabs", role: "tablist", "aria-label": "Views", onkeydown }, ...buttons),
    ...panels,
  ];
}
