import path from "node:path";
import type { Section } from "../../ast/nodes.js";
import type { Page } from "../../ast/outline.js";
import type { Check, Sample, SamplePage, SampleRunner } from "../../plugin/runner.js";
import type { Context } from "../../plugin/types.js";
import type { CppListing } from "./assemble/listing.js";
import { CppDocument } from "./document.js";
import { CppProject } from "./library/project.js";
import { CppPage } from "./page.js";
import { CppPlan } from "./plan.js";
import type { Compiler } from "./toolchain/compiler.js";

export class CppRunner implements SampleRunner {
  readonly languages = ["cpp"];
  readonly #plans = new Map<Section | undefined, CppPlan>();
  /** Keyed by the document's entry file. */
  readonly #documents = new Map<string, CppDocument>();
  /** Keyed by the folder of the entry file. */
  readonly #projects = new Map<string, CppProject>();

  constructor(
    private readonly compiler: Compiler,
    private readonly context: Context,
  ) {}

  plan(samples: Sample[], page: SamplePage): Check[] {
    const parent = this.#plans.get(page.parent?.section)?.page;
    const plan = new CppPlan(samples, new CppPage(this.#documentOf(page), page, parent), this.context.files);
    this.#plans.set(page.section, plan);
    return plan.checks.map((check) => ({
      ...check,
      run: async (tools) => {
        const verdict = await check.run(tools);
        return verdict.status === "passed"
          ? { ...verdict, checkedWith: (await this.compiler.toolchain()).name }
          : verdict;
      },
    }));
  }

  listingsOn(page: SamplePage): CppListing[] {
    return this.#plans.get(page.section)?.listings ?? [];
  }

  #documentOf(page: Page): CppDocument {
    const { settings } = this.context;
    const source = sourceOf(
      page,
      settings.documents.map((it) => it.source),
    );
    const folder = path.dirname(source);
    const project = this.#projects.get(folder) ?? new CppProject(this.compiler, source, settings);
    const document = this.#documents.get(source) ?? new CppDocument(project);
    this.#projects.set(folder, project);
    this.#documents.set(source, document);
    return document;
  }
}

function sourceOf({ section, parent }: Page, sources: string[]): string {
  const { file } = section.origin;
  if (sources.includes(file)) return file;
  return parent ? sourceOf(parent, sources) : (sources[0] ?? file);
}
