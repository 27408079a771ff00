import type { Inline, Link } from "../ast/nodes.js";
import type { LaterLink } from "../plugin/portal.js";
import type { Context } from "../plugin/types.js";

/** An inferred link is looked up in other projects only if its name is qualified and not in `std`. */
const QUALIFIED_NAME = /^(?!(?:::)?std::).+::/;

/** Defers a link that another project of the site may resolve. If it cannot be deferred, reports its fault now. */
export function deferredLink(link: LaterLink, children: Inline[], { settings, report }: Context): Link | undefined {
  const { origin, target, fault } = link;
  const url = fault || QUALIFIED_NAME.test(target) ? settings.portal?.linkLater?.(link) : undefined;
  if (url !== undefined) return { type: "link", url, children, origin };
  if (fault) report.warning(origin, fault.code, fault.message);
  return undefined;
}
