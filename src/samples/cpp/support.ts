/** The C++ that bdoc puts before every fragment. It keeps to C++11. */

export const STANDARD_HEADERS =
  `algorithm array cassert cmath complex cstddef cstdint cstdio cstdlib cstring deque functional
  iomanip iostream iterator limits list map memory numeric set sstream stdexcept string tuple type_traits typeinfo
  utility vector`.split(/\s+/);

/** Starts a line of standard error on which `BDOC_STATED` gives a result's number, 1 if it holds, and the value. */
export const STATED_MARK = "@bdoc-stated";

export const SUPPORT = `${STANDARD_HEADERS.map((header) => `#include <${header}>`).join("\n")}
namespace bdoc {
template <class> struct show;
template <class T> T& object() { throw 0; }
template <class T> T&& value() { throw 0; }
template <class T> using plain = typename std::decay<T>::type;

inline int call_main(int (*main)()) { return main(); }
inline int call_main(int (*main)(int, char const**)) { char const* args[] = {"", 0}; return main(1, args); }
inline int call_main(int (*main)(int, char**)) { char name[1] = {}, *args[] = {name, 0}; return main(1, args); }

// \`unit\` is the value of the last digit that the document shows, which may have been rounded or cut off.
template <class A, class B>
typename std::enable_if<std::is_floating_point<A>::value, bool>::type agrees(A actual, B stated, long double unit, int) {
  long double shown = stated, error = (actual - shown) * (shown < 0 ? -1 : 1);
  long double noise = (sizeof(A) < sizeof(double) ? 1e-5L : 1e-12L) * (shown == 0 ? 1 : std::fabs(shown));
  return actual == shown || std::fabs(error) <= noise + unit / 2 || (error > 0 && error < unit * 0.99L);
}
template <class A, class B> bool agrees(A const& actual, B const& stated, long double, long) { return actual == stated; }
inline bool agrees(char const* actual, char const* stated, long double, int) { return !std::strcmp(actual, stated); }

template <class T> auto print(std::ostream& out, T const& value, int) -> decltype(void(out << value)) { out << value; }
template <class T> void print(std::ostream& out, T const&, long) { out << "something else"; }

template <class A, class B> bool stated(int number, A const& actual, B const& stated, long double unit) {
  std::ostringstream value;
  print(value << std::boolalpha << std::setprecision(15), actual, 0);
  return std::fprintf(stderr, "\\n${STATED_MARK} %d %d %s\\n", number, agrees(actual, stated, unit, 0), value.str().c_str());
}
}
#define BDOC_STATED(number, actual, value, unit) \\
  bool const bdoc_stated_##number __attribute__((unused)) = ::bdoc::stated(number, actual, value, unit)`;
