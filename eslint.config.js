import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

const TESTS = ["**/*.test.{ts,tsx}", "**/testing/**", "e2e/**"];
const LAYERS = ["core", "platform", "engine", "office", "api", "fix", "cli"];

/** Lets a folder's source import only what the patterns leave. Tests may import anything. */
function imports(files, ...patterns) {
  return {
    files: [files],
    ignores: TESTS,
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
}

/** Forbids every layer of the server but these, by alias or by relative path. */
function onlyLayers(...allowed) {
  const others = LAYERS.filter((layer) => !allowed.includes(layer)).join("|");
  // Notices and documents take their words from the screens' catalogue.
  const words = allowed.includes("office") ? "(?!messages/)" : "";
  return {
    regex: `^(@/server/|(\\.\\./)+(server/)?)(${others})/|^(@/|(\\.\\./)+)(app/|components/${words})`,
    message: "This layer may not import that one; see docs/architecture.md.",
  };
}

const ENGINE_CLIENT_ONLY = {
  regex: "^(@/server/|(\\.\\./)+)engine/(?!client$|.*\\.schema$)",
  message: "Reach the engine through its client.",
};

const SHARED_WITH_SCREENS = "core/formats/|.*\\.schema$|office/access/permissions$";

export default defineConfig(
  globalIgnores([".next", ".build", ".data", "next-env.d.ts", "server/platform/generated", "test-results"]),
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ["{app,components,server}/**/*.{ts,tsx}"],
    ignores: TESTS,
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/consistent-type-assertions": ["error", { assertionStyle: "never" }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
  // The type checker finds undefined names in these.
  { files: ["server/**/*.js"], rules: { "no-undef": "off" } },
  { files: ["docs/examples/*.js"], languageOptions: { globals: { console: false, fetch: false, process: false } } },
  { files: ["{app,components}/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },

  imports("server/core/**", onlyLayers("core"), {
    regex: "^(?!\\.|decimal\\.js$|zod$)",
    message: "The core imports only itself, decimal.js and zod.",
  }),
  {
    files: ["server/core/**"],
    ignores: TESTS,
    rules: {
      "no-restricted-globals": ["error", "process", "performance", "crypto", "fetch", "setTimeout", "console"],
      "no-restricted-properties": [
        "error",
        { object: "Date", property: "now" },
        { object: "Math", property: "random" },
      ],
      "no-restricted-syntax": ["error", "NewExpression[callee.name='Date'][arguments.length=0]"],
    },
  },
  imports("server/platform/**", onlyLayers("platform")),
  imports("server/engine/**", onlyLayers("engine", "core", "platform")),
  imports("server/office/**", onlyLayers("office", "engine", "core", "platform"), ENGINE_CLIENT_ONLY),
  imports("server/api/**", onlyLayers("api", "office", "engine", "core", "platform"), ENGINE_CLIENT_ONLY),
  imports("server/fix/**", onlyLayers("fix", "office", "engine", "core", "platform"), ENGINE_CLIENT_ONLY),
  imports("server/cli/**", onlyLayers(...LAYERS)),
  imports("app/**", {
    regex: "^(@/|(\\.\\./)+)server/(?!api/)",
    message: "Routes import components and the API only.",
  }),
  imports(
    "components/**",
    { regex: "^(@/|(\\.\\./)+)app/", message: "Components do not import routes." },
    {
      regex: `^(@/|(\\.\\./)+)server/(?!${SHARED_WITH_SCREENS})`,
      allowTypeImports: true,
      message: "Components take only types, shared schemas and formats from the server.",
    },
  ),
);
