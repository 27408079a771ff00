import path from "node:path";

const IN_MODULE = /^(.*[\\/]modules)[\\/]([^\\/]+)[\\/](?:pages|partials)[\\/]/;
const RESOURCE_ID = /^(?:([\w.-]+):)?(?:(page|partial|example|image|attachment)\$)?([^:$]+)$/;

/**
 * The file that an Antora resource id such as `ROOT:example$a.cpp` names, when `source` is a file of an Antora module.
 * `family` is the kind of resource that's meant when the id doesn't say.
 */
export function antoraResource(id: string, source: string, family?: "page" | "image"): string | undefined {
  const [, modules, ownModule = ""] = IN_MODULE.exec(source) ?? [];
  const [, module = ownModule, kind = family, name] = RESOURCE_ID.exec(id) ?? [];
  if (modules === undefined || kind === undefined || name === undefined) return undefined;
  return name.startsWith("./") ? path.join(path.dirname(source), name) : path.join(modules, module, `${kind}s`, name);
}
