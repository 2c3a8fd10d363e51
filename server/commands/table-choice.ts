import type { TableNode } from "../../protocol/schemas/nodes.js";
import { singleLine } from "../engine/text/escapes.js";
import type { Dialogue } from "./dialogue.js";
import type { Invocation } from "./invocation.js";

/** Shows a table's rows as a menu under its header, and prints the one that is chosen as CSV. */
export async function chooseRow(cli: Invocation, dialogue: Dialogue, table: TableNode): Promise<void> {
  const rows = table.rows as string[][];
  const flat = (cells: string[]): string[] => cells.map(singleLine);
  const content: TableNode = {
    type: "table",
    border: "none",
    cellPadding: [0, 2, 0, 0],
    columns: table.columns,
    headers: table.headers && flat(table.headers as string[]),
    rows: rows.map(flat),
  };
  if (rows.length === 0) throw new Error("there is no row to choose");
  const { output = "" } = await cli.call("render", { content, format: "plain", profile: { columns: 0 } });
  const lines = output.split("\n").map((line) => line.trimEnd());
  const { value } = await dialogue.ask({
    kind: "choose",
    title: table.headers && { type: "text", content: `  ${lines[0]}`, style: { wrap: "none" } },
    items: lines.slice(-rows.length),
    height: cli.number("page-size"),
  });
  const [row = [], column, separator] = [
    rows[value as number],
    cli.number("return-column"),
    cli.string("separator") ?? ",",
  ];
  const fields = column && column <= row.length ? row.slice(column - 1, column) : row;
  const written = fields.map((field) =>
    /["\n]/.test(field) || field.includes(separator) ? `"${field.replaceAll('"', '""')}"` : field,
  );
  await cli.write(`${written.join(separator)}\n`);
}
