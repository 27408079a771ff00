/** Whether a URL is a relative path: it is not empty, has no scheme, and does not start with `/`, `#` or `?`. */
export function isRelativeUrl(url: string): boolean {
  return url !== "" && !/^([a-z][a-z\d+.-]*:|[/#?])/i.test(url);
}

/** Splits a URL into its decoded path, and the query and fragment after the path. */
export function splitUrl(url: string): { file: string; rest: string } {
  const end = url.search(/[?#]|$/);
  return { file: percentDecoded(url.slice(0, end)), rest: url.slice(end) };
}

export function percentDecoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** Returns the decoded fragment of a URL, or an empty string. */
export function fragmentIn(url: string): string {
  return percentDecoded(url.replace(/^[^#]*#?/, ""));
}

/** Whether a fragment needs no anchor: it is empty, `top`, or a text fragment (`:~:`). */
export function isAlwaysThere(fragment: string): boolean {
  return /^(?:top)?(?:$|:~:)/i.test(fragment);
}

/** Encodes a path in the site as a URL, so that no part of a file name is read as a scheme, query or fragment. */
export function urlEncoded(name: string): string {
  return name.replace(/[\s\p{Cc}%?#:\\]/gu, encodeURIComponent);
}

/** Returns `#` and the encoded fragment. */
export function hashOf(fragment: string): string {
  return `#${fragment.replace(/[\s%]/g, encodeURIComponent)}`;
}

/** Replaces with `_` each character that Windows does not allow in a file name. */
export function storablePath(path: string): string {
  return path.replace(/[\p{Cc}<>:*?"|]/gu, "_");
}
