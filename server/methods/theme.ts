import { at, invalidAt, quoted } from "../../protocol/errors.js";
import type { Result } from "../../protocol/methods/index.js";
import { toTheme } from "../engine/style/theme.js";
import { BUILT_IN_NAMES, builtInTheme, isReserved } from "../engine/theme/built-in.js";
import type { CanLoad } from "../state/store.js";
import type { Runner, StatefulHandlers, StatefulMethod } from "./stateful.js";

function refuseBuiltIn(name: string): void {
  if (!isReserved(name.toLowerCase())) return;
  throw invalidAt(at(undefined, "name"), `${quoted(name)} is a built-in theme, which cannot be replaced or deleted`);
}

function onWorker(runner: Runner): CanLoad {
  return async (name) =>
    (await runner.runOnWorker<{ isReadable: boolean }, object>("readTheme", { name }, {})).isReadable;
}

export const themeHandlers: StatefulHandlers<Extract<StatefulMethod, `theme.${string}` | `palette.${string}`>> = {
  async "theme.list"(_params, _peer, { themes }) {
    const { entries, problems } = await themes.store.list();
    const saved = entries
      .filter(({ name }) => !isReserved(name))
      .map(({ name, value }) => ({ name, builtIn: false, meta: value.meta }));
    const builtIn = BUILT_IN_NAMES.filter((name) => !saved.some((theme) => theme.name === name)).map((name) => ({
      name,
      builtIn: true,
      meta: builtInTheme(name)?.meta,
    }));
    return { themes: [...builtIn, ...saved], ...(problems.length > 0 && { problems }) };
  },

  "theme.get"({ name, raw, ...context }, peer, daemon) {
    const { store } = daemon.themes;
    const isSaved = (given: string): boolean =>
      !builtInTheme(given) || (!isReserved(given) && store.stamp(given) !== "");
    if (name !== undefined && raw && isSaved(name)) return { theme: store.load(name) };
    const { theme } = daemon.settingOf(
      daemon.sessionOf(context, peer),
      name === undefined ? context : { ...context, theme: name },
    );
    return { theme: toTheme(theme) };
  },

  "theme.set"(params, peer, daemon) {
    daemon.setTheme(daemon.sessionOf(params, peer), params.theme, undefined);
    return {};
  },

  "theme.define"({ colors, styles, ...params }, peer, daemon) {
    const session = daemon.sessionOf(params, peer);
    const { defined } = session;
    daemon.setTheme(session, session.themeChoice, {
      colors: { ...defined?.colors, ...colors },
      styles: { ...defined?.styles, ...styles },
    });
    return {};
  },

  async "theme.export"({ theme, format, ...params }, peer, daemon, runner) {
    const { profile } = daemon.sessionOf(params, peer);
    const setting = { profile, theme: daemon.themes.resolve(theme, profile).theme };
    return (await runner.runPure("theme.write", { format }, setting)) as Result<"theme.export">;
  },

  async "theme.save"({ name, theme }, _peer, daemon, runner) {
    refuseBuiltIn(name);
    daemon.themes.checkForSaving(name, theme);
    await daemon.themes.store.save(name, theme, onWorker(runner));
    daemon.watchers.savedThemeChanged(name);
    return { name };
  },

  async "theme.delete"({ name }, _peer, daemon, runner) {
    refuseBuiltIn(name);
    await daemon.themes.store.delete(name, onWorker(runner));
    daemon.watchers.savedThemeChanged(name);
    return { name };
  },

  "theme.watch"(params, peer, daemon) {
    const session = daemon.sessionOf(params, peer);
    if (params.watch === false) daemon.watchers.remove(peer, session);
    else daemon.watchers.add(peer, session);
    return {};
  },

  async "palette.save"({ name, colors, meta, ...params }, peer, daemon, runner) {
    const setting = daemon.settingOf(daemon.sessionOf(params, peer), params);
    const resolved = (await runner.runPure("palette.resolve", { colors }, setting)) as { colors: string[] };
    await daemon.palettes.save(name, { ...resolved, ...(meta && { meta }) });
    return { name };
  },

  "palette.load": ({ name }, _peer, { palettes }) => ({ name, ...palettes.load(name) }),

  async "palette.list"(_params, _peer, { palettes }) {
    const { entries, problems } = await palettes.list();
    return {
      palettes: entries.map(({ name, value }) => ({ name, ...value })),
      ...(problems.length > 0 && { problems }),
    };
  },

  async "palette.delete"({ name }, _peer, { palettes }) {
    await palettes.delete(name);
    return { name };
  },
};
