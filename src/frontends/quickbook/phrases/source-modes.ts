export type SourceMode = "cpp" | "python" | "text";

/** The names by which QuickBook knows the languages of code. */
export const SOURCE_MODES: Record<string, SourceMode> = { "c++": "cpp", python: "python", teletype: "text" };

export const SOURCE_MODE_NAME = /c\+\+|python|teletype/y;

/** A choice of language. Of those in force, the one made last counts. */
export interface ModeChoice {
  mode: SourceMode;
  order: number;
}

/** Tracks the language of code: `[python]` holds from there on, and `[!python]` for the next thing alone. */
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

  /** Starts something that `[!mode]` may apply to. The caller sets `local` back to the result when it ends. */
  enter(): ModeChoice | undefined {
    const outer = this.local;
    if (this.#next) this.local = { mode: this.#next, order: ++this.#choices };
    this.#next = undefined;
    return outer;
  }
}
