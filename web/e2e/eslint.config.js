import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  { ignores: ["**/test-results/**"] },
  js.configs.recommended,
  ...typescript.configs.recommendedTypeChecked.map((config) => ({ ...config, files: ["**/*.ts"], ignores: ["**/*.d.ts"] })),
  { files: ["**/*.ts"], ignores: ["**/*.d.ts"], languageOptions: { parserOptions: { projectService: true } } },
  { ignores: ["**/*.d.ts"] },
  // tsc checks the names in the scripts, and knows which are a page's and which a worker's.
  { files: ["**/*.js"], rules: { "no-undef": "off" } },
];
