// Makes the .vsix, with the server inside. It imports no package until it has installed them.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const USAGE = `Usage: node vscode-extension/scripts/package.mjs [--binaries DIR] [--out FILE]

  --binaries DIR  Take tranqkit and tvm from DIR, and do not build them
  --out FILE      Where to write [default: dist/tranqkit-VERSION-SYSTEM.vsix]`;

const extension = fileURLToPath(new URL("..", import.meta.url));
const repository = path.dirname(extension);
const system = `${process.platform}-${process.arch}`;
const isWindows = process.platform === "win32";

/** `tvm` comes too, since the executables that `tranqkit` builds name the one beside it. */
const PROGRAMS = ["tranqkit", "tvm"].map((name) => (isWindows ? `${name}.exe` : name));

/**
 * Runs a tool and gives its standard output.
 * @param {string} tool
 * @param {string[]} args
 * @param {string} cwd
 * @param {string} remedy What to do if the tool is absent.
 * @returns {string}
 */
function run(tool, args, cwd, remedy) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = isWindows && tool === "npm";
  const { error, status, stdout } = spawnSync(tool, args, {
    cwd,
    shell,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (error) throw new Error(`cannot run ${tool}: ${remedy}`);
  if (status !== 0) throw new Error(`\`${tool} ${args.join(" ")}\` failed`);
  return stdout;
}

/** @returns {string} The folder of the release binaries, wherever Cargo is set to put them. */
function buildBinaries() {
  const remedy = "install Rust, or name a folder of built programs with --binaries";
  run("cargo", ["build", "--locked", "--release", "--bins"], repository, remedy);
  const json = run("cargo", ["metadata", "--no-deps", "--format-version=1"], repository, remedy);
  return path.join(field(json, "target_directory"), "release");
}

/**
 * @param {string} json
 * @param {string} name
 * @returns {string}
 */
function field(json, name) {
  /** @type {unknown} */
  const object = JSON.parse(json);
  return String(Reflect.get(Object(object), name));
}

/** @returns {void} */
function installPackages() {
  const changed = (/** @type {string} */ file) =>
    fs.statSync(path.join(extension, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed("node_modules/.package-lock.json") >= changed("package-lock.json")) return;
  console.error("Installing the extension's packages");
  run("npm", ["ci", "--no-audit", "--no-fund"], extension, "install it; it comes with Node.js");
}

/**
 * The licences of the packages in the bundle, which ask to go with each copy.
 * @param {string[]} inputs The bundle's files, from the extension's folder.
 * @returns {string}
 */
function notices(inputs) {
  const packages = inputs.flatMap((file) => /^.*node_modules\/(?:@.+?\/)?[^/]+/.exec(file) ?? []);
  const texts = [...new Set(packages)].sort().map((name) => {
    const folder = path.join(extension, name);
    const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} has no licence file`);
    return `${path.basename(name)}\n\n${fs.readFileSync(path.join(folder, licence), "utf8")}`;
  });
  return ["extension.js holds these packages.", ...texts].join("\n\n");
}

/**
 * Lays out in `stage` exactly what the .vsix holds.
 * @param {string} stage
 * @param {string} binaries
 * @returns {Promise<void>}
 */
async function assemble(stage, binaries) {
  for (const name of ["package.json", "README.md", "languages"]) {
    fs.cpSync(path.join(extension, name), path.join(stage, name), { recursive: true });
  }
  fs.cpSync(path.join(repository, "LICENSE"), path.join(stage, "LICENSE"));
  for (const name of PROGRAMS) {
    const copy = path.join(stage, "server", system, name);
    fs.cpSync(path.join(binaries, name), copy, { dereference: true });
  }
  const esbuild = await import("esbuild");
  const { metafile } = await esbuild.build({
    absWorkingDir: extension,
    metafile: true,
    entryPoints: [path.join(extension, "src", "extension.ts")],
    outfile: path.join(stage, "extension.js"),
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
  });
  fs.writeFileSync(path.join(stage, "NOTICES"), notices(Object.keys(metafile.inputs)));
  // Without this file vsce warns that the package may hold too much.
  fs.writeFileSync(path.join(stage, ".vscodeignore"), ".vscodeignore\n");
}

/** @returns {Promise<void>} */
async function main() {
  if (parseInt(process.versions.node) < 20) throw new Error("this needs Node.js 20 or later");
  const { values } = parseArgs({
    options: { binaries: { type: "string" }, out: { type: "string" }, help: { type: "boolean" } },
  });
  if (values.help) {
    console.log(USAGE);
    return;
  }

  const binaries = path.resolve(values.binaries ?? buildBinaries());
  const missing = PROGRAMS.filter((name) => !fs.existsSync(path.join(binaries, name)));
  if (missing.length > 0) throw new Error(`${binaries} has no ${missing.join(" and no ")}`);
  installPackages();

  const version = field(fs.readFileSync(path.join(extension, "package.json"), "utf8"), "version");
  const usual = path.join(repository, "dist", `tranqkit-${version}-${system}.vsix`);
  const packagePath = path.resolve(values.out ?? usual);
  fs.mkdirSync(path.dirname(packagePath), { recursive: true });

  const cwd = fs.mkdtempSync(path.join(tmpdir(), "tranqkit-vsix-"));
  try {
    await assemble(cwd, binaries);
    const { createVSIX } = await import("@vscode/vsce");
    await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true });
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

main().catch((/** @type {unknown} */ error) => {
  console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
});
