import type { SampleRunner } from "../plugin/runner.js";
import type { Context } from "../plugin/types.js";
import { LibraryFinder } from "./cpp/library/finder.js";
import { CppRunner } from "./cpp/runner.js";
import { Compiler } from "./cpp/toolchain/compiler.js";
import type { WorkshopContext } from "./planning.js";
import { planPython } from "./python/plan.js";

/** Creates the built-in runners. Python's is second because it uses the extension modules in a page's C++. */
export async function builtInRunners(context: Context): Promise<SampleRunner[]> {
  const { workshop } = context as WorkshopContext;
  const compiler = new Compiler(workshop, new LibraryFinder(workshop.settings, context));
  const cpp = new CppRunner(compiler, context);
  const python: SampleRunner = {
    languages: ["pycon", "python"],
    plan: (samples, page) => planPython(samples, page, cpp.listingsOn(page), compiler),
  };
  return [cpp, python];
}
