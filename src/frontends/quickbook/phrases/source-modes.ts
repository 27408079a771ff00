export type SourceMode = "cpp" | "python" | "text";

/** QuickBook's names for source languages. */
export const SOURCE_MODES: Record<string, SourceMode> = { "c++": "cpp", python: "python", teletype: "text" };

export const SOURCE_MODE_NAME = /c\+\+|python|teletype/y;

/** A choice of language. Of those in force, the one with the highest `order` wins. */
export interface ModeChoice {
  mode: SourceMode;
  order: number;
}

/** Tracks the language of code: `[python]` applies from there on, and `[!python]` to the next element only. */
export class SourceModes {
  lasting: ModeChoice = { mode: "cpp", order: 0 };
  /** The choice for the innermost block, phrase or section that has one. */
  local: ModeChoice | undefined;
  #next: SourceMode | undefined;
  #choices = 0;

  get current(): SourceMode {
    return this.local && this.local.order > this.lasting.order ? this.local.mode : this.lasting.mode;
  }

  choose(mode: SourceMode): void {
    this.lasting = { mode, order: ++this.#choices };
  }

  chooseForNext(mode: SourceMode): void {
    this.#next = mode;
  }

  /** Applies a pending `[!mode]` to a new element. Returns the old `local`, for the caller to restore at its end. */
  enter(): ModeChoice | undefined {
    const outer = this.local;
    if (this.#next) this.local = { mode: this.#next, order: ++this.#choices };
    this.#next = undefined;
    return outer;
  }
}
