/** @import { EngineWorker } from "../../api/client.js" */
/** @import { Held } from "../../api/operations.js" */
/** @import { Actions } from "../state/actions.js" */
/** @import { Store } from "../state/store.js" */
/** @import { TextOpener } from "./text-opener.js" */
import { asFontkilnError } from "../../api/error.js";
import { baseName } from "../../api/naming.js";
import { counted } from "../../api/spelling.js";
import { MAY_NEED_SHAPING, kindByName } from "../../api/strings/kinds.js";
import { withComposing } from "../state/changes/characters.js";
import { inFont } from "../state/changes/fonts.js";
import {
  hasCatalogue,
  mayBeAt,
  withCatalogue,
  withStrings,
  withoutCatalogue,
} from "../state/changes/strings.js";

/** @typedef {{file: File, held: Held}} Dropped */

/** Brings catalogues into the project's strings. Any other text only adds its characters. */
export class CatalogueOpener {
  #store;
  #actions;
  #engine;
  #texts;

  /**
   * @param {Store} store
   * @param {Actions} actions
   * @param {EngineWorker} engine
   * @param {TextOpener} texts
   */
  constructor(store, actions, engine, texts) {
    this.#store = store;
    this.#actions = actions;
    this.#engine = engine;
    this.#texts = texts;
  }

  /**
   * @param {Dropped[]} files of one drop
   * @param {string} key of the font that they were dropped on
   */
  async add(files, key) {
    const { characters } = this.#store.state.project;
    /** @param {string} name which the project may take for a plain text already */
    const isText = (name) =>
      Object.entries(characters).some(
        ([list, it]) =>
          baseName(list) === baseName(name) || it.files?.some((pattern) => mayBeAt(pattern, name)),
      );
    const texts = [];
    const gesture = `catalogues ${files[0]?.held.id}`;
    for (const it of files) {
      const isTaken =
        kindByName(it.file.name) &&
        !isText(it.file.name) &&
        (await this.#take(it, key, { gesture }));
      if (!isTaken) texts.push(it);
    }
    await this.#texts.add(texts, key);
  }

  /**
   * @param {Dropped} dropped
   * @param {string} key
   * @param {{language?: string, encoding?: string, gesture?: string}} stated One undo takes back a gesture.
   * @returns {Promise<boolean>} false if it is to be read as a plain text
   */
  async #take(dropped, key, stated) {
    const { file, held } = dropped;
    const { project } = this.#store.state;
    const { language, encoding = project.strings?.encoding } = stated;
    const topic = `open catalogue ${held.id}`;
    /** @type {(name: "language" | "encoding") => (answer: string) => unknown} */
    const again = (name) => (answer) =>
      this.#actions.inTurn(() => this.#take(dropped, key, { ...stated, [name]: answer }));
    const asking = {
      label: "Read it as strings",
      ask: "Language, such as de",
      run: again("language"),
    };
    try {
      const { languages, count, characters } = await this.#engine.call(
        "inspectCatalogue",
        { ...held, name: file.name, language },
        encoding,
      );
      if (count === 0) return false;
      // Android's catalogues all have one name, and only their folders tell them apart.
      if (
        languages.length === 0 &&
        /\.xml$/i.test(file.name) &&
        !file.name.includes("/") &&
        hasCatalogue(project, file.name)
      ) {
        this.#actions.notify({
          topic,
          message: `Which language is this ${file.name}? If you drop its folder, the language is read from the path.`,
          offer: asking,
        });
        return true;
      }
      const isSource =
        language &&
        languages[0] === (project.strings?.sourceLanguage ?? "en") &&
        hasCatalogue(project, file.name);
      const [only] = languages;
      const needsFolder =
        languages.length === 1 &&
        !isSource &&
        !new RegExp(`(^|[^a-z])${only.split("-")[0]}([^a-z]|$)`, "i").test(file.name);
      const name = needsFolder || (language && !isSource) ? `${only}/${file.name}` : file.name;
      const add = withCatalogue(
        { ...held, name, isPlain: !MAY_NEED_SHAPING.test(characters) },
        language,
      );
      const inEncoding = withStrings(() => (stated.encoding ? { encoding } : {}));
      this.#actions.change((it) => inFont(key, withComposing)(inEncoding(add(it))), {
        gesture: stated.gesture,
      });
      this.#actions.showTab("strings");
      const run = () => this.#actions.inTurn(() => this.#takeAsText(dropped, name, key));
      this.#actions.notify({
        topic: "open text",
        message: `Took ${counted(count, "string")} from ${file.name}.`,
        offer: { label: "Take only its characters", run },
      });
      return true;
    } catch (thrown) {
      const { code, reason } = asFontkilnError(thrown);
      if (code === "unknown-format") return false;
      if (code === "language") {
        this.#actions.notify({
          topic,
          message: `${file.name} does not tell its language, so it is taken as a plain text.`,
          offer: asking,
        });
        return false;
      }
      const offer =
        code === "text-encoding" || stated.encoding
          ? { label: "Read it", ask: "Encoding, such as windows-1252", run: again("encoding") }
          : code === "usage"
            ? asking
            : {
                label: "Take only its characters",
                run: () => this.#actions.inTurn(() => this.#texts.add([dropped], key)),
              };
      this.#actions.notify({
        topic: `failure ${file.name}`,
        message: reason,
        failure: true,
        offer,
      });
      return true;
    }
  }

  /** @type {(dropped: Dropped, name: string, key: string) => Promise<void>} */
  #takeAsText(dropped, name, key) {
    this.#actions.change(withoutCatalogue(name));
    return this.#texts.add([dropped], key);
  }
}
