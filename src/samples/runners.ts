import type { Section } from "../ast/nodes.js";
import type { SampleRunner } from "../plugin/runner.js";
import type { Context } from "../plugin/types.js";
import { CppPage } from "./cpp/page.js";
import { CppPlan } from "./cpp/plan.js";
import { Compiler } from "./cpp/toolchain/compiler.js";
import { planPython } from "./python/plan.js";
import type { Workshop } from "./workshop.js";

/** bdoc's own runners. Python's comes second, as it builds on the extension modules among a page's C++. */
export function builtInRunners(workshop: Workshop, { settings, files }: Context): SampleRunner[] {
  const compiler = new Compiler(workshop, settings);
  const plans = new Map<Section | undefined, CppPlan>();
  const cpp: SampleRunner = {
    languages: ["cpp"],
    plan(samples, page) {
      const plan = new CppPlan(samples, new CppPage(compiler, page, plans.get(page.parent?.section)?.page), files);
      plans.set(page.section, plan);
      return plan.checks.map((check) => ({
        ...check,
        async run(tools) {
          const verdict = await check.run(tools);
          return verdict.status === "passed" ? { ...verdict, checkedWith: (await compiler.toolchain()).name } : verdict;
        },
      }));
    },
  };
  const python: SampleRunner = {
    languages: ["pycon", "python"],
    plan: (samples, page) => planPython(samples, page, plans.get(page.section)?.listings ?? [], compiler),
  };
  return [cpp, python];
}
