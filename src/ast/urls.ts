/** Whether a URL leads somewhere that depends on the folder it's read from. */
export function isRelativeUrl(url: string): boolean {
  return url !== "" && !/^([a-z][a-z\d+.-]*:|[/#?])/i.test(url);
}

/** A URL's path as a file name, and the query and fragment after it. */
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
