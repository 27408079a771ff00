/** The names that all of Boost's libraries share. */

/** Their outermost namespace, and the folder of their headers. */
export const BOOST = "boost";

export const ASSERTION_MACROS = ["BOOST_ASSERT", "BOOST_ASSERT_MSG", "BOOST_VERIFY"];
/** Each is also the prefix of other macros, such as `BOOST_CHECK_EQUAL`. */
export const TEST_MACROS = ["BOOST_CHECK", "BOOST_REQUIRE", "BOOST_TEST"];
export const TEST_CASE_MACRO = "BOOST_AUTO_TEST_CASE";
export const PYTHON_MODULE_MACRO = "BOOST_PYTHON_MODULE";

export function isInBoost(scope: string): boolean {
  return scope === BOOST || scope.startsWith(`${BOOST}::`);
}

export function isBoostMacro(name: string): boolean {
  return name.startsWith("BOOST_");
}

/** Whether a name is one of the thousands of numbered internal macros of Boost.Preprocessor. */
export function isNumberedMacro(name: string): boolean {
  return /^BOOST_PP_\w+_\d+(?:_[A-Z])?$/.test(name);
}

/** `json` for the build target `boost_json`. */
export function withoutBoostPrefix(name: string): string {
  return name.replace(/^boost_/, "");
}
