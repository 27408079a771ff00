/** The inline macros that Boost's playbooks take from extensions: `boost:core[]` and `cpp:std::vector<int>[]`. */
import type { Registry } from "@asciidoctor/core";
import type { Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import { charactersOf } from "../markup.js";
import type { State } from "../state.js";
import type { Component } from "./component.js";

const BOOST_MACRO = /\\?\bboost:([\w/-]+)\[((?:\\\]|[^\]])*)\]/;
const CPP_MACRO = /\\?(?<![\w./])cpp:([^\s[]+(?:\[\](?=\[))?)\[((?:\\\]|[^\]])*)\]/;
/** The link text: a quoted string, or the text up to the first named attribute. */
const MACRO_WORDS = /^"(.*?)"(?=,|$)|^(.*?)(?:(?:^|,\s*)[\w-]+=|$)/s;

const BOOST_TOOLS = new Set(
  "auto_index bcp boostbook boostdep boost_install build check_build cmake docca inspect litre quickbook".split(" "),
);
const BOOST_TITLES = new Map([
  ["b2", "B2"],
  ["build", "B2"],
  ["url", "Boost.URL"],
]);

const CPP_NAME = /((?:::)?(?:\w+::)*(?:operator\W+$|~?[a-z_]\w*))/i;
const FUNDAMENTAL =
  /^(?:void|bool|true|false|char(?:8_t|16_t|32_t)?|wchar_t|short|int|long|(?:un)?signed|float|double)$/;
const FUNDAMENTAL_TYPES = "https://en.cppreference.com/w/cpp/language/types";

export function registerMacros(registry: Registry, component: Component, { markup }: State): void {
  const register = (name: string, pattern: RegExp, expand: (target: string, words: string) => string): void => {
    registry.inlineMacro(name, function () {
      this.match(pattern);
      this.contentModel("text");
      this.process((parent, target, { text: given = "" }) => {
        const [, quoted, bare] = MACRO_WORDS.exec(String(given)) ?? [];
        return this.createInline(parent, "quoted", expand(target, quoted ?? bare ?? ""), { type: "unquoted" });
      });
    });
  };
  register("boost", BOOST_MACRO, (name, words) => {
    const url = boostAddress(name);
    const link = (children: Inline[], origin: Origin): Inline[] => [{ type: "link", url, children, origin }];
    return markup.wrap(words || boostTitle(name), link, { landmark: "boost:" });
  });
  const scopes = component.tagFileSettings.flatMap((settings) => settings.get("using-namespaces").texts);
  const visible = ["std", ...scopes.map((scope) => scope.replace(/::$/, "")).reverse()];
  register("cpp", CPP_MACRO, (target, words) => {
    const code = (inner: Inline[], origin: Origin): Inline[] => {
      const shown = inner.flatMap((node) => (node.type === "inlineCode" ? node.children : [node]));
      const children = words ? [nameLink(charactersOf(target), shown, visible, origin)] : linkedNames(shown, visible);
      return [{ type: "inlineCode", children, origin }];
    };
    return markup.wrap(words || target, code, { landmark: "cpp:" });
  });
}

function boostAddress(name: string): string {
  const folder = name.replace(/(?<=[a-z])(?=[A-Z])|-/g, "_").toLowerCase();
  return `https://www.boost.org/${BOOST_TOOLS.has(folder) ? "tools" : "libs"}/${folder}`;
}

function boostTitle(name: string): string {
  const capitalised = name.replace(/(?:^|[_-])(.)/g, (_, letter: string) => letter.toUpperCase());
  return BOOST_TITLES.get(name.toLowerCase()) ?? `Boost.${capitalised}`;
}

/** Links each name in the code separately, as in `result<url_view>`. */
function linkedNames(nodes: Inline[], scopes: string[]): Inline[] {
  return nodes.flatMap((node) => {
    if (node.type !== "text") return [node];
    return node.value.split(CPP_NAME).flatMap((piece, index) => {
      const words = piece ? [text(piece, node.origin)] : [];
      return index % 2 === 0 ? words : [nameLink(piece, words, scopes, node.origin)];
    });
  });
}

/** Authors use the macro for any code, so an undocumented name gets no warning. */
function nameLink(name: string, children: Inline[], scopes: string[], origin: Origin): Inline {
  if (FUNDAMENTAL.test(name)) return { type: "link", url: FUNDAMENTAL_TYPES, children, origin };
  return { type: "nameReference", kind: "class", name, scopes, inferred: true, children, origin };
}
