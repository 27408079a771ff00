/** The directives of `sphinx.ext.doctest`. */
import type { Doctest } from "../../../ast/nodes.js";
import { listingOf } from "../blocks/paragraphs.js";
import type { Call, Directive, Directives } from "../directives/call.js";
import { ignored } from "../directives/parts.js";
import type { Conf } from "./conf.js";
import { withFlagChoice } from "./doctest-flags.js";

const VERSION_CLAUSE = /^\s*(==|!=|<=?|>=?)\s*(\d+(?:\.\d+)*)(\.\*)?\s*$/;

export function doctestDirectives(conf: Conf): Directives {
  const block = (role: Doctest["role"], lang: string): Directive => ({
    argument: "optional",
    options: "any",
    content: "required",
    run({ argument, content, options, origin }) {
      const doctest: Doctest = {
        role,
        groups: (argument || "default").split(",").map((name) => name.trim()),
        skipIf: skipConditions(options),
        globalSetup: conf.string("doctest_global_setup"),
      };
      const kind = role === "output" ? "output" : undefined;
      const listing = withFlagChoice({ ...listingOf(content, lang, origin), kind, doctest }, options);
      const isHidden = role === "setup" || options.has("hide");
      return [isHidden ? { type: "instruction", value: "", hidden: listing, origin } : listing];
    },
  });
  return {
    doctest: block("test", "pycon"),
    testcleanup: ignored,
    testcode: block("test", "python"),
    testoutput: block("output", "text"),
    testsetup: block("setup", "python"),
  };
}

function skipConditions(options: Call["options"]): string[] {
  return [
    ...(/\+SKIP\b/.test(options.get("options") ?? "") ? ["True"] : []),
    ...(options.get("pyversion")?.split(",").map(lacksVersion) ?? []),
    ...[options.get("skipif") || []].flat(),
  ];
}

/** A Python expression that is true if a clause such as `>= 3.8` is not met, or if bdoc can't parse the clause. */
function lacksVersion(clause: string): string {
  const [, operator, version, wildcard] = VERSION_CLAUSE.exec(clause) ?? [];
  if (!version) return "True";
  const numbers = version.split(".").map(Number);
  const wanted = wildcard ? numbers : [...numbers, 0, 0].slice(0, 3);
  return `not __import__("sys").version_info[:${wanted.length}] ${operator} (${wanted.join(", ")},)`;
}
