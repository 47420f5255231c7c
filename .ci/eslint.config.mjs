// Holds assets/ against the oldest browsers supported. Biome does the rest of the linting.

import css from "@eslint/css";
import compat from "eslint-plugin-compat";

export default [
  {
    ...compat.configs["flat/recommended"], // reads .browserslistrc
    files: ["**/*.mjs"],
    languageOptions: { ecmaVersion: 2022 },
    // Without full screen, a presenter's F key does nothing.
    settings: { lintAllEsApis: true, polyfills: ["document.fullscreenElement", "document.exitFullscreen"] },
    rules: {
      "compat/compat": "error",
      "no-restricted-syntax": [
        "error",
        "StaticBlock",
        { selector: "TemplateLiteral TemplateLiteral", message: "The minifier drops spaces in a nested template." },
        {
          selector: [
            ":matches(ImportDefaultSpecifier, ImportNamespaceSpecifier, ImportDeclaration[specifiers.length=0])",
            ":matches(ExportDefaultDeclaration, ExportAllDeclaration, ExportSpecifier)",
            "ExportNamedDeclaration > :matches(ClassDeclaration, [kind=let])",
          ].join(),
          message: "fixation_lab/static/bundling.py knows only named imports, and exported functions and constants.",
        },
      ],
    },
  },
  {
    files: ["**/*.css"],
    language: "css/css",
    plugins: { css },
    rules: {
      "css/use-baseline": [
        "error",
        // iOS 16 came in 2022. It has :has(), which is why Firefox must be 121.
        // @page and these properties only look or feel plainer where their support is partial.
        {
          available: 2022,
          allowAtRules: ["page"],
          allowSelectors: ["has"],
          allowProperties: ["outline", "accent-color", "overscroll-behavior", "print-color-adjust"],
        },
      ],
    },
  },
];
