// A generator through several edits. The variable EDIT says which one has been made.
#include <cstdlib>

#include <fgen/fuzz.hpp>

namespace {

bool edited(std::string_view name) {
  const char* edit = std::getenv("EDIT");
  return edit != nullptr && name == edit;
}

/// Prints with no quoting, as a user's type may.
struct Shape {
  std::string text;
};
std::ostream& operator<<(std::ostream& out, const Shape& shape) { return out << shape.text; }

Shape circle(int radius) { return {"circle " + std::to_string(radius)}; }
Shape caption(std::string text) { return {std::move(text)}; }
Shape both(const Shape& a, const Shape& b) { return {"(" + a.text + " & " + b.text + ")"}; }

fgen::Gen<Shape> polygon(int sides) {
  const std::string name = std::to_string(sides) + "-gon";
  return fgen::element_of({Shape{"hollow " + name}, Shape{"filled " + name}}).named("<i>fill");
}

fgen::Gen<Shape> shapes(int depth) {
  std::vector<fgen::Alternative<Shape>> alternatives{
      {'c', fgen::map(circle, fgen::in_range(0, edited("narrow") ? 4 : 9))},
      {edited("relabel") ? 'T' : 't', fgen::map(caption, fgen::strings(0, 60))},
      {'p', fgen::bind(fgen::in_range(3, 6), polygon)}};
  if (edited("add")) {
    std::reverse(alternatives.begin(), alternatives.end());
    alternatives.insert(alternatives.begin(), {'d', fgen::pure(Shape{"dot"}), 5});
  }
  if (depth == 0) return fgen::select(alternatives).named("leaf");
  const fgen::Gen<Shape> part = shapes(depth - 1);
  alternatives.emplace_back('b', fgen::map(both, part, part));
  return fgen::select(alternatives).named("shape");
}

bool visible(const Shape& shape) { return shape.text != "circle 0"; }

void draw(const Shape& shape) {
  static volatile std::size_t strokes = 0;
  for (const char c : shape.text) {
    if (c == '&') strokes = strokes + 1;
  }
}

}  // namespace

FGEN_FUZZ(draw, shapes(3).where(visible, "visible"));
