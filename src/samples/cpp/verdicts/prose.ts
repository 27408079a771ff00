/** What the text around a listing says of it. */
import type { Sample } from "../../../plugin/runner.js";

const IMAGINES =
  /\b(?:pretend|imagine|hypothetical\w*|if (?:we|it|you|there) (?:had|were|could)|would (?:look|have been|be nice)|wish|propos(?:al|ed)|(?<!(?:be|is|are|was|often|also|,) )used to (?:be|have|write)|(?:earlier|previous|older|future) versions?|old (?:code|syntax|interface|way))\b/i;
const DISCUSSION =
  /\b(?:rationale|design decisions?|rejected|future|history|change ?log|release notes|changes|migrati\w+|porting|upgrading|differences from|FAQ|frequently asked)\b|^why\b/i;

/** Whether it's shown as what once was, or might have been. */
export function isImagined({ prose, titles }: Sample): boolean {
  return IMAGINES.test(prose.before) || titles.some((title) => DISCUSSION.test(title));
}
