// npm run vsix [-- FILE]: packs the extension. vsce is large and needed only here, so npx fetches it.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const json = (name) => JSON.parse(readFileSync(here(name), "utf8"));
const target = resolve(process.argv[2] ?? "gesso.vsix");
const folder = mkdtempSync(join(tmpdir(), "gesso-vsix-"));

try {
  const bundle = (source, name, options) =>
    buildSync({ entryPoints: [here(source)], outfile: join(folder, name), bundle: true, minify: true, ...options });
  bundle("extension.ts", "extension.cjs", { platform: "node", external: ["vscode"] });
  bundle("page/main.ts", "page.js");
  copyFileSync(here("page/page.css"), join(folder, "page.css"));
  copyFileSync(here("../../LICENSE"), join(folder, "LICENSE"));
  const { version } = json("../../package.json");
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...json("manifest.json"), version }));
  const flags = ["--no-dependencies", "--allow-missing-repository", "--out", target];
  execFileSync("npx", ["--yes", "@vscode/vsce@3.9.2", "package", ...flags], { cwd: folder, stdio: "inherit" });
} finally {
  rmSync(folder, { recursive: true });
}
