import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build", "dist", ".deps"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      "no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      // Text from a font or a file name must only ever be set as text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
  {
    files: ["web/{api,view,studio,embed}/**", "tests/**"],
    languageOptions: { globals: globals.browser },
  },
  { files: ["web/cli/**", "scripts/**", "tests/**"], languageOptions: { globals: globals.node } },
];
