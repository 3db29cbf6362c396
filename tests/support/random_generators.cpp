#include "tests/support/random_generators.hpp"

namespace support {
namespace {

template <class T>
TextGen as_text(const fgen::Gen<T>& gen) {
  return fgen::map([](const T& value) { return fgen::show(value); }, gen);
}

std::string joined(const std::vector<std::string>& parts) {
  std::string text = "[";
  for (const std::string& part : parts) text += part + ";";
  return text + "]";
}

TextGen tagged(const std::string& tag, const TextGen& gen) {
  return fgen::map([tag](const std::string& text) { return tag + text; }, gen);
}

struct Builder {
  TextGen leaf() {
    if (self && random.one_in(2)) return *self;
    switch (random.below(features.large ? 9 : features.extensions ? 4 : 3)) {
      case 0: return random.one_in(6) ? fgen::none<std::string>() : fgen::pure("x");
      case 1:
      case 2: return fgen::element_of({"p", "q"});
      case 3: return as_text(fgen::in_range(-1, static_cast<int>(random.below(2))));
      case 4: return as_text(fgen::in_range<std::int64_t>(-70000, 70000));
      case 5: return as_text(fgen::in_range(-1.0F, 8.0F));
      case 6: return fgen::utf8_strings(1, 9);
      case 7: return fgen::printable_strings();
      default: return as_text(fgen::integers<std::uint16_t>());
    }
  }

  TextGen select(int depth) {
    std::vector<fgen::Alternative<std::string>> alternatives{{'z', fgen::pure("z")}};
    for (char label = 'a'; label < 'a' + 3 && !random.one_in(4); ++label) {
      const TextGen gen = tagged({label}, build(depth));
      const auto weight = static_cast<double>(1 + random.below(3));
      alternatives.insert(alternatives.begin(), {label, gen, weight});
    }
    if (features.weightless && random.one_in(2)) {
      alternatives.insert(alternatives.begin(), {'w', fgen::pure(std::string(weightless_mark)), 0});
    }
    return fgen::select(alternatives);
  }

  TextGen bind(int depth) {
    const TextGen head = tagged("", fgen::element_of({"s", "ll"}));
    const TextGen tail = build(depth);
    return fgen::bind(head, [tail](const std::string& text) {
      return fgen::map(joined, fgen::vector_of(tail, text.size(), text.size()));
    });
  }

  /// The tail is built anew for each value. It alone owns its recursions, and may use an outer one.
  TextGen building_bind(int depth, bool recursive) {
    const std::uint64_t seed = random.next();
    return fgen::bind(fgen::in_range(0, 1), [=, features = features, self = self](int head) {
      fgen::Random its_random(seed + head);
      Builder builder{its_random, features, self};
      return recursive ? builder.recursion(depth) : tagged("b", builder.build(depth));
    });
  }

  TextGen recursion(int depth) {
    const std::optional<TextGen> outer = self;
    const auto define = [&](const TextGen& again) {
      self = again;
      const TextGen deeper = random.one_in(3) ? building_bind(depth, false) : build(depth);
      return fgen::one_of(deeper, fgen::pure("end"));
    };
    const auto limit = static_cast<int>(1 + random.below(6));
    const std::size_t size = random.one_in(2) ? 24 : 4096;
    TextGen gen =
        fgen::recursive<std::string>(define, {.depth = limit, .size = size, .typical_size = 40});
    self = outer;
    return gen;
  }

  TextGen build(int depth) {
    if (depth-- == 0) return leaf();
    switch (random.below(features.large ? 11 : features.extensions ? 8 : 4)) {
      case 0:
      case 1: return select(depth);
      case 2: {
        const TextGen first = build(depth);
        const TextGen second = build(depth);
        return fgen::map(
            [](const auto& both) { return "(" + both.first + "," + both.second + ")"; },
            fgen::pair(first, second));
      }
      case 3: return tagged("m", build(depth));
      case 4: {
        const std::size_t min = random.below(2);
        return fgen::map(joined, fgen::vector_of(build(depth), min, features.large ? 5 : 2));
      }
      case 5: return bind(depth);
      case 6:
        if (!features.predicates) return build(depth).named("name");
        return build(depth).where([](const std::string& text) { return text.size() % 5 != 2; });
      case 7: {
        const std::optional<TextGen> outer = std::exchange(self, std::nullopt);
        const TextGen gen = select(depth);
        self = outer;
        return fgen::derivative(gen, 'a');
      }
      case 8: return building_bind(depth, true);
      default: return recursion(depth);
    }
  }

  fgen::Random& random;
  Features features;
  std::optional<TextGen> self = std::nullopt;
};

}  // namespace

TextGen random_generator(fgen::Random& random, int depth, const Features& features) {
  return Builder{random, features}.build(depth);
}

}  // namespace support
