// Runs in the webview.
import { COLOR_DEPTHS, VISIONS } from "../../../protocol/names.js";
import type { FromPage, Settings, ToPage } from "../messages.js";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): Settings | undefined;
  setState(settings: Settings): void;
};

/** Of the daemon's 15px font, with a little to spare. */
const CELL_PIXELS = 9.1;

const editor = acquireVsCodeApi();
const settings = editor.getState() ?? { color: "", background: "", theme: "", columns: "", vision: "" };
const part = (name: string): HTMLElement => document.querySelector(name) as HTMLElement;
const header = part("header");
const status = part("p");
const main = part("main");
let sent = "";

function announce(): void {
  const width = Math.max(10, Math.floor(main.offsetWidth / CELL_PIXELS) - 4);
  if (sent === JSON.stringify([settings, width])) return;
  sent = JSON.stringify([settings, width]);
  editor.setState(settings);
  editor.postMessage({ type: "view", settings, width });
}

/** Returns a function that sets its choices. */
function picker(key: keyof Settings, label: string): (choices: readonly string[]) => void {
  const select = header.appendChild(Object.assign(document.createElement("select"), { name: key, title: label }));
  select.addEventListener("change", () => {
    settings[key] = select.value;
    announce();
  });
  return (choices) => {
    select.replaceChildren(new Option(label, ""), ...choices.map((choice) => new Option(choice, choice)));
    select.value = settings[key];
  };
}

picker("color", "Colours")(COLOR_DEPTHS);
picker("background", "Background")(["dark", "light"]);
const setThemes = picker("theme", "Theme");
setThemes([]);
picker("columns", "Width")(["40", "60", "80", "100", "120", "160"]);
picker("vision", "Vision")(VISIONS);
header
  .appendChild(Object.assign(document.createElement("button"), { textContent: "Export" }))
  .addEventListener("click", () => editor.postMessage({ type: "export" }));

addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.type === "themes") return setThemes(data.names);
  if (data.type === "scroll") return main.scrollTo({ top: data.share * (main.scrollHeight - main.clientHeight) });
  status.textContent = data.problem;
  // With no picture, the last good one stays. The daemon has escaped the text in it.
  if (data.html === undefined) return;
  main.innerHTML = data.html;
  main.style.backgroundColor = main.querySelector("pre")?.style.backgroundColor ?? "";
});
new ResizeObserver(announce).observe(main);
