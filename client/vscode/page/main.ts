// Runs in the webview, and passes the extension's messages to the parts of the page.
import type { ToPage } from "../messages.js";
import { post, save, state } from "./editor.js";
import { byId } from "./elements.js";
import { Find } from "./find.js";
import { LogBar } from "./log-bar.js";
import { LogView } from "./log-view.js";
import { PictureView } from "./picture-view.js";
import { addToolbar } from "./toolbar.js";

/** Of the daemon's 15px font, with a little to spare. */
const CELL_PIXELS = 9.1;

const content = byId("content");
const page = document.body.dataset;
const picture = new PictureView();
const log = new LogView(() => find.mark());
const logBar = new LogBar(log);
const find: Find = new Find(() => (page.shows === "log" ? log : picture));
const setThemes = addToolbar(announce);
let announced = "";

function announce(): void {
  const { settings } = state;
  const width = Math.max(10, Math.floor(content.offsetWidth / CELL_PIXELS) - 4);
  if (announced === JSON.stringify([settings, width])) return;
  announced = JSON.stringify([settings, width]);
  save({ settings });
  post({ type: "view", settings, width });
}

function showLog({ update, goal }: Extract<ToPage, { type: "log" }>): void {
  page.shows = "log";
  picture.clear();
  if (update) {
    log.update(update, goal);
    logBar.refresh();
    find.refresh();
  } else if (goal) {
    log.go(goal);
  }
}

addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  switch (data.type) {
    case "picture":
      page.shows = "picture";
      picture.show(data.html);
      return find.refresh();
    case "problem":
      byId("problem").textContent = data.text;
      return;
    case "themes":
      return setThemes(data.names);
    case "scroll":
      return picture.scroll(data.share);
    case "log":
      return showLog(data);
    case "jump":
      return logBar.jump(data.direction);
    case "found":
      return logBar.found(data.direction, data.offset);
  }
});
// So that the arrow keys scroll as soon as the tab has the focus.
addEventListener("focus", () => document.activeElement === document.body && content.focus());

post({ type: "ready", place: state.place, hasScrolled: state.scrollTop !== undefined });
new ResizeObserver(announce).observe(content);
