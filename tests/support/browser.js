import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { chromium } from "playwright-core";
import { which } from "../../scripts/lib/shell.js";

export const launch = () =>
  chromium.launch({
    executablePath: which("chromium"),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });

/** Waits until the studio has drawn every format from the present settings. */
export async function settled(page) {
  await page.locator(".status[aria-busy=false]").waitFor();
  await page.locator(".card[aria-busy=true]").first().waitFor({ state: "detached" });
}

/** Drops files, given as paths or as `{name, bytes}`, on an element. */
export async function drop(page, files, target = ".studio") {
  const encoded = files
    .map((file) =>
      typeof file === "string" ? { name: basename(file), bytes: readFileSync(file) } : file,
    )
    .map(({ name, bytes }) => ({ name, base64: Buffer.from(bytes).toString("base64") }));
  await page.locator(target).evaluate((element, files) => {
    const dataTransfer = new DataTransfer();
    for (const { name, base64 } of files)
      dataTransfer.items.add(
        new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name),
      );
    element.dispatchEvent(
      new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true, composed: true }),
    );
  }, encoded);
}

export async function download(page, name = /^Download /) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name }).first().click(),
  ]);
  return { name: file.suggestedFilename(), bytes: new Uint8Array(readFileSync(await file.path())) };
}

/** Takes a format with its own defaults, whichever consumer those are for. */
export const chooseFormat = (page, id) =>
  page.locator(`.card input[value=${id}]`).dispatchEvent("change");

/** Opens the settings of a source that is folded to one line. */
export async function unfold(page, file) {
  const folded = page
    .getByRole("group", { name: file, exact: true })
    .locator("> details:not([open]) > summary");
  await page.getByRole("group", { name: file, exact: true }).waitFor();
  if (await folded.count()) await folded.click();
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export const showTab = (page, name) => page.getByRole("tab", { name }).click();

export async function type(page, label, value) {
  const field = page.getByLabel(label, { exact: true }).last();
  await field.fill(String(value));
  await field.blur();
}
