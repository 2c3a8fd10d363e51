/** A pen's link is its URL, and then a space and its parameters if it has any. */

const [LONGEST_LINK, LONGEST_PARAMETERS] = [4096, 500];
const PRINTABLE = /^[!-~]*$/;
const RUNS_A_SCRIPT = /^(javascript|vbscript|data):/i;
/** As OSC 8 has them: key=value, with colons between. */
const PARAMETERS = /^[\w-]+=[!-9<-~]*(:[\w-]+=[!-9<-~]*)*$/;

/** A URL that cannot end or outgrow the sequence that carries it, in the printable ASCII that OSC 8 asks for. */
export function safeLink(url: string): string {
  if (url.length > LONGEST_LINK) return "";
  if (PRINTABLE.test(url)) return RUNS_A_SCRIPT.test(url) ? "" : url;
  const clean = url
    .toWellFormed()
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, "")
    .trim();
  return RUNS_A_SCRIPT.test(clean) ? "" : clean.replace(/[^!-~]+/g, encodeURIComponent);
}

export function partsOf(link: string): [url: string, parameters: string] {
  if (!link.includes(" ")) return [link, ""];
  const [url = "", parameters = ""] = link.split(" ");
  return [url, parameters];
}

/** Parameters that are not well formed are left out. */
export function withParameters(link: string, parameters: string): string {
  const [url] = partsOf(link);
  return url !== "" && parameters.length <= LONGEST_PARAMETERS && PARAMETERS.test(parameters)
    ? `${url} ${parameters}`
    : url;
}

export function parametersFrom(given: Record<string, string>): string {
  return Object.entries(given)
    .map(([key, value]) => `${key}=${encodeURIComponent(value.toWellFormed())}`)
    .join(":");
}
