import { pagesOf } from "../ast/outline.js";
import type { Pass } from "../plugin/types.js";

/** Windows reserves these names for devices, in any case and with any extension. */
const DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i;
const DROPPED_ENDING = /[. ]$/;

/** Warns of pages that Windows or macOS couldn't store. They keep their addresses, which links from the web rely on. */
export const portableAddresses: Pass =
  ({ report }) =>
  (tree) => {
    const spellings = new Map<string, string>();
    const warnedOf = new Set<string>();
    for (const { address, section } of pagesOf(tree)) {
      const warn = (about: string, fault: string): void => {
        if (!warnedOf.has(about)) report.warning(section.origin, "unportable-page", `${fault}; give it another id`);
        warnedOf.add(about);
      };
      const refused = address.split("/").find((name) => DEVICE.test(name) || DROPPED_ENDING.test(name));
      if (refused) warn(refused, `Windows allows no file or folder "${refused}", so it can't store "${address}"`);
      const folded = address.normalize("NFC").toLowerCase();
      const twin = spellings.get(folded);
      if (twin) warn(address, `on Windows and macOS, the page "${address}" is the same file as "${twin}"`);
      else spellings.set(folded, address);
    }
  };
