/** Hyperlink references. They're deferred, as a target may come after the references to it. */
import type { Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import type { Document } from "../document.js";
import { urlOf } from "../inlines/addresses.js";
import { oneLine, splitTarget, unescaped } from "../inlines/syntax.js";
import type { Destination } from "./names.js";

/** A reference by name or, with none, to the next anonymous target. */
export function namedReference(name: string | undefined, words: Inline[], origin: Origin, document: Document): Inline {
  const destination = name === undefined ? document.names.nextAnonymous(origin) : () => ({ alias: name });
  return document.deferrals.defer(words, origin, () => {
    const link = linkTo(destination(), words, origin, document);
    return link.concat(document.footnotes.noteOnTarget(link[0]));
  });
}

export function referenceTo(destination: Destination, words: Inline[], origin: Origin, document: Document): Inline {
  return document.deferrals.defer(words, origin, () => linkTo(destination, words, origin, document));
}

/** `` `words`_ ``, or `` `words <address>`_ ``, which also makes the words a name for that address. */
export function phraseReference(marked: string, anonymous: boolean, origin: Origin, document: Document): Inline {
  const { words, target } = splitTarget(marked);
  if (target === undefined) {
    const name = unescaped(words);
    return namedReference(anonymous ? undefined : name, [text(name, origin)], origin, document);
  }
  const isAlias = /[^\0]_$/.test(target) && !/^[a-z][a-z+.-]*:(?!:)/i.test(target);
  const address = isAlias ? unescaped(target.slice(0, -1)) : urlOf(target);
  const destination = isAlias ? { alias: address } : { url: address };
  const name = unescaped(words) || address;
  if (!anonymous) {
    if (!isAlias) document.names.newId(name, "target");
    document.names.define(name, destination, origin);
  }
  return referenceTo(destination, [text(name, origin)], origin, document);
}

export function citationReference(label: string, origin: Origin, document: Document): Inline {
  document.names.newId(undefined, "citation-reference");
  return referenceTo({ alias: label }, [text(`[${label}]`, origin)], origin, document);
}

function linkTo(start: Destination | undefined, children: Inline[], origin: Origin, { names }: Document): Inline[] {
  const end = start && names.follow(start, origin);
  if (!end) return children;
  if ("id" in end) return [{ type: "crossReference", target: end.id, children, origin }];
  // Another document of the project may know the name.
  if ("alias" in end) return [{ type: "crossReference", target: oneLine(end.alias), children, origin }];
  // The fragment may end up on another page.
  if (end.url.startsWith("#") && names.hasId(end.url.slice(1))) {
    return [{ type: "crossReference", target: end.url.slice(1), children, origin }];
  }
  return [{ type: "link", url: end.url, children, origin }];
}
