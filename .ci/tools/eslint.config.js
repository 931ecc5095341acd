// `just lint-scripts` runs ESLint from the root of the repository, so the patterns start there.
import js from "@eslint/js";
import globals from "globals";

const runByNode = ["**/{checks,tests,tools}/**/*.{js,mjs}", "**/node.js"];

export default [
  { ignores: ["target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "no-var": "error", "prefer-const": "error" } },
  { ignores: runByNode, languageOptions: { globals: { ...globals.browser, ...globals.worker } } },
  { files: runByNode, languageOptions: { globals: globals.node } },
];
