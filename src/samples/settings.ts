import { z } from "zod";

/** The schema of the `[check]` table in `bdoc.toml`. `pathSchema` expands and resolves a path. */
export function checkSchema(pathSchema: z.ZodType<string, string>) {
  const words = z.array(z.string());
  return z.strictObject({
    /** C++ that stands before every sample: the includes and using-directives that the docs take for granted. */
    preamble: z.string().optional(),
    include: z.array(pathSchema).optional(),
    flags: words.optional(),
    "link-flags": words.optional(),
    /** A program that runs the compiler, such as `ccache`. */
    launcher: z.string().optional(),
    python: z.string().optional(),
    /** The seconds for which a sample may run. */
    timeout: z.number().positive().max(86_400).optional(),
    /** The megabytes that a running sample may use. */
    memory: z.number().int().positive().optional(),
    /** Titles of the sections whose listings aren't meant to compile. */
    "skip-sections": words.optional(),
    /** Titles of the sections whose listings are complete, so that an unknown name in one is a fault. */
    "strict-sections": words.optional(),
    /** For each phrasing of a claim, the C++ condition that it stands for. */
    claims: z.record(z.string(), z.string()).optional(),
    /** By concept: types that model it, and C++ declarations for the symbols that its page leaves open. */
    concepts: z
      .record(z.string(), z.strictObject({ models: words.optional(), notation: z.string().optional() }))
      .optional(),
  });
}

export type CheckSettings = z.output<ReturnType<typeof checkSchema>>;
