import type { Inline, Link } from "../ast/nodes.js";
import type { LaterLink } from "../plugin/portal.js";
import type { Context } from "../plugin/types.js";

/** A guess is worth following into other projects only when it names a scope that one of them could hold. */
const QUALIFIED_NAME = /^(?!(?:::)?std::).+::/;

/** A link that another project of the site may answer. Where there's no other, its fault is reported at once. */
export function leftForLater(link: LaterLink, children: Inline[], { settings, report }: Context): Link | undefined {
  const { origin, target, fault } = link;
  const url = fault || QUALIFIED_NAME.test(target) ? settings.portal?.linkLater?.(link) : undefined;
  if (url !== undefined) return { type: "link", url, children, origin };
  if (fault) report.warning(origin, fault.code, fault.message);
  return undefined;
}
