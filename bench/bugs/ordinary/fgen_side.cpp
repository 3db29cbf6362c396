#include <fgen/fuzz.hpp>
#include <fgen/guide.hpp>
#include "bench/bugs/trial.hpp"
#include "ordinary.hpp"

namespace bugs::ordinary {
namespace {

using fgen::Gen;

template <class T>
Gen<T> values_like(const T& /*blank*/) {
  return fgen::arbitrary<T>();
}

Gen<Path> values_like(const Path& /*blank*/) {
  return fgen::construct<Path>(fgen::strings(0, Path::max_size));
}

Gen<Keys> values_like(const Keys& /*blank*/) {
  return fgen::construct<Keys>(fgen::vector_of(fgen::in_range(0, Keys::max_key)));
}

Gen<Document> values_like(const Document& /*blank*/) {
  const auto items = [](const Gen<std::string>& item) {
    const auto list = [](const std::string& inner) { return '[' + inner + ']'; };
    const auto both = [](const std::string& a, const std::string& b) { return a + ',' + b; };
    return fgen::one_of(fgen::element_of({"1", "null"}), fgen::map(list, item),
                        fgen::map(both, item, item));
  };
  return fgen::construct<Document>(fgen::recursive<std::string>("items", items, {.depth = 1000}));
}

Gen<Input> inputs() {
  begin_trial();
  return std::visit(
      []<class T>(const T& blank) {
        return fgen::map([](T value) { return Input(std::in_place_type<T>, std::move(value)); },
                         values_like(blank));
      },
      blank_input());
}

}  // namespace

void report_progress(int state) { fgen::maximize(state); }

}  // namespace bugs::ordinary

FGEN_FUZZ(bugs::check<bugs::ordinary::Input>, bugs::ordinary::inputs());
