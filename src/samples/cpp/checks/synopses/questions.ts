/**
 * Asks the compiler whether two types are the same, with stand-ins for template parameters. They are different only if
 * both compile, the compilation has no other error, and no choice of stand-ins makes them equal.
 */
import type { Token } from "../../../../cpp/tokens.js";
import type { Compiler } from "../../toolchain/compiler.js";
import type { Prefix } from "../../toolchain/precompiled.js";
import type { Binding, Bound } from "./pairing.js";
import type { Likeness, Question } from "./types.js";

const MOST_ROUNDS = 5;
const DIFFERS = "bdoc-differs";
const NUMBERS = ["int", "double", "char", "float", "short", "long", "unsigned"];
const STAND_INS = [
  (index: number) => `::bdoc_types::any<${index}>`,
  (index: number) => `::bdoc_types::number${index % NUMBERS.length}`,
];
const OPENING = `#include <type_traits>
namespace bdoc_types { using namespace std; template <int> struct any {}; ${NUMBERS.map((type, index) => `typedef ${type} number${index};`).join(" ")}
template <class T> using bare = typename remove_cv<typename remove_reference<T>::type>::type;
template <class T> struct by_value { typedef typename remove_cv<T>::type read, moved; };
template <class T> struct by_value<T const&> { typedef T read; typedef T const& moved; };
template <class T> struct by_value<T&&> { typedef T&& read; typedef T moved; };
template <class T> struct by_value<T const&&> { typedef T const &&read, &&moved; };
template <class T> using read = typename by_value<T>::read;
template <class T> using moved = typename by_value<T>::moved;
template <class T> using adjusted = typename conditional<is_reference<T>::value, T, typename decay<T>::type>::type;
template <class A, class B> using alias = is_same<A, B>;
template <class A, class B> using result = is_same<read<A>, read<B>>;
template <class A, class B> struct parameter : integral_constant<bool,
  result<adjusted<A>, adjusted<B>>::value || is_same<moved<A>, moved<B>>::value> {};
template <class A, class B> struct convertible : conditional<
  parameter<A, B>::value || !is_class<bare<B>>::value || is_same<bare<A>, bare<B>>::value, parameter<A, B>, is_convertible<A, B>>::type {};
}
`;
const FIRST_LINE = OPENING.split("\n").length;

export async function answersTo(
  questions: Question[],
  prefix: Prefix,
  compiler: Compiler,
): Promise<Map<Question, Likeness>> {
  const found = new Map<string, Likeness>();
  const probesOf = new Map(
    questions.map((question) => [question, STAND_INS.flatMap((it) => probeOf(question, it) ?? [])]),
  );
  // The second set of stand-ins is tried only where the first doesn't make the types equal.
  for (const choice of STAND_INS.keys()) {
    const open = [...probesOf.values()].filter((probes) => !probes.some((probe) => found.get(probe) === "same"));
    const probes = open.flatMap((each) => each[choice] ?? []).filter((probe) => !found.has(probe));
    for (const [probe, likeness] of await tryAll([...new Set(probes)], prefix, compiler)) found.set(probe, likeness);
  }
  return new Map(
    questions.map((question) => {
      const answers = probesOf.get(question)?.map((probe) => found.get(probe)) ?? [];
      return [question, (["same", "different"] as const).find((it) => answers.includes(it)) ?? question.otherwise];
    }),
  );
}

async function tryAll(probes: string[], prefix: Prefix, compiler: Compiler): Promise<Map<string, Likeness>> {
  const found = new Map(probes.map((probe): [string, Likeness] => [probe, "unknown"]));
  for (let [open, round] = [probes, 0]; open.length > 0 && round < MOST_ROUNDS; round++) {
    const source =
      OPENING + open.map((probe, index) => `${probe.replace("bdoc_probe", `bdoc_probe${index}`)}\n`).join("");
    const { errors } = await compiler.build({
      ...prefix,
      source,
      goal: "compile",
      flags: ["-fno-access-control", "-w"],
    });
    const probesWith = (isAnswer: boolean) =>
      new Set(
        errors
          .filter(({ message }) => message.includes(DIFFERS) === isAnswer)
          .map(({ line = 0 }) => open[line - FIRST_LINE]),
      );
    const [differing, broken] = [probesWith(true), probesWith(false)];
    if (broken.size === 0) for (const probe of open) found.set(probe, differing.has(probe) ? "different" : "same");
    // A class that fails to instantiate is reported once, and spoils every probe that names it.
    const failedBases = new Set(
      [...broken]
        .filter((probe) => errors.some((it) => it.inHeader && open[(it.line ?? 0) - FIRST_LINE] === probe))
        .map(baseIn),
    );
    const sound = open.filter((probe) => !broken.has(probe) && !(baseIn(probe) && failedBases.has(baseIn(probe))));
    open = sound.length < open.length ? sound : [];
  }
  return found;
}

function baseIn(probe = ""): string | undefined {
  return /bdoc_probe : (.*?) \{/.exec(probe)?.[1];
}

/** Returns a one-line test in the scope of the header's declaration, or `undefined` if a parameter has no stand-in. */
function probeOf(
  { shown, original, use, mayConvert, isOfOneTemplate, pairing }: Question,
  standIn: (index: number) => string,
): string | undefined {
  let isBound = true;
  const argumentFor = (bound: Bound | undefined, isShown = false) => {
    // Overloads for particular arguments may be shown as one template.
    const mayStandAlone = isShown && bound?.isOwn === true && !isOfOneTemplate;
    isBound &&= (bound?.isPaired === true || mayStandAlone) && (bound?.kind === "type" || bound?.kind === "value");
    return bound?.kind === "value" ? "1" : standIn(bound?.standIn ?? 0);
  };
  const written = (tokens: Token[], binding: Binding) =>
    tokens
      .filter(({ text }) => text !== "...")
      .map(({ text }, index, all) =>
        binding.has(text) && all[index - 1]?.text !== "::"
          ? argumentFor(binding.get(text), binding === pairing.shown)
          : text,
      )
      .join(" ");
  const { namespace, classes, isBorrowed } = pairing.counterpart;
  const owner = classes.map(({ name, template, arguments: given }) => {
    const own = template?.map(({ name: parameter }) => argumentFor(pairing.original.get(parameter?.text ?? "")));
    const list = given?.map((tokens) => written(tokens, pairing.original)) ?? own;
    return list ? `${name}< ${list.join(", ")} >` : name;
  });
  const types = `using bdoc_shown = ${written(shown, pairing.shown)}; using bdoc_real = ${written(original, pairing.original)};`;
  if (!isBound || (isBorrowed && classes.some(({ template }) => template))) return undefined;
  const scopes = namespace.split("::").filter(Boolean);
  const base = owner.length > 0 ? ` : ${["", ...scopes, ...owner].join("::")}` : "";
  const test = `static_assert(::bdoc_types::${mayConvert ? "convertible" : use}<bdoc_shown, bdoc_real>::value, "${DIFFERS}");`;
  return `${scopes.map((name) => `namespace ${name} { `).join("")}struct bdoc_probe${base} { ${types} ${test} };${" }".repeat(scopes.length)}`;
}
