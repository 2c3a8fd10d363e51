import type { TableNode } from "../../../protocol/schemas/nodes.js";
import { largest } from "../../engine/math.js";
import { separatorNamed } from "../../engine/read/delimited.js";
import { singleLine } from "../../engine/text/escapes.js";
import type { InvocationOf } from "../runtime/invocation.js";
import type { Prompter } from "../runtime/prompter.js";

/** Shows a table's rows as a menu under its header, and prints the one that is chosen as CSV. */
export async function chooseRow(cli: InvocationOf<"table">, prompter: Prompter, table: TableNode): Promise<void> {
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
  const heading = [cli.string("title"), table.headers && `  ${lines[0]}`].filter(Boolean).join("\n");
  const { value } = await prompter.ask({
    kind: "choose",
    title: heading ? { type: "text", content: heading, style: { wrap: "none" } } : undefined,
    items: lines.slice(-rows.length),
    height: cli.number("page-size"),
    mouse: cli.switch("mouse"),
  });
  // A row lacks the empty cells at its end.
  const count = Math.max(
    table.headers?.length ?? 0,
    largest(rows, (row) => row.length),
  );
  const row = Array.from({ length: count }, (_, index) => rows[value as number]?.[index] ?? "");
  const column = cli.number("return-column");
  const fields = column && column <= row.length ? row.slice(column - 1, column) : row;
  const separator = separatorNamed(cli.string("separator")) || ",";
  await cli.write(`${fields.map((field) => csvField(field, separator)).join(separator)}\n`);
}

function csvField(field: string, separator: string): string {
  const needsQuotes = /["\r\n]/.test(field) || field.includes(separator) || field !== field.trim();
  return needsQuotes ? `"${field.replaceAll('"', '""')}"` : field;
}
