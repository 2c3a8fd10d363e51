/** Checks a large theme on a worker, before the call that would keep it. */

import type { MethodName, Params } from "../../protocol/methods/index.js";
import type { Setting } from "../engine/context.js";
import { isLarge, overlay } from "../engine/style/theme.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import { Turns } from "../turns.js";
import type { Runner } from "./stateful.js";

const TAKE_A_THEME = new Set<MethodName>(["theme.set", "theme.export", "session.open", "session.update"]);

/** The settings that a call would keep, if their theme is too large to be checked as it is resolved. */
export function settingsToCheck(method: MethodName, params: object, peer: Peer, daemon: Daemon): Setting[] {
  if (method === "theme.define") {
    const patch = params as Params<"theme.define">;
    const session = daemon.sessionOf(patch, peer);
    if (
      !isLarge({
        colors: { ...session.defined?.colors, ...patch.colors },
        styles: { ...session.defined?.styles, ...patch.styles },
      })
    )
      return [];
    const { profile, theme } = daemon.settingOf(session, {});
    return [{ profile, theme: overlay(theme, patch) }];
  }
  const { name, theme } = params as Params<"theme.save">;
  if (!isLarge(theme)) return [];
  if (method === "theme.save") return daemon.themes.checkForSaving(name, theme);
  const { profile } = peer.session;
  return TAKE_A_THEME.has(method) ? [{ profile, theme: daemon.themes.resolve(theme, profile).theme }] : [];
}

/** Other clients are served between the checks, and before the call that follows them. */
export async function checkThemes(settings: Setting[], runner: Runner): Promise<void> {
  const turns = new Turns();
  for (const setting of settings) {
    await turns.giveWay();
    await runner.runPure("theme.check", {}, setting);
  }
  await turns.giveWay();
}
