import js from "@eslint/js";
import { defineConfig } from "eslint/config";

export default defineConfig(js.configs.recommended, {
  rules: {
    // tsc checks names.
    "no-undef": "off",
    eqeqeq: "error",
    "no-var": "error",
    "prefer-const": ["error", { destructuring: "all" }],
  },
});
