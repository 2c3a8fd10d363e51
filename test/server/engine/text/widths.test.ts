import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { testWith, useDaemon } from "../../../support/harness.js";
import { openTmux } from "../../../support/tmux.js";

const daemon = useDaemon();
const TEXTS = ["ทำ", "विद्यालय", "❤️", "👍🏽", "👨‍👩‍👧"];
const tmuxOf = (version) => ({ TERM: "tmux-256color", TERM_PROGRAM: "tmux", TERM_PROGRAM_VERSION: version });

test.each([
  [{ TERM: "xterm-256color" }, [2, 6, 2, 2, 2]],
  [{ TERM: "xterm-kitty", VTE_VERSION: "7600" }, [2, 6, 2, 2, 2]],
  [{ TERM: "xterm-256color", VTE_VERSION: "7600" }, [2, 7, 1, 4, 6]],
  [{ TERM: "alacritty" }, [2, 7, 1, 4, 6]],
  [{ TERM: "screen-256color", TERM_PROGRAM: "iTerm.app" }, [2, 7, 1, 4, 6]],
  [tmuxOf("3.3a"), [2, 7, 1, 4, 2]],
  [tmuxOf("3.5a"), [2, 7, 2, 2, 2]],
])("widths in %j", async (env, widths) => {
  expect(await daemon.call("text.width", { texts: TEXTS, profile: { env } })).toEqual({ widths });
});

test("a width mode that is given wins over the one that is detected", async () => {
  const profile = { env: tmuxOf("3.3a"), widthMode: "grapheme" };
  expect((await daemon.call("text.width", { texts: ["विद्यालय"], profile })).widths).toEqual([6]);
});

testWith("tmux")("in tmux, the cursor stops where a box's border says it should", async () => {
  const terminal = await openTmux(daemon);
  const words = [...TEXTS, "स्वतन्त्रता", "স্বাধীনতা", "น้ำที่", "សេចក្ដីថ្លៃថ្នូរ", "ප්‍රකාශනය", "🇯🇵1️⃣", "👩‍💻x", "Sil\u00adben"];
  for (const [index, word] of words.entries()) {
    const file = join(daemon.folder, `word${index}`);
    writeFileSync(file, word);
    await terminal.type(
      `clear; printf %s "$($G style --width 20 --border normal <${file} | sed -n 2p)"${index}; read _`,
    );
    await expect.poll(terminal.screen).toMatch(new RegExp(`│${index}$`));
    const column = await terminal.tmux("display-message", "-p", "#{cursor_x}");
    expect([word, Number(column)]).toEqual([word, 20 + String(index).length]);
    await terminal.type("");
  }
});
