import { at, type Path } from "../../../protocol/errors.js";
import type { GRADIENT_NAMES, Space } from "../../../protocol/names.js";
import type { Color, Gradient } from "../../../protocol/schemas/color.js";
import { ensureContrast } from "../color/contrast.js";
import { type Blend, sampler } from "../color/gradient.js";
import type { Ink } from "../color/ink.js";
import type { Colors } from "./colors.js";

type Options = Extract<Gradient, { stops: unknown }>;

const NAMED: Record<(typeof GRADIENT_NAMES)[number], Options> = {
  bubbles: { stops: ["#5a56e0", "#ee6ff8"], space: "lab" },
};
const ADAPTED_RATIO = 3;

/** The gradient of that name, unless the theme has a colour that is called so. */
export function namedGradient(name: unknown, colors: Colors): Options | undefined {
  const isNamed = typeof name === "string" && Object.hasOwn(NAMED, name) && colors.role(name) === undefined;
  return isNamed ? NAMED[name as keyof typeof NAMED] : undefined;
}

function optionsOf(gradient: Gradient, colors: Colors): Exclude<Gradient, string | unknown[]> {
  if (typeof gradient === "string") return NAMED[gradient];
  const options = Array.isArray(gradient) ? { stops: gradient } : gradient;
  const named = "stops" in options && options.stops.length === 1 ? namedGradient(options.stops[0], colors) : undefined;
  return named ? { ...named, ...options, stops: named.stops } : options;
}

export function blendOf(gradient: Gradient, colors: Colors, path: Path, givenSpace?: Space): Blend {
  const options = optionsOf(gradient, colors);
  const space = givenSpace ?? options.space;
  const inkOf = (color: Color, place: Path): Ink => {
    const ink = colors.resolveTrue(color, place);
    return options.adapt ? ensureContrast(ink, [colors.background], ADAPTED_RATIO) : ink;
  };
  const through = (...inks: Ink[]): Blend["colorAt"] =>
    sampler(
      inks.map((ink) => ({ ink })),
      space,
    );
  if ("corners" in options) {
    const [topLeft, topRight, bottomRight, bottomLeft] = (
      ["topLeft", "topRight", "bottomRight", "bottomLeft"] as const
    ).map((name) => inkOf(options.corners[name], at(at(path, "corners"), name))) as [Ink, Ink, Ink, Ink];
    const [left, right] = [through(topLeft, bottomLeft), through(topRight, bottomRight)];
    // What has only a length, as a border has, goes round the corners.
    const colorAt = through(topLeft, topRight, bottomRight, bottomLeft, topLeft);
    return {
      colorAt,
      rowAt: (down) => through(left(down), right(down)),
      angle: 0,
      mode: "content",
      bounds: undefined,
      offset: 0,
    };
  }
  const stopsPath = Array.isArray(gradient) ? path : at(path, "stops");
  const stops = options.stops.map((stop, index) =>
    typeof stop === "object" && "position" in stop
      ? { ink: inkOf(stop.color, at(at(stopsPath, index), "color")), position: stop.position }
      : { ink: inkOf(stop, at(stopsPath, index)) },
  );
  const { angle = 0, mode = "content", bounds, offset = 0 } = options;
  return { colorAt: sampler(stops, space), angle, mode, bounds, offset };
}
