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
  .describe(
    "A colour: a name, an index from 0 to 255, a CSS colour, [r, g, b], {light, dark} or {truecolor, ansi256, ansi16}.",
  );

export type Color = z.infer<typeof anyColor>;
export const color = named<Color>("Color", () => anyColor);

export const space = z.enum(SPACES).meta({ title: "ColorSpace" });
const stops = z
  .array(z.union([color, z.strictObject({ color, position: fraction }).meta({ title: "GradientStop" })]))
  .min(1)
  .max(1000);

const adapt = z.boolean().optional().describe("Adjusts any colour whose contrast with the background is below 3:1.");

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
      stops: stops.describe("The colours. They are evenly spaced unless they have a position, from 0 to 1."),
      space: space.optional().describe("The colour space to blend in. Default oklab."),
      angle: z.number().optional().describe("The direction in degrees: 0 runs left to right, and 90 top to bottom."),
      mode: z
        .enum(["content", "line", "center"])
        .optional()
        .describe(
          "content (default) spans the whole text. line spans each line. center puts the middle stop at the text's visual centre.",
        ),
      bounds: z
        .tuple([z.number(), z.number()])
        .optional()
        .describe("The positions of the first and last stop, in cells."),
      offset: z.int().optional().describe("Rotates the gradient by this many cells."),
      adapt,
    })
    .meta({ title: "LinearGradient" }),
]);

export type Gradient = z.infer<typeof anyGradient>;
export const gradient = named<Gradient>("Gradient", () => anyGradient);
