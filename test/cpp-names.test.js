import { expect, test } from "vitest";
import { declaredName, splitName, withoutTemplateArguments } from "../src/cpp/spellings.js";

test.each([
  ["template <class T, bool B = (1 > 2)> lib::box<T> final : base<T>", "lib box"],
  ["[[nodiscard]] decltype(a) box<T>::get(int n = 1) const", "box get"],
  ["box::~box()", "box ~box"],
  ["bool box::operator<(const box<T>& other)", "box operator<"],
  ["R operator()(int)", "operator()"],
  ["box& operator >>= (int)", "operator>>="],
  ["explicit operator const char*() const", "operator const char*"],
  ["void (*handler)(int)", "handler"],
  ["int ::size()", "size"],
  ["package.run(*arguments) -> int", "package run"],
  ["int table[3]", "table"],
])("%s declares %s", (signature, name) => {
  expect(declaredName(signature).join(" ")).toBe(name);
});

test("a name is split outside its brackets", () => {
  expect(splitName("a<x::y>::b< c::d, e(f, g) >")).toEqual({
    qualifier: "a<x::y>",
    name: "b",
    arguments: ["c::d", "e(f, g)"],
  });
  expect(withoutTemplateArguments("a<b<c>>::operator<<")).toBe("a::operator<<");
});
