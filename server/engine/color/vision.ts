import type { Vision } from "../../../protocol/names.js";
import { culori } from "../libraries.js";
import { fromCulori, type Ink, toCulori } from "./ink.js";

/** A weak cone rather than a missing one, on Machado's scale of 0 to 1. */
const ANOMALY_SEVERITY = 0.6;

export function simulate(ink: Ink, vision: Vision): Ink {
  const { filterDeficiencyProt, filterDeficiencyDeuter, filterDeficiencyTrit } = culori();
  const filter = { p: filterDeficiencyProt, d: filterDeficiencyDeuter }[vision.charAt(0)] ?? filterDeficiencyTrit;
  // Machado's matrices are for linear light, but culori applies them to whatever it is told is sRGB.
  const linear = { ...culori().lrgb(toCulori(ink)), mode: "rgb" as const };
  return fromCulori({ ...filter(vision.endsWith("opia") ? 1 : ANOMALY_SEVERITY)(linear), mode: "lrgb" });
}

export function difference(a: Ink, b: Ink): number {
  return culori().differenceCiede2000()(toCulori(a), toCulori(b));
}
