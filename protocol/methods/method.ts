import * as z from "zod";

export interface Method<Params extends z.ZodType = z.ZodType, Result extends z.ZodType = z.ZodType> {
  readonly description: string;
  readonly params: Params;
  readonly result: Result;
}

export function method<Params extends z.ZodRawShape, Result extends z.ZodRawShape>(
  description: string,
  params: Params,
  result: Result,
): Method<z.ZodObject<Params, z.core.$strict>, z.ZodObject<Result>> {
  return { description, params: z.strictObject(params), result: z.object(result) };
}
