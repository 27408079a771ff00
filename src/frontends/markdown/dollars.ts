/** As on GitHub, `$x$` is maths only with no space inside the dollars and no digit after: `$5 or $6` is text. */
import type { Data } from "unified";

type Extension = NonNullable<Data["micromarkExtensions"]>[number];
type Construct = Exclude<NonNullable<Extension["text"]>[string], unknown[] | undefined>;
type State = ReturnType<Construct["tokenize"]>;

const DOLLAR = 36;
const SPACE = 32;
/** Matches the formula, the closing dollar and the character after it. */
const FORMULA = /^(?:`.*`\$|(?!\s)[^`]*(?<!\s)\$\D$)/s;

/** Looks ahead from a dollar, and succeeds if it starts a formula or a run of dollars. */
const formula: Construct = {
  partial: true,
  tokenize(effects, ok, nok) {
    let seen = "";
    let dollars = 0;
    const scan: State = (code) => {
      if (seen === "" && code === DOLLAR) return ok(code);
      // Line ends and tabs have codes below zero.
      seen += String.fromCharCode(Math.max(code ?? SPACE, SPACE));
      if (code !== DOLLAR && dollars === 1) return (FORMULA.test(seen) ? ok : nok)(code);
      if (code === null) return nok(code);
      dollars = code === DOLLAR ? dollars + 1 : 0;
      effects.consume(code);
      return scan;
    };
    return (code) => {
      effects.enter("data");
      effects.consume(code);
      return scan;
    };
  },
};

const plainDollar: Construct = {
  // Don't start in the middle of a run of dollars.
  previous(code) {
    return code !== DOLLAR || this.events.at(-1)?.[1].type === "characterEscape";
  },
  tokenize(effects, ok, nok) {
    return effects.check(formula, nok, (code) => {
      effects.enter("data");
      effects.consume(code);
      effects.exit("data");
      return ok;
    });
  },
};

/** A micromark extension that consumes the dollars that are plain text. List it after remark-math's, to run first. */
export const PLAIN_DOLLARS: Extension = { text: { [DOLLAR]: plainDollar } };
