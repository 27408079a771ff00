import type { Conf } from "./conf.js";
import type { Value } from "./python.js";

const SETTINGS = ["mathjax_config", "mathjax2_config", "mathjax3_config", "mathjax4_config"];

/** The macros that a `conf.py` gives MathJax. Version 2 has them in `TeX.Macros`, and later ones in `tex.macros`. */
export function mathMacrosOf(conf: Conf): Record<string, string> | undefined {
  const macros = SETTINGS.flatMap((setting) => entriesAt(conf.entries(setting), "tex", "macros")).flatMap(
    ([name, definition]) => {
      // A list is `[tex, argument count, default for the first]`. Temml doesn't support the default.
      const [tex, , optional] = [definition].flat();
      return typeof tex === "string" && optional === undefined ? [[`\\${name}`, tex]] : [];
    },
  );
  return macros.length > 0 ? Object.fromEntries(macros) : undefined;
}

function entriesAt(entries: [string, Value][], ...keys: string[]): [string, Value][] {
  return keys.reduce((outer, key) => {
    const inner = outer.find(([name]) => name.toLowerCase() === key)?.[1];
    return inner instanceof Map ? [...inner] : [];
  }, entries);
}
