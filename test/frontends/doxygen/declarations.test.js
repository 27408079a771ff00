import { expect, test } from "vitest";
import { folderWith } from "../../support/context.js";
import { HEADER, needDoxygen, read } from "./reading.js";

const readHeader = (code) => read(folderWith({ [HEADER]: `/// @file\n\n${code}\n` }));
const withoutLinks = (text) => text.replace(/\[([\w:]+)\]\([^)]*\)/g, "$1");

/** Each is shown just as it's written. */
const AT_NAMESPACE_SCOPE = [
  '[[nodiscard("it may fail")]] constexpr int open();',
  "[[noreturn]] void quit();",
  "consteval int answer();",
  "extern const int limit;",
  "enum class [[nodiscard]] status : unsigned char { ok, bad };",
  "template<typename T> requires round<T> && (sizeof(T) > 2) void roll(T t) requires (alignof(T) > 1);",
  "template<typename T> requires geo::round<T> || round<T *> using wheel = T *;",
  "template<typename T> requires round<T> constexpr bool rolls = true;",
  "template<typename T> requires round<T> struct [[nodiscard]] ball final {};",
  "#define GEO_SIDES 4",
];
const IN_A_CLASS = [
  "template<typename U> explicit(sizeof(U) > 1) box(pair<U, U> u, int n = 1) noexcept;",
  "void seal() const & noexcept;",
  "void drop() requires round<T> = delete;",
  "alignas(16) char label[16];",
  "unsigned lid : 3;",
];

test("a declaration is shown whole, with what Doxygen drops or garbles", async (testContext) => {
  needDoxygen(testContext);
  const described = (lines) => lines.map((line) => `/// Brief.\n///\n/// Detail.\n${line}\n`).join("");
  const { text, warnings } = await readHeader(`namespace geo {
    ${described(["template<class T> concept round = true;", ...AT_NAMESPACE_SCOPE])}
    /// A box.
    template<class T> struct box {
      ${described(IN_A_CLASS)}
      unsigned : 5;
      union { int count; float weight; };
    };
    }`);
  const shown = withoutLinks(text("header.geo.box_shapes_hpp")).replace(/\s+/g, " ");
  const wanted = [...AT_NAMESPACE_SCOPE, ...IN_A_CLASS, "unsigned : 5;", "union { int count; float weight; };"];
  expect(wanted.filter((declaration) => !shown.includes(declaration))).toEqual([]);
  expect(shown).not.toContain("U u;");
  expect(warnings).toEqual([]);
});

test("an attribute stays with its own declaration", async (testContext) => {
  needDoxygen(testContext);
  const { listing } = await readHeader(`/// A box.
    struct [[deprecated]] box { box();
    public: [[nodiscard]] int size() { return count(); }
      int count();
    };`);
  expect(withoutLinks(listing("box")).match(/.*\[\[.*/g)).toEqual([
    "struct [[deprecated]] box {",
    "  [[nodiscard]] int size();",
  ]);
});

test("a parameter has its direction, and a comment may follow it", async (testContext) => {
  needDoxygen(testContext);
  const { text } = await readHeader(`/// Measures.
    /// @param[in,out] ruler What with.
    void measure(int& ruler, int times /**< How often. */);`);
  expect(text("measure")).toContain("ruler [in, out]\nWhat with.\ntimes\nHow often.");
});

test("paragraphs of one kind share a label, and \\see comes last", async (testContext) => {
  needDoxygen(testContext);
  const { text } = await readHeader(`/// @see One.
    /// @author A
    /// @author B
    /// @pre Open.
    /// @return Room.
    /// @pre Empty.
    /// @see Two.
    int pack();`);
  expect(text("pack").split("# Description\n")[1].split("\n").join(" ")).toBe(
    "# Author A B Requires Open. Empty. Returns Room. See also One. Two.",
  );
});

test("what a group's comment says of parameters is kept", async (testContext) => {
  needDoxygen(testContext);
  const { text } = await readHeader(`/// A box.
    struct box {
      /// @name Filling
      /// @param count How many.
      /// @return The room left.
      ///@{

      /// Fills.
      int fill(int count);
      ///@}
    };`);
  expect(text("box.Filling")).toContain("# Parameters\ncount\nHow many.\n# Returns\nThe room left.");
});

test("\\headerfile names the header to include", async (testContext) => {
  needDoxygen(testContext);
  const { listing } = await readHeader('/// A box.\n/// @headerfile "" <geo.hpp>\nstruct box {};');
  expect(listing("box")).toMatch(/^\/\/ In header: <geo.hpp>/);
});

test("a \\tparam must name a template parameter", async (testContext) => {
  needDoxygen(testContext);
  const { warnings } = await readHeader(`/// @tparam Item Right.
    template<class Item> struct box {
      /// @tparam Item Its class's.
      /// @tparam Sise Misspelt.
      /// @tparam count No template parameter.
      template<int Size> void fill(int count);
    };
    /// @tparam Handler The type that stands for a header that's left out.
    void wait(Handler handler);`);
  expect(warnings).toEqual([
    '\\tparam names "Sise", which is no template parameter of box::fill; did you mean "Size"?',
    '\\tparam names "count", which is no template parameter of box::fill',
  ]);
});

test("ids don't follow how a declaration is shown", async (testContext) => {
  needDoxygen(testContext);
  const { ids } = await readHeader(`/// A box.
    template<class T> struct box { unsigned : 2; };
    /// Of pairs.
    template<class T> struct box<std::pair<T, T>> {};
    /// @param t It.
    template<class T> requires round<T> [[nodiscard]] int roll(T t) requires (sizeof(T) > 1);
    /// @param n It.
    template<> int roll<int>(int n);
    /// @param n It.
    int roll(long n);`);
  // These are the ids that the first release gave.
  expect(ids).toEqual(
    expect.arrayContaining(["box.__pad0__", "box-6f19fe", "roll-54d847", "roll-525d69", "roll-d4fdaa"]),
  );
});

test("a link may name an inline namespace, an unscoped enum or a typedef on its way", async (testContext) => {
  needDoxygen(testContext);
  const links = ["geo::v1::box::fill", "geo::side::left", "geo::crate::fill"].map(
    (name) => `<globalname>${name}</globalname>`,
  );
  const { text, warnings } = await readHeader(`/// Shapes.
    namespace geo {
    inline namespace v1 { /** A box. */ struct box { /** Fills. */ void fill(); }; }
    /// Sides.
    enum side { left };
    /// A crate.
    using crate = box;
    }
    /// @xmlonly ${links.join("")} @endxmlonly
    struct user {};`);
  expect(text("user").match(/\(geo\.[\w.]+\)/g)).toEqual(["(geo.box.fill)", "(geo.side.left)", "(geo.box.fill)"]);
  expect(warnings).toEqual([]);
});

test("\\copydoc repeats no id", async (testContext) => {
  needDoxygen(testContext);
  const { ids } = await readHeader(`/// @section use Use
    /// Here @anchor spot it is.
    void pack();
    /// @copydoc pack
    void cram();`);
  expect(ids.filter((id) => /_1(use|spot)$/.test(id))).toHaveLength(2);
});
