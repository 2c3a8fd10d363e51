/**
 * gum's command line, in terms of Gesso's. Each word is one of gum's flags:
 *
 *   -c,cursor=pointer   takes a value, has the letter -c, and is Gesso's --pointer
 *   ordered             is a switch, and has the same name in Gesso
 *   cursor.mode=!       is accepted, and does nothing by itself
 *   show-help>hints     is a switch with another name
 */
export interface GumCommand {
  flags: string;
  /** Each style prefix, and the part that it restyles, if there is one. */
  parts?: Record<string, string | undefined>;
  /** Gesso's flags, for where gum's defaults differ. */
  defaults?: Record<string, string | boolean>;
}

export const STYLE_FLAGS =
  "foreground= background= border= border-foreground= border-background= align= width= height= margin= padding= bold faint italic strikethrough underline";

const INTERACTIVE = "timeout= show-help>hints padding=";
const TEXT = "header=title placeholder= prompt=prefix value= width= strip-ansi>!";
const MENU =
  "height=page-size limit= no-limit>multiple selected= select-if-one selected-prefix=ticked unselected-prefix=unticked input-delimiter= output-delimiter=";
const TITLE = "select.title";
const CURSOR = "select.cursor";
const ITEM = "select.item";
const CURRENT = "select.selected";
const FIELD_PARTS = { header: TITLE, prompt: "prompt.prefix", placeholder: "prompt.placeholder" };

const unstyled = (names: string): Record<string, undefined> =>
  Object.fromEntries(names.split(" ").map((name) => [name, undefined]));

export const GUM: Record<string, GumCommand> = {
  choose: {
    flags: `${INTERACTIVE} ${MENU} header=title ordered cursor=pointer cursor-prefix=! label-delimiter= strip-ansi`,
    parts: { cursor: CURSOR, header: TITLE, item: ITEM, selected: CURRENT },
    defaults: { title: "Choose:", "page-size": "10", pointer: "> ", "strip-ansi": true },
  },
  confirm: {
    flags: `${INTERACTIVE} default affirmative= negative= show-output`,
    parts: { prompt: TITLE, selected: "prompt.chosen", unselected: "prompt.button" },
  },
  file: {
    flags: `${INTERACTIVE} height=page-size header=title -c,cursor=pointer -a,all file directory -p,permissions -s,size`,
    parts: {
      cursor: CURSOR,
      header: TITLE,
      file: ITEM,
      selected: CURRENT,
      ...unstyled("symlink directory permissions file-size"),
    },
    defaults: { permissions: true, size: true },
  },
  filter: {
    flags: `${INTERACTIVE} ${TEXT} ${MENU} strip-ansi strict reverse fuzzy fuzzy-sort>sort sort indicator=pointer`,
    parts: {
      ...FIELD_PARTS,
      indicator: CURSOR,
      "selected-indicator": "select.ticked",
      "unselected-prefix": undefined,
      text: ITEM,
      "cursor-text": CURRENT,
      match: "select.match",
    },
    defaults: { placeholder: "Filter...", prefix: "> ", "strip-ansi": true, "page-size": "1000" },
  },
  format: { flags: "-t,type=! -l,language=! theme=! strip-ansi>!" },
  input: {
    flags: `${INTERACTIVE} ${TEXT} password char-limit=max-length cursor.mode=!`,
    parts: { ...FIELD_PARTS, cursor: undefined },
    defaults: { placeholder: "Type something...", prefix: "> ", "max-length": "400" },
  },
  join: { flags: "horizontal vertical align=" },
  log: {
    flags: "-l,level=! min-level= -t,time=! prefix= -s,structured>! -f,format>! formatter= -o,file=output",
    parts: unstyled("level time prefix message key value separator"),
    defaults: { pad: false },
  },
  pager: {
    flags: `${INTERACTIVE} ${STYLE_FLAGS.replace(/(\S+?)(=?)( |$)/g, (_all, name, takes, end) => `${name}${takes || ">"}!${end}`)} show-line-numbers>line-numbers soft-wrap>wrap`,
    parts: { match: "pager.match", "match-highlight": "pager.current", help: "prompt.hint", "line-number": undefined },
    defaults: { "line-numbers": true },
  },
  spin: {
    flags: "timeout= padding=! title= -s,spinner=! -a,align= show-output show-error show-stdout show-stderr",
    parts: { spinner: "spinner.glyph", title: "spinner.title" },
    defaults: { title: "Loading...", "show-error": false },
  },
  style: { flags: `${STYLE_FLAGS} trim strip-ansi>!` },
  table: {
    flags: `${INTERACTIVE} -p,print>! -f,file= -s,separator= -c,columns=headers -w,widths=! height=! -b,border= -r,return-column= lazy-quotes fields-per-record=! hide-count>!`,
    parts: { border: "table.border", cell: "table.cell", header: "table.header", selected: CURRENT },
    defaults: { separator: ",", skip: "0" },
  },
  "version-check": { flags: "" },
  write: {
    flags: `${INTERACTIVE} ${TEXT} height= char-limit=max-length max-lines= show-cursor-line>! show-line-numbers>line-numbers cursor.mode=!`,
    parts: {
      ...FIELD_PARTS,
      base: "prompt.text",
      ...unstyled("cursor cursor-line cursor-line-number end-of-buffer line-number"),
    },
    defaults: { placeholder: "Write something..." },
  },
};

export const SPINNERS: Record<string, string> = {
  line: "line",
  dot: "dots2",
  minidot: "dots",
  jump: "dots10",
  pulse: "noise",
  points: "point",
  globe: "earth",
  moon: "moon",
  monkey: "monkey",
  meter: "aesthetic",
  hamburger: "hamburger",
};
