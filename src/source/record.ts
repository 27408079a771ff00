import type { Origin } from "./origin.js";

export interface SourceComment {
  value: string;
  origin: Origin;
}

/**
 * Information that a converter needs and the AST omits. Front ends fill it in if `settings.record` is set. They
 * then also name each macro, template and condition in the origins of its text: see `Trail.use`.
 */
export class SourceRecord {
  readonly comments: SourceComment[] = [];
  /** Whether each name that a condition tests is defined. */
  readonly conditions = new Map<string, boolean>();
  /** The conditions that the converter cannot keep. Their text is output if they hold, or else becomes a comment. */
  readonly unkeptConditions: { name: string; origin: Origin }[] = [];

  /** With `readsEveryBranch`, the text of a condition that doesn't hold enters the tree too. */
  constructor(readonly readsEveryBranch = true) {}

  /** Records a comment. `bdoc:` comments are skipped, because they are already in the tree. */
  comment(value: string, origin: Origin): void {
    if (/\S/.test(value) && !/^\s*bdoc:/.test(value)) this.comments.push({ value, origin });
  }
}
