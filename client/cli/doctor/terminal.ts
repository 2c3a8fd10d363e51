import { isatty } from "node:tty";
import type { Result } from "../../../protocol/methods/index.js";
import { terminalProfile } from "../../terminal/output.js";
import type { Rpc } from "../rpc.js";
import type { Finding } from "./finding.js";
import { checkWidths } from "./widths.js";

const SHOWN = ["color", "background", "unicode", "hyperlinks", "styledUnderline", "widthMode", "joins"] as const;

type Detected = Result<"profile.detect">;

function fieldsOf({ profile, signals = {} }: Detected): Finding[] {
  const names = new Set([...SHOWN, ...Object.keys(signals)]) as Set<keyof typeof profile>;
  return [...names]
    .filter((name) => profile[name] !== undefined)
    .map((name) => ({
      subject: name,
      found: `${profile[name]} (${signals[name] ?? "the default"})`,
      advice:
        name === "unicode" && !profile.unicode && signals.unicode !== "GESSO_PROFILE"
          ? "borders are drawn in ASCII; set a UTF-8 locale such as C.UTF-8, or set GESSO_PROFILE=unicode=false if you want ASCII"
          : undefined,
    }));
}

export async function checkTerminal(rpc: Rpc): Promise<Finding[]> {
  // A report that is piped into a file or a pager is still about the terminal.
  const tty = isatty(1) || isatty(2);
  const { env } = terminalProfile({});
  const detected = (await rpc.call("profile.detect", { env, tty, explain: true })) as Detected;
  const { profile, problems = [] } = detected;
  return [
    ...problems.map((found) => ({ subject: "GESSO_PROFILE", found, advice: "correct or remove that entry" })),
    ...fieldsOf(detected),
    ...(tty && profile.unicode && env?.TERM !== "dumb" ? [await checkWidths(rpc, profile)] : []),
  ];
}
