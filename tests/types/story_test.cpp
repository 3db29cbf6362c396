#include <fgen/context.hpp>

#include "tests/types/support.hpp"

namespace story {

class Matrix {
 public:
  explicit Matrix(int rows, int columns = 1) : cells_(rows * columns) {}
  int cells() const { return cells_; }

 private:
  int cells_;
};

const auto digits = fgen::in_range(0, 9);
const auto matrices = fgen::construct<Matrix>(digits, digits);

TEST(Story, ShowsTheArgumentsOfWhatCannotBePrinted) {
  EXPECT_EQ(reported(matrices, "23"), "Matrix(2, 3)");
  EXPECT_EQ(reported(fgen::pair(fgen::vector_of(fgen::optional_of(matrices)), digits), ",0,123.7"),
            "{{nullopt, Matrix(2, 3)}, 7}");
  EXPECT_EQ(reported(fgen::pointer_to<std::shared_ptr<Matrix>>(matrices), "23"), "Matrix(2, 3)");
  EXPECT_EQ(reported(fgen::map([](Matrix m) { return m.cells(); }, matrices), "23"), "6");
}

TEST(Story, TellsAlternativesApartByLabelOrByName) {
  const auto join = [](Matrix a, Matrix b) { return Matrix(a.cells() + b.cells()); };
  const auto gen = fgen::recursive<Matrix>([&](const fgen::Gen<Matrix>& self) {
    return fgen::select<Matrix>({{'m', matrices},
                                 {'+', fgen::map(join, self, self)},
                                 {'*', fgen::map(join, self, self).named("product")}});
  });
  EXPECT_EQ(reported(gen, "+m12*m34m56"),
            "Matrix#+(Matrix#m(1, 2), product#*(Matrix#m(3, 4), Matrix#m(5, 6)))");
}

TEST(Story, FollowsBindsAndContexts) {
  const auto square = fgen::bind(digits, [](int rows) {
    return fgen::map([rows](int columns) { return Matrix(rows, columns); }, digits);
  });
  EXPECT_EQ(reported(square, "23"), "2 -> Matrix(3)");
  const fgen::Context<int> total;
  const auto sums = total.map([](int& sum, int more) { return sum += more; }, digits);
  EXPECT_EQ(reported(total.open(fgen::vector_of(fgen::construct<Matrix>(sums))), ",2,3."),
            "{Matrix(2), Matrix(5)}");
}

}  // namespace story
