// For site generators that can add only ordinary scripts, not modules.
import(new URL("embed.js", /** @type {HTMLScriptElement} */ (document.currentScript).src).href);
