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
  // Most methods are never called, and making all their schemas would slow every start.
  const made: { params?: z.ZodObject<Params, z.core.$strict>; result?: z.ZodObject<Result> } = {};
  return {
    description,
    get params() {
      made.params ??= z.strictObject(params);
      return made.params;
    },
    get result() {
      made.result ??= z.object(result);
      return made.result;
    },
  };
}
