import * as z from "zod";
import { GRADIENT_NAMES, SPACES } from "../names.js";
import { fraction, named, shortText } from "./named.js";

const byte = z.int().min(0).max(255);
const solid = z.union([shortText, byte, z.tuple([byte, byte, byte])]);
const byDepth = z
  .strictObject({ truecolor: solid.optional(), ansi256: solid.optional(), ansi16: solid.optional() })
  .meta({ title: "ColorByDepth" });
const solidOrByDepth = z.union([solid, byDepth]);
const anyColor = z
  .union([
    solid,
    byDepth,
    z.strictObject({ light: solidOrByDepth, dark: solidOrByDepth }).meta({ title: "ColorByBackground" }),
  ])
  .describe("A name, an index, a CSS colour, [r, g, b], {light, dark} or {truecolor, ansi256, ansi16}.");

export type Color = z.infer<typeof anyColor>;
export const color = named<Color>("Color", () => anyColor);

export const space = z.enum(SPACES).meta({ title: "ColorSpace" });
const stops = z
  .array(z.union([color, z.strictObject({ color, position: fraction }).meta({ title: "GradientStop" })]))
  .min(1)
  .max(1000);

const adapt = z.boolean().optional().describe("Lifts each colour that has less than 3:1 on the background.");

const anyGradient = z.union([
  stops,
  z.enum(GRADIENT_NAMES),
  z
    .strictObject({
      corners: z.strictObject({ topLeft: color, topRight: color, bottomLeft: color, bottomRight: color }),
      space: space.optional(),
      adapt,
    })
    .meta({ title: "CornerGradient" }),
  z
    .strictObject({
      stops: stops.describe("Colours, evenly spread unless they have a position."),
      space: space.optional().describe("Where colours blend. Default oklab."),
      angle: z.number().optional().describe("Degrees: 0 runs left to right, 90 top to bottom."),
      mode: z
        .enum(["content", "line", "center"])
        .optional()
        .describe("Over the content's bounds (default), each line's own, or about the visual centre."),
      bounds: z.tuple([z.number(), z.number()]).optional().describe("The cells of the first and last stop."),
      offset: z.int().optional().describe("Rotates the gradient by this many cells."),
      adapt,
    })
    .meta({ title: "LinearGradient" }),
]);

export type Gradient = z.infer<typeof anyGradient>;
export const gradient = named<Gradient>("Gradient", () => anyGradient);
