/** Finds the page chrome that bdoc's theme replaces: the logo and its banner, navigation, and validator badges. */
import {
  ancestorsOf,
  attribute,
  classesOf,
  contains,
  type DomNode,
  descendantsOf,
  type Element,
  isBlockElement,
  isElement,
  isHeading,
  wordsOf,
} from "./dom.js";

export interface PageChrome {
  /** The box around the logo. Its text may be the page's title. */
  banner: Element | undefined;
  /** Navigation bars, which help to order the pages. */
  menus: Element[];
  /** Logos, arrows and badges. */
  ornaments: Element[];
}

const LOGO = /logo|banner/i;
const BADGE = /valid-?(?:x?html|css|rss)|\bvcss\b|validator\.|css-validator|\bsflogo\b|\bvalid (?:x?html|css)/i;
const ARROW_FILE =
  /(?:^|\/)(?:(?:nav|arrow)[-_]?)?(?:prev(?:ious)?|next|up|home|back|forward|top|[lru]_?arr(?:ow)?)(?:[-_](?:disabled|gr[ae]y|off|motif|g))?\.(?:png|gif|svg|jpe?g)$/i;
const DIRECTION =
  /^\W*(?:(?:(?:back|return|go) )?to (?:the )?)?(?:prev(?:ious)?|next|up|home|back|top)(?: (?:of )?page)?\W*$/i;
const DIRECTIONS = /^\W*(?:(?:next|prev(?:ious)?|up)\b\W*)+$/i;
const MENU_NAME = /(?:^|[-_])(?:nav(?:bar|header|footer|igation|links)?|breadcrumbs?|(?:top|side|main)(?:nav|menu))$/i;
/** The most characters of text before a logo, and in its banner. */
const [ABOVE_LOGO, LONGEST_BANNER] = [120, 250];
const LONGEST_ARROW_LABEL = 80;

export function chromeOf(body: Element): PageChrome {
  const elements = descendantsOf(body);
  const logos = imagesAtTop(body).filter(isLogo);
  const banner = logos[0] && bannerAround(logos[0]);
  const pictures = elements.filter((element) => element.tagName === "img" && (isBadge(element) || isArrow(element)));
  const navigationLinks = elements.flatMap((element) =>
    element.tagName === "a" ? navigationLinkAt(element) : isNavigationRow(element) ? element : [],
  );
  const menus = new Set(elements.filter(isMenu));
  return {
    banner,
    menus: [...menus].filter((menu) => !ancestorsOf(menu).some((outer) => menus.has(outer))),
    ornaments: [...logos, ...pictures.map((picture) => linkAround(picture) ?? picture), ...navigationLinks],
  };
}

/** The images before the end of the first heading, and before any substantial text. */
function imagesAtTop(body: Element): Element[] {
  const images: Element[] = [];
  let room = ABOVE_LOGO;
  const visit = (node: DomNode): void => {
    if ("value" in node) room -= node.value.trim().length;
    if (!isElement(node) || room <= 0) return;
    if (node.tagName === "img") images.push(node);
    if (node.tagName !== "style") node.childNodes.forEach(visit);
    if (isHeading(node) && wordsOf(node) !== "" && !ancestorsOf(node).some(isTable)) room = 0;
  };
  visit(body);
  return images;
}

function isLogo(image: Element): boolean {
  const source = attribute(image, "src") ?? "";
  if (ARROW_FILE.test(source)) return false;
  if (LOGO.test(`${source} ${attribute(image, "alt")} ${attribute(image, "class")}`)) return true;
  const leadsHome = /(?:^|\/)(?:index\.html?)?$|^https?:\/\/[^/]+$/.test(
    attribute(linkAround(image) ?? image, "href") ?? "-",
  );
  const isShared = /^(?:\.\.\/\.\.\/|https?:|\/)/.test(source);
  return leadsHome || isShared || ancestorsOf(image).some(({ tagName }) => tagName === "h1");
}

function bannerAround(logo: Element): Element | undefined {
  return ancestorsOf(logo).findLast(
    (outer) =>
      (isTable(outer) || outer.tagName === "header") &&
      wordsOf(outer).length <= LONGEST_BANNER &&
      !contains(outer, ({ tagName }) => tagName === "pre"),
  );
}

function isTable({ tagName }: Element): boolean {
  return tagName === "table";
}

function linkAround(element: Element): Element | undefined {
  return ancestorsOf(element).find((outer) => outer.tagName === "a" && attribute(outer, "href") !== undefined);
}

function isBadge(image: Element): boolean {
  const link = linkAround(image);
  const isAlone = !link || wordsOf(link) === "";
  return isAlone && BADGE.test(`${attribute(image, "src")} ${attribute(image, "alt")}`);
}

/** Whether an image is a navigation arrow. One with no link is a disabled arrow, unless it is among text. */
function isArrow(image: Element): boolean {
  const link = linkAround(image);
  const isNamed = ARROW_FILE.test(attribute(image, "src") ?? "");
  if (link)
    return (isNamed || DIRECTION.test(attribute(image, "alt") ?? "")) && wordsOf(link).length <= LONGEST_ARROW_LABEL;
  const row = ancestorsOf(image).find(({ tagName }) => tagName === "tr") ?? ancestorsOf(image).find(isBlockElement);
  return isNamed && row !== undefined && wordsOf(row) === "";
}

/** The elements to omit for a "Next" or "[back]" link outside sentences and lists: the link, or its whole line. */
function navigationLinkAt(link: Element): Element[] {
  const words = attribute(link, "href") === undefined ? "" : wordsOf(link);
  // In lower case, these are the names of functions too.
  if (!DIRECTION.test(words) || /^[a-z]+$/.test(words) || contains(link, isCode)) return [];
  const ancestors = ancestorsOf(link);
  if (ancestors.some((outer) => isCode(outer) || /^(?:li|dt|dd)$/.test(outer.tagName))) return [];
  const block = ancestors.find(isBlockElement);
  if (!block || isHeading(block) || /[\p{L}\p{N}]/u.test(proseOf(block))) return /^\[.*\]$/.test(words) ? [link] : [];
  if (wordsOf(block) === words) return [link];
  // Keep a line with only "Home": it is often a navigation bar, which helps to order the pages.
  const isLine = !contains(block, (inner) => /^(?:img|br)$/.test(inner.tagName) || isBlockElement(inner));
  return isLine && /prev|next/i.test(words) ? [block] : [];
}

/** A line such as "Next: Types, Up: Usage", in which the titles are links. */
function isNavigationRow(element: Element): boolean {
  if (element.tagName !== "p" && element.tagName !== "div") return false;
  const [first] = element.childNodes;
  if (!first || !("value" in first) || !/^\W*(?:next|prev|up)/i.test(first.value)) return false;
  return DIRECTIONS.test(proseOf(element)) && contains(element, ({ tagName }) => tagName === "a");
}

function isCode({ tagName }: Element): boolean {
  return tagName === "pre" || tagName === "code" || tagName === "tt";
}

/** The text outside links. */
function proseOf(node: DomNode): string {
  if ("value" in node) return node.value;
  return isElement(node) && node.tagName !== "a" ? node.childNodes.map(proseOf).join("") : "";
}

function isMenu(element: Element): boolean {
  if (!isBlockElement(element)) return false;
  const isNamed =
    element.tagName === "nav" ||
    attribute(element, "role") === "navigation" ||
    [...classesOf(element), attribute(element, "id") ?? ""].some((name) => MENU_NAME.test(name));
  return (
    isNamed &&
    proseOf(element).replace(/\s+/g, "").length <= LONGEST_BANNER &&
    !contains(element, ({ tagName }) => tagName === "h1" || tagName === "pre")
  );
}
