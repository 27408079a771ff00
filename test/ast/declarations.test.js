import { expect, test } from "vitest";
import { declarationsIn } from "../../src/ast/declarations.js";

const found = (cpp) => declarationsIn(cpp).map(({ kind, name }) => `${kind} ${name}`);

test("a synopsis declares what stands outside its classes", () => {
  const synopsis = `#include <grid.hpp>
    #define GRID_SIZE 4
    namespace grids {
    template <class T, class A = std::allocator<T>>
    class grid : public base { void member(); };
    typedef grid<double> real_grid;  // class commented;
    enum class order { rows, columns };
    }
    template <class T> using row = grid<T>;
    double area(const grid<double>& cells);`;
  expect(found(synopsis)).toEqual([
    "macro GRID_SIZE",
    "class grid",
    "type real_grid",
    "enum order",
    "type row",
    "function area",
  ]);
});

test("an example's own names are left out", () => {
  expect(found("struct mine {}; typedef double T; grid g(rows, columns); int twice(int x) { return 2 * x; }")).toEqual(
    [],
  );
  expect(found("template <class T> void show(T value);\nint main() {}")).toEqual([]);
});
