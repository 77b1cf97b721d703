// Runs the tests in one browser: `npm test -- FOLDER [TOPIC...]`. FOLDER holds `tranqkit`.

import { readdirSync } from "node:fs";

const [folder, ...topics] = process.argv.slice(2);
if (!folder) {
  console.error("name the folder that holds tranqkit: npm test -- target/debug");
  process.exit(2);
}
const files = readdirSync(new URL(".", import.meta.url)).filter((name) =>
  name.endsWith(".test.js"),
);
const chosen = topics.length > 0 ? topics.map((topic) => `${topic}.test.js`) : files;
const { finish } = await import("./support.js");
const { describe, after } = await import("node:test");
describe("pages", async () => {
  after(finish);
  for (const file of chosen) await import(`./${file}`);
});
