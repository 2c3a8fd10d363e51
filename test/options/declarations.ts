// Asks the compiler for the options of each function that the TypeScript library exports.
import { join } from "node:path";
import { API, SignatureKind, SymbolFlags } from "typescript/sync";
import { ROOT } from "../support/daemon.mjs";

const ENTRIES = ["client/index.ts", "client/ssh/index.ts"].map((file) => join(ROOT, file));
/** The compiler numbers a parameter that is destructured. */
const IS_OPTIONS = /^(options|changes|params|__\d+)$/;

/** `call` takes a method's params as they are, and the others are not public. */
const PASSED_OVER = ["call", "callForFrame", "write"];

const isOwn = ({ name, declarations }) =>
  !PASSED_OVER.includes(name) && !declarations.some(({ path }) => path.includes("node_modules"));

/** By the name of a function, or of a type and its method, such as "Task.end". */
export function declaredOptions(): Record<string, string[]> {
  const api = new API({ cwd: ROOT });
  try {
    const [{ program, checker }] = api.createSnapshot({ openProjects: [join(ROOT, "tsconfig.json")] }).getProjects();
    const found = {};
    const note = (name, symbol) => {
      const signatures = checker.getSignaturesOfType(checker.getTypeOfSymbol(symbol), SignatureKind.Call);
      const bags = signatures.flatMap((each) => each.getParameters()).filter((each) => IS_OPTIONS.test(each.name));
      const types = bags.map((bag) => checker.getNonNullableType(checker.getTypeOfSymbol(bag)));
      const options = types.flatMap((type) => checker.getPropertiesOfType(type)).map((option) => option.name);
      if (options.length > 0) found[name] = [...new Set(options)];
    };
    for (const entry of ENTRIES)
      for (const alias of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))) {
        const symbol = checker.getAliasedSymbol(alias);
        const isType = symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface);
        if (symbol.flags & SymbolFlags.TypeAlias) continue;
        if (!isType) note(alias.name, symbol);
        const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
        for (const member of checker.getPropertiesOfType(type).filter(isOwn))
          note(`${alias.name}.${member.name}`, member);
      }
    const isInherited = (name) => name.startsWith("Client.") && name.replace("Client", "Session") in found;
    return Object.fromEntries(Object.entries(found).filter(([name]) => !isInherited(name)));
  } finally {
    api.close();
  }
}
