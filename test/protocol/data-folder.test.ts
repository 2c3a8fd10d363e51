import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { defaultDataFolder } from "../../protocol/data-folder.js";
import { sandbox } from "../support/daemon.mjs";

test("Windows keeps data in APPDATA, unless an earlier release made a folder", () => {
  const { folder, remove } = sandbox();
  onTestFinished(remove);
  vi.stubEnv("HOME", folder);
  const env = { APPDATA: join(folder, "Roaming") };
  const earlier = join(folder, ".local/share/gesso");
  expect(defaultDataFolder(env, "linux")).toBe(earlier);
  expect(defaultDataFolder(env, "win32")).toBe(join(folder, "Roaming/gesso"));
  expect(defaultDataFolder({}, "win32")).toBe(join(folder, "AppData/Roaming/gesso"));
  mkdirSync(earlier, { recursive: true });
  expect(defaultDataFolder(env, "win32")).toBe(earlier);
});
