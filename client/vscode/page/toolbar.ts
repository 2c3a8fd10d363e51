import { COLOR_DEPTHS, VISIONS } from "../../../protocol/names.js";
import type { Settings } from "../messages.js";
import { post, state } from "./editor.js";
import { add, addButton, byId } from "./elements.js";

function setChoices(select: HTMLSelectElement, choices: readonly string[]): void {
  const chosen = state.settings[select.name as keyof Settings];
  select.replaceChildren(new Option(select.title, ""), ...choices.map((choice) => new Option(choice, choice)));
  select.value = choices.includes(chosen) ? chosen : "";
}

/** Adds the pickers, and returns a function that sets the themes to choose from. */
export function addToolbar(onChange: () => void): (themes: string[]) => void {
  const toolbar = byId("toolbar");
  const picker = (name: keyof Settings, title: string, choices: readonly string[]): HTMLSelectElement => {
    const select = add(toolbar, "select", { name, title });
    setChoices(select, choices);
    select.addEventListener("change", () => {
      state.settings[name] = select.value;
      onChange();
    });
    return select;
  };
  picker("color", "Colours", COLOR_DEPTHS);
  picker("background", "Background", ["dark", "light"]);
  const themes = picker("theme", "Theme", []);
  picker("columns", "Width", ["40", "60", "80", "100", "120", "160"]).className = "for-picture";
  picker("vision", "Vision", VISIONS);
  picker("times", "Times", ["full", "short", "hidden"]).className = "for-log";
  addButton(toolbar, "Export", "Export", () => post({ type: "export" }));
  return (names) => setChoices(themes, names);
}
