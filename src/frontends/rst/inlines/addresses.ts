/** Finds web and mail addresses in plain text. */
import { MAY_END, MAY_START, unescaped } from "./syntax.js";

interface Address {
  index: number;
  written: string;
  url: string;
}

/** Only known schemes count, or `std::vector` would be an address. */
const SCHEMES =
  "https?|s?ftp|ftps|file|mailto|news|nntp|ircs?|ssh|git|svn|telnet|gopher|ldap|imap|nfs|smb|rtsp|sips?|tel|urn|wais|wss?|xmpp";
const MAIL_PART = "[-\\w!~*'{|}/#?^`&=+$%\\0]";
const MAILBOX = `${MAIL_PART}{1,64}(?:\\.${MAIL_PART}{1,64}){0,16}`;
const HOST = `${MAIL_PART}(?:${MAIL_PART}|\\.){1,255}`;

const CANDIDATE = new RegExp(
  `:(?<=${MAY_START}(?<scheme>${SCHEMES}):)(?!:)[-\\w.!~*'()[\\];/:@&=+$,%?#\\0]{1,8000}` +
    `|@(?<!\\0@)(?<=${MAY_START}(?<mailbox>${MAILBOX})@)${HOST}`,
  "giu",
);
const LAST_CHARACTER = new RegExp(`[\\w~*/=+]${MAY_END}|.(?=>)`, "uy");
const MAIL_ADDRESS = new RegExp(`^${MAILBOX}@${HOST}$`, "u");

export function* findAddresses(marked: string): Generator<Address> {
  if (!/[:@]/.test(marked)) return;
  let done = 0;
  for (const match of marked.matchAll(CANDIDATE)) {
    const { scheme, mailbox = "" } = match.groups ?? {};
    const index = match.index - (scheme ?? mailbox).length;
    // Punctuation after an address belongs to the sentence.
    let end = match.index + match[0].length;
    while (end > match.index + 1 && !canEndAt(marked, end)) end--;
    if (index < done || end === match.index + 1) continue;
    const written = marked.slice(index, end);
    yield { index, written, url: (scheme ? "" : "mailto:") + unescaped(written) };
    done = end;
  }
}

function canEndAt(marked: string, end: number): boolean {
  LAST_CHARACTER.lastIndex = end - 1;
  return LAST_CHARACTER.test(marked);
}

/** Converts a target's address to a URL, by removing unescaped white space. */
export function urlOf(marked: string): string {
  const url = marked.replace(/\0(\s)?|\s/g, (_, escapedSpace) => (escapedSpace ? " " : ""));
  return MAIL_ADDRESS.test(url) && !url.includes("/") ? `mailto:${url}` : url;
}
