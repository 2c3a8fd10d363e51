import type { Invocation } from "./invocation.js";

export const operandOrStdin = (cli: Invocation, operand: string): Promise<string> | string =>
  operand === "-" ? cli.read(operand) : operand;
