import { button, h } from "../../../view/dom.js";

/**
 * @param {import("../../studio.js").Studio} studio
 * @param {{id: string, name: string, content: HTMLElement[], isWanted?: (state: import("../../state/store.js").State) => boolean}[]} tabs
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
    (state) => [state.tab, ...tabs.map((it) => it.isWanted?.(state))],
    (state) =>
      tabs.forEach(({ id, isWanted }, index) => {
        const { tab } = state;
        buttons[index].hidden = isWanted?.(state) === false;
        if (buttons[index].hidden && id === tab) queueMicrotask(() => actions.showTab(tabs[0].id));
        buttons[index].ariaSelected = String(id === tab);
        buttons[index].tabIndex = id === tab ? 0 : -1;
        panels[index].hidden = id !== tab;
      }),
  );
  /** @param {KeyboardEvent} event */
  function onkeydown({ key }) {
    const shown = buttons.filter(({ hidden }) => !hidden);
    const current = shown.findIndex(({ id }) => id === `tab-${store.state.tab}`);
    const next = {
      ArrowLeft: current - 1,
      ArrowRight: (current + 1) % shown.length,
      Home: 0,
      End: -1,
    }[key];
    if (next === undefined) return;
    shown.at(next)?.click();
    shown.at(next)?.focus();
  }
  return [
    h("div", { class: "tabs", role: "tablist", "aria-label": "Views", onkeydown }, ...buttons),
    ...panels,
  ];
}
