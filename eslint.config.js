import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "dist", "notebooks-output"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { eqeqeq: "error", "prefer-const": "error" } },
  { files: ["tests/**", "benches/**", "web/build.js"], languageOptions: { globals: globals.node } },
  {
    files: ["src/**"],
    rules: {
      // Names come from users' files, and must stay text.
      "no-restricted-properties": [
        "error",
        { property: "innerHTML" },
        { property: "outerHTML" },
        { property: "insertAdjacentHTML" },
      ],
    },
  },
];
