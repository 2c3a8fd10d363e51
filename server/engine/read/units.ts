/** The units that can be converted into one another. */

/** Each unit's size, in the family's base unit. */
export type Family = ReadonlyMap<string, number>;

/** A key lists the spellings of one unit, and "-" stands for no unit at all. */
function familyOf(sizes: Record<string, number>): Family {
  const family = new Map<string, number>();
  for (const [names, size] of Object.entries(sizes))
    for (const name of names.split(" ")) family.set(name === "-" ? "" : name, size);
  return family;
}

const COUNTS = familyOf({ "-": 1, "k K": 1e3, "M mn": 1e6, "B bn G": 1e9, "T tn": 1e12 });
const BYTES = familyOf({
  "- B byte bytes": 1,
  "K Ki KiB": 2 ** 10,
  "M Mi MiB": 2 ** 20,
  "G Gi GiB": 2 ** 30,
  "T Ti TiB": 2 ** 40,
  "P Pi PiB": 2 ** 50,
  "kB KB": 1e3,
  MB: 1e6,
  GB: 1e9,
  TB: 1e12,
  PB: 1e15,
});
const DURATIONS = familyOf({
  ns: 1e-9,
  "us µs μs": 1e-6,
  ms: 1e-3,
  "s : sec secs second seconds": 1,
  "m min mins minute minutes": 60,
  "h hr hrs hour hours": 3600,
  "d day days": 86_400,
  "w week weeks": 604_800,
});
const RATES: Family = new Map([...BYTES].map(([unit, size]) => [`${unit}/s`, size]));

/** Once amounts are known to be counts, as after a currency, `m` cannot be minutes or metres. */
const KNOWN_COUNTS: Family = new Map([...COUNTS, ...familyOf({ "m mm MM": 1e6, b: 1e9, t: 1e12 })]);

export const NAMED_FAMILIES = { bytes: BYTES, counts: KNOWN_COUNTS };
export type FamilyName = keyof typeof NAMED_FAMILIES;

const FAMILIES = [
  BYTES,
  COUNTS,
  DURATIONS,
  RATES,
  familyOf({
    "bps bit/s": 1,
    "kbps Kbps kbit/s Kbit/s": 1e3,
    "Mbps Mbit/s": 1e6,
    "Gbps Gbit/s": 1e9,
    "Tbps Tbit/s": 1e12,
  }),
  familyOf({ mg: 1e-3, g: 1, kg: 1e3, t: 1e6 }),
  familyOf({ mm: 1e-3, cm: 1e-2, m: 1, km: 1e3 }),
  familyOf({ "ml mL": 1e-3, cl: 1e-2, "l L": 1 }),
  familyOf({ Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 }),
  familyOf({ mW: 1e-3, W: 1, kW: 1e3, MW: 1e6, GW: 1e9 }),
  familyOf({ Wh: 1, kWh: 1e3, MWh: 1e6, GWh: 1e9 }),
  familyOf({ "%": 1, "‰": 0.1 }),
];

/** The first family that has all the units. The other units thus decide whether `m` is minutes or metres. */
export function familyWith(units: readonly string[], preferred?: FamilyName): Family | undefined {
  const families = preferred ? [NAMED_FAMILIES[preferred], ...FAMILIES] : FAMILIES;
  return families.find((family) => units.every((unit) => family.has(unit)));
}
