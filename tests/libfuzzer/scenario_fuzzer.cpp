// One small fuzzer for many end-to-end tests. The variable SCENARIO says how it misbehaves.
#include <cstdio>
#include <cstdlib>

#include <fgen/fuzz.hpp>

namespace {

bool scenario(std::string_view name) {
  static const char* const chosen = std::getenv("SCENARIO");
  return chosen != nullptr && name == chosen;
}

/// Printing a cursed one crashes.
struct Tag {
  bool cursed;
};
std::ostream& operator<<(std::ostream& out, const Tag& tag) {
  if (tag.cursed) std::abort();
  return out << "tag";
}

struct Box {
  std::uint32_t number;
  std::string text;
  std::vector<Box> boxes;
};

fgen::Gen<Box> boxes() {
  return fgen::recursive<Box>("box", [](const fgen::Gen<Box>& box) {
    return fgen::construct<Box>(fgen::integers<std::uint32_t>(), fgen::strings(0, 32),
                                fgen::vector_of(box, 0, 4));
  });
}

bool acceptable(const Box& box) {
  if (scenario("predicate") && box.boxes.size() == 3) std::abort();
  for (volatile bool spins = scenario("endless_predicate") && box.boxes.size() == 3; spins;) {
  }
  if (scenario("exiting_predicate") && box.boxes.size() == 3) std::exit(3);
  if (scenario("leaky_predicate") && box.boxes.size() == 3)
    std::printf("%.0s", (new std::string(40, 'x'))->c_str());
  static int calls = 0;
  if (scenario("worn_predicate") && ++calls == 100) std::abort();
  return !scenario("impossible") && box.number % 8 != 3;
}

void search(const Box& box, int level) {
  static const bool numbers = scenario("magic_number");
  static const bool texts = scenario("magic_text");
  if (level == 3 && numbers && box.number == 0x5eed1e55) std::abort();
  if (level == 3 && texts && box.text == "Xy7#qL!z") std::abort();
  for (const Box& inner : box.boxes) search(inner, level + 1);
}

void open_box(const Box& box, const std::vector<Tag>& tags) {
  if (tags[0].cursed) std::abort();
  if (box.number % 8 == 3) std::abort();
  search(box, 0);
  if ((scenario("example") || scenario("weightless")) && box.text == "example") std::abort();
  // The word "xyzzy", in a form that is neither in the program's data nor compared.
  static const std::size_t hash =
      std::hash<std::string>()(std::string(1, 'x') + 'y' + 'z' + 'z' + 'y');
  if (scenario("hashed_word") && std::hash<std::string>()(box.text) == hash) std::abort();
  if (scenario("ascii") && !box.text.empty() && (box.text[0] & 0x80) != 0) std::abort();
  if (scenario("cache")) {
    static std::vector<std::string> cache;
    cache.emplace_back(40, 'x');
    std::puts("ran");
  }
  if (box.boxes.size() < 2) return;
  if (scenario("signal")) std::abort();
  if (scenario("exception")) throw std::runtime_error("two boxes");
  if (scenario("overflow"))
    std::printf("%c", std::vector<char>(2).data()[box.boxes.size()]);  // NOLINT
  if (scenario("undefined")) std::printf("%d", INT32_MAX - 1 + static_cast<int>(box.boxes.size()));
  if (scenario("leak")) std::printf("%.0s", (new std::string(box.text))->c_str());
}

fgen::Gen<Box> inputs() {
  const fgen::Gen<Box> valid = boxes().where(acceptable, "acceptable");
  if (scenario("weightless")) {
    return fgen::select<Box>({{'e', fgen::pure(Box{0, "example", {}}), 0}, {'b', valid}});
  }
  return scenario("example") ? fgen::with_examples(valid, {{41, "example", {}}}) : valid;
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  if (scenario("initialize")) std::puts("the harness's own set-up ran");
  return 0;
}

FGEN_FUZZ(open_box, inputs(), fgen::pure(std::vector<Tag>{{scenario("cursed")}, {false}}));
