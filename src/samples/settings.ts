import * as z from "zod";

/** The schema of the `[check]` table in `bdoc.toml`. `pathSchema` expands and resolves a path. */
export function checkSchema(pathSchema: z.ZodType<string, string>) {
  const words = z.array(z.string());
  return z.strictObject({
    preamble: z
      .string()
      .optional()
      .describe("C++ code that bdoc puts before every sample, instead of including the library's umbrella header."),
    include: z.array(pathSchema).optional().describe("Additional include folders."),
    flags: words.optional().describe("Compiler flags. Paths are relative to the project's folder."),
    "link-flags": words.optional().describe("Linker flags."),
    launcher: z.string().optional().describe("A program that runs the compiler, such as `ccache`."),
    python: z.string().optional().describe("The Python interpreter."),
    timeout: z.number().positive().max(86_400).optional().describe("The time limit for running a sample, in seconds."),
    memory: z.number().int().positive().optional().describe("The memory limit for running a sample, in megabytes."),
    "skip-sections": words.optional().describe("Section titles. bdoc does not check the samples in these sections."),
    "strict-sections": words
      .optional()
      .describe("Section titles. The samples in these sections must be complete, so an unknown name is a failure."),
    claims: z
      .record(z.string(), z.string())
      .optional()
      .describe("Maps each wording of a claim to the C++ condition that bdoc checks."),
    concepts: z
      .record(z.string(), z.strictObject({ models: words.optional(), notation: z.string().optional() }))
      .optional()
      .describe(
        "For each concept: types that model it, and C++ declarations for symbols that its page does not declare.",
      ),
  });
}

export type CheckSettings = z.output<ReturnType<typeof checkSchema>>;
