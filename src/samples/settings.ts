import * as z from "zod";

export function checkSchema(_path: z.ZodType<string, string>) {
  return z.strictObject({});
}

export type CheckSettings = z.output<ReturnType<typeof checkSchema>>;
