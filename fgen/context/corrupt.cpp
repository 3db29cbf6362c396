#include <fgen/corrupt.hpp>

#include <fgen/containers.hpp>

namespace fgen {
namespace {

struct Damage {
  enum class Action { Insert, Overwrite, Erase, Copy, Flip };

  Action action;
  /// Counted from the end if negative, and wrapped around the text.
  std::int32_t place;
  std::string bytes = {};
  std::size_t length = 0;
  std::int32_t source = 0;
};

std::size_t wrapped_place(std::int32_t place, std::size_t size) {
  const auto places = static_cast<std::int64_t>(size) + 1;
  return static_cast<std::size_t>((place % places + places) % places);
}

void inflict(const Damage& damage, std::string& text) {
  const std::size_t at = wrapped_place(damage.place, text.size());
  switch (damage.action) {
    case Damage::Action::Insert: text.insert(at, damage.bytes); break;
    case Damage::Action::Overwrite: text.replace(at, damage.bytes.size(), damage.bytes); break;
    case Damage::Action::Erase: text.erase(at, damage.length); break;
    case Damage::Action::Copy:
      text.insert(at, text.substr(wrapped_place(damage.source, text.size()), damage.length));
      break;
    case Damage::Action::Flip:
      if (at < text.size()) text[at] = static_cast<char>(text[at] ^ damage.bytes[0]);
      break;
  }
}

Gen<std::vector<Damage>> damages(std::vector<std::string> words) {
  using Action = Damage::Action;
  constexpr std::size_t most = 8;
  const auto place = integers<std::int32_t>();
  const auto length = in_range<std::size_t>(1, 16);
  const auto one_byte = strings(1, 1);
  const auto bytes = one_of(one_byte, strings(1, unbounded, std::move(words)));
  const auto write = [&](Action action, const Gen<std::string>& what) {
    return construct<Damage>(pure(action), place, what);
  };
  const auto erase = [&](const Gen<std::size_t>& count) {
    return construct<Damage>(pure(Action::Erase), place, pure(""), count);
  };
  const auto bit =
      map([](int n) { return std::string(1, static_cast<char>(1 << n)); }, in_range(0, 7));
  const auto damage =
      select<Damage>({{'t', erase(pure(std::string::npos))},
                      {'e', erase(one_of(pure<std::size_t>(1), length)), 2},
                      {'i', write(Action::Insert, bytes), 4},
                      {'o', write(Action::Overwrite, bytes), 3},
                      {'f', write(Action::Flip, bit)},
                      {'c', construct<Damage>(pure(Action::Copy), place, pure(""), length, place)}})
          .named("corrupt");
  // A parser stops at its first error, so more than one edit is seldom drawn.
  return select<std::vector<Damage>>({{'-', pure(std::vector<Damage>{}), 10},
                                      {'1', vector_of(damage, 1, 1), 8},
                                      {'+', vector_of(damage, 1, most), 1}});
}

template <class Text>
Gen<Text> corrupted(const Gen<Text>& gen, std::vector<std::string> words) {
  const auto apply = [](Text text, const std::vector<Damage>& edits) {
    if (edits.empty()) return text;
    std::string bytes(text.begin(), text.end());
    for (const Damage& damage : edits) inflict(damage, bytes);
    return Text(bytes.begin(), bytes.end());
  };
  const auto intact = [](const Text& text) {
    return std::optional(std::tuple(text, std::vector<Damage>{}));
  };
  return map(invertible(apply, intact), gen, damages(std::move(words)));
}

}  // namespace

Gen<std::string> corrupt(const Gen<std::string>& gen, std::vector<std::string> words) {
  return corrupted(gen, std::move(words));
}

Gen<std::vector<std::uint8_t>> corrupt(const Gen<std::vector<std::uint8_t>>& gen,
                                       std::vector<std::string> words) {
  return corrupted(gen, std::move(words));
}

}  // namespace fgen
