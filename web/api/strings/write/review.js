// One HTML file with every string as the display draws it, for translators who install nothing.
/** @import { CheckedCell, Report } from "../check.js" */
/** @import { Rendered } from "../../types.js" */
import { toBase64 } from "../../project/write.js";
import { counted } from "../../spelling.js";
import { shownKey } from "../keys.js";
import { rowsInView, sizeInWords } from "../view.js";
import { pngOf } from "./png.js";

const ZOOM = 2;

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --bad: light-dark(#b91c1c, #fca5a5); font: 14px/1.4 system-ui, sans-serif }
body { margin: 16px } h1 { margin: 0; font-size: 20px } p { margin: 4px 0 }
form { display: flex; flex-wrap: wrap; gap: 16px; align-items: center; margin: 12px 0 }
input, select { padding: 4px 8px; font: inherit }
table { border-collapse: collapse }
th, td { padding: 8px 12px; border-bottom: 1px solid var(--line); text-align: start; vertical-align: top }
thead th { position: sticky; top: 0; z-index: 1; background: Canvas }
tbody th { min-width: 9em; max-width: 240px; overflow-wrap: anywhere; font-weight: 500 }
td { min-width: 160px } td p, small { display: block; max-width: 420px; white-space: pre-wrap }
small { opacity: .75 } .bad { color: var(--bad) }
.screen { position: relative; width: max-content; margin-top: 4px; padding: 4px; border-radius: 4px; background: #000 }
.screen img { display: block; image-rendering: pixelated }
.screen i { position: absolute; top: 4px; outline: 1px solid #38bdf8 } .over i { outline-color: #f87171 }`;

const SCRIPT = `
const form = document.forms[0];
form.onsubmit = () => false;
form.oninput = () => {
  const [words, language] = [form.words.value.toLowerCase(), form.language.selectedIndex];
  for (const row of document.querySelectorAll("tr")) {
    const cells = [...row.cells];
    cells.forEach((cell, at) => (cell.hidden = language > 0 && at > 1 && at !== language));
    const shown = cells.filter((it) => !it.hidden);
    const isWanted = shown.some((it) => it.textContent.toLowerCase().includes(words)) &&
      (!form.problems.checked || shown.some((it) => it.querySelector(".bad")));
    row.hidden = row.parentNode.tagName === "TBODY" && !isWanted;
  }
};`;

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/**
 * @param {CheckedCell} cell
 * @param {Rendered[]} pictures one for each form
 * @param {number} lineHeight
 */
function cellHtml({ entry, forms, box, problems, isTranslated }, pictures, lineHeight) {
  const screens = forms.map((form, at) => {
    const typed = entry.forms[at].parts.map((it) => it.spelling).join("");
    const text = `<p dir="auto" lang="${entry.language}">${escaped(typed)}</p>`;
    if (!pictures[at]) return text;
    const { width, height, origin } = pictures[at];
    const room = box && { width: ZOOM * box.width, height: ZOOM * box.lines * lineHeight };
    const isOver = box && (form.width > box.width || form.lines > box.lines);
    return (
      `<div class="screen${isOver ? " over" : ""}"${room ? ` style="min-width:${room.width + ZOOM * origin}px;min-height:${room.height}px"` : ""}>` +
      `<img alt="" loading="lazy" width="${ZOOM * width}" height="${ZOOM * height}" src="data:image/png;base64,${toBase64(pngOf(pictures[at]))}">` +
      `${room ? `<i style="left:${4 + ZOOM * origin}px;width:${room.width}px;height:${room.height}px"></i>` : ""}</div>${text}<small>${sizeInWords(form, box)}</small>`
    );
  });
  const notes = problems.map(
    ({ file, line, reason }) => `<p class="bad">${escaped(`${reason} (${file}:${line})`)}</p>`,
  );
  return `<td>${screens.join("")}${isTranslated ? "" : "<small>Not translated</small>"}${notes.join("")}</td>`;
}

/**
 * @param {Report} report
 * @param {string} title
 */
export function reviewPage(report, title) {
  const { table, cells, outputs, warnings, untranslated } = report;
  const rows = rowsInView(report).map((at) => {
    const all = cells[at].map((cell) => {
      const output = outputs[cell.font];
      const pictures =
        output?.draw(cell.forms.map(({ shown, wrap }) => ({ text: shown, wrap }))) ?? [];
      return cellHtml(cell, pictures, output?.decoded.font.lineHeight ?? 0);
    });
    return `<tr><th scope="row">${escaped(shownKey(table.rows[at].key))}</th>${all.join("")}</tr>`;
  });
  const facts = [
    counted(table.rows.length, "string"),
    counted(table.languages.length, "language"),
    counted(warnings.length, "problem"),
    `${untranslated} not translated`,
  ];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${STYLE}
</style>
<main>
<h1>${escaped(title)}</h1>
<p>${facts.join(" · ")}. Each text is drawn as the display draws it, at twice its size. A frame shows the room that it has.</p>
${warnings
  .filter((it) => !it.file)
  .map((it) => `<p class="bad">${escaped(it.reason)}</p>\n`)
  .join("")}<form>
<input type="search" name="words" aria-label="Search" placeholder="Search keys and texts">
<select name="language" aria-label="Language">${["All languages", ...table.languages].map((it) => `<option>${it}</option>`).join("")}</select>
<label><input type="checkbox" name="problems"> Only problems</label>
</form>
<table>
<thead><tr>${["Key", ...table.languages].map((it) => `<th scope="col">${it}</th>`).join("")}</tr></thead>
<tbody>
${rows.join("\n")}
</tbody>
</table>
</main>
<script>${SCRIPT}
</script>
</html>
`;
}
