// Failures that tie parts of a value together. Random values seldom fail, so starts are built.
#include <algorithm>

#include "tests/shrink/score.hpp"

namespace shrinking {
namespace {

using List = std::vector<int>;
using TwoLists = std::pair<List, List>;
template <class T>
using Function = std::type_identity_t<std::function<T>>;

template <class T>
Problem from_starts(std::string name, const fgen::Gen<T>& gen, Function<T(fgen::Random&)> start,
                    Function<bool(const T&)> fails, std::type_identity_t<T> minimum) {
  const auto score = [=](int runs) {
    return score_runs(
        runs, gen, [&](fgen::Random& random) { return fgen::invert(gen, start(random)).value(); },
        fails, [&](const fgen::Shrunk<T>& result) { return result.value == minimum; });
  };
  return {std::move(name), score};
}

/// Of any magnitude up to a million, and either sign.
int any_number(fgen::Random& random) {
  const std::uint64_t bound = std::uint64_t{16} << random.below(17);
  return static_cast<int>(random.below(2 * bound)) - static_cast<int>(bound);
}

/// Fails on `point(t)` for every t from 10 up. With `precondition`, a `where` keeps to that line.
Problem on_line(std::string name, List (*point)(int), bool precondition = false) {
  const List origin = point(0);
  const auto parameter = [=](const List& l) {
    return (l[0] - origin[0]) / (point(1)[0] - origin[0]);
  };
  const auto on = [=](const List& l) { return l == point(parameter(l)); };
  const auto gen =
      fgen::vector_of(fgen::in_range(-50'000'000, 50'000'000), origin.size(), origin.size());
  return from_starts(
      std::move(name), precondition ? gen.where(on) : gen,
      [=](fgen::Random& random) { return point(any_number(random)); },
      [=](const List& l) { return on(l) && parameter(l) >= 10; }, point(10));
}

/// Fails on (a, b, combine(a, b)) for every a and b from 10 up.
Problem of_two(std::string name, int (*combine)(int, int)) {
  const auto point = [=](int a, int b) { return List{a, b, combine(a, b)}; };
  const auto start = [=](fgen::Random& random) {
    const auto a = static_cast<int>(random.below(1000));
    return point(a, static_cast<int>(random.below(1000)));
  };
  const auto fails = [=](const List& l) {
    return std::min(l[0], l[1]) >= 10 && std::max(l[0], l[1]) < 1000 && l == point(l[0], l[1]);
  };
  return from_starts(std::move(name), fgen::vector_of(fgen::in_range(0, 1'000'000), 3, 3), start,
                     fails, point(10, 10));
}

List any_list(fgen::Random& random) {
  List list(1 + random.below(20));
  const bool narrow = random.below(2) == 0;
  for (int& n : list) n = narrow ? static_cast<int>(random.below(3)) : any_number(random);
  return list;
}

template <class T>
T reversed(const T& items) {
  return {items.rbegin(), items.rend()};
}

template <class T>
T joined(T first, const T& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

List any_palindrome(fgen::Random& random) {
  List half = any_list(random);
  const List back = reversed(half);
  if (random.below(2) == 0) half.pop_back();
  return joined(half, back);
}

std::string any_text_palindrome(fgen::Random& random) {
  std::string text;
  for (const int n : any_palindrome(random)) text += static_cast<char>('!' + std::abs(n) % 90);
  return text;
}

/// Of at least `size` items, of which at least `distinct` differ.
template <class T>
auto palindrome(std::size_t size, std::size_t distinct) {
  return [=](const T& items) {
    return items.size() >= size && items == reversed(items) &&
           std::set(items.begin(), items.end()).size() >= distinct;
  };
}

bool varied(const List& list) { return std::set(list.begin(), list.end()).size() > 1; }

Problem double_in_list() {
  const auto start = [](fgen::Random& random) {
    const int a = any_number(random);
    const List front = joined(any_list(random), {a});
    return joined(front, joined(any_list(random), {2 * a}));
  };
  const auto fails = [](const List& l) {
    return std::any_of(l.begin(), l.end(), [&](std::int64_t a) {
      return a >= 10 && std::count(l.begin(), l.end(), 2 * a) > 0;
    });
  };
  return from_starts("a and 2a anywhere in a list", fgen::arbitrary<List>(), start, fails,
                     {10, 20});
}

Problem double_in_array(std::string name, std::size_t size, bool (*fails)(int a, int b), int a,
                        int b) {
  const auto ends = [=](int first, int last) {
    List list(size);
    list.front() = first;
    list.back() = last;
    return list;
  };
  const auto start = [=](fgen::Random& random) {
    List list(size);
    for (int& n : list) n = any_number(random);
    list.back() = 2 * list.front();
    return list;
  };
  return from_starts(
      std::move(name), fgen::vector_of(fgen::in_range(-50'000'000, 50'000'000), size, size), start,
      [=](const List& l) { return fails(l.front(), l.back()); }, ends(a, b));
}

Problem brackets() {
  const auto close = [](const std::string& opening) {
    std::string closing = reversed(opening);
    for (char& c : closing) c = c == '(' ? ')' : static_cast<char>(c + 2);
    return opening + closing;
  };
  const auto start = [=](fgen::Random& random) {
    std::string opening;
    for (const int n : any_list(random)) opening += "([{"[std::abs(n) % 3];
    return close(opening);
  };
  const auto fails = [=](const std::string& text) {
    return text.size() >= 4 && text == close(text.substr(0, text.find_first_of(")]}")));
  };
  const auto gen =
      fgen::container_of<std::string>(fgen::element_of({'(', ')', '[', ']', '{', '}'}));
  return from_starts("mirrored brackets", gen, start, fails, "(())");
}

}  // namespace

std::vector<Problem> related_problems() {
  const auto lists = fgen::arbitrary<List>();
  const auto texts = fgen::printable_strings();
  const auto copies = [&](std::string name, std::size_t count, const List& minimum) {
    const auto repeated = [=](const List& part) {
      List all;
      for (std::size_t i = 0; i < count; ++i) all = joined(all, part);
      return all;
    };
    return from_starts(
        std::move(name), lists, [=](fgen::Random& random) { return repeated(any_list(random)); },
        [=](const List& l) {
          return varied(l) && l == repeated(List(l.data(), l.data() + l.size() / count));
        },
        minimum);
  };
  const auto two_lists = [&](std::string name, List (*other)(const List&)) {
    const auto both = [=](const List& list) { return TwoLists(list, other(list)); };
    return from_starts(
        std::move(name), fgen::pair(lists, lists),
        [=](fgen::Random& random) { return both(any_list(random)); },
        [=](const TwoLists& p) { return varied(p.first) && p == both(p.first); }, both({0, 1}));
  };
  return {
      on_line("b = 2a",
              [](int t) {
                return List{t, 2 * t};
              }),
      on_line("b = 3a + 1",
              [](int t) {
                return List{t, 3 * t + 1};
              }),
      on_line("b = 2a - 7",
              [](int t) {
                return List{t, 2 * t - 7};
              }),
      on_line("a = 5b",
              [](int t) {
                return List{5 * t, t};
              }),
      on_line("b = -4a",
              [](int t) {
                return List{t, -4 * t};
              }),
      on_line("23a = 17b",
              [](int t) {
                return List{17 * t, 23 * t};
              }),
      on_line("a : b : c = 2 : 3 : 5",
              [](int t) {
                return List{2 * t, 3 * t, 5 * t};
              }),
      on_line(
          "b = 3a + 1, under where",
          [](int t) {
            return List{t, 3 * t + 1};
          },
          true),
      double_in_array(
          "b = 2a, either sign", 2, [](int a, int b) { return std::abs(a) >= 10 && b == 2 * a; },
          10, 20),
      double_in_array(
          "b within 3 of 2a", 2, [](int a, int b) { return a >= 10 && std::abs(b - 2 * a) <= 3; },
          10, 17),
      double_in_array(
          "b = 2a, 20 fields apart", 21, [](int a, int b) { return a >= 10 && b == 2 * a; }, 10,
          20),
      double_in_list(),
      of_two("c = ab", [](int a, int b) { return a * b; }),
      of_two("c = 2a + 3b", [](int a, int b) { return 2 * a + 3 * b; }),
      from_starts("palindrome", lists, any_palindrome, palindrome<List>(4, 1), {0, 0, 0, 0}),
      from_starts("palindrome, two values", lists, any_palindrome, palindrome<List>(4, 2),
                  {0, 1, 1, 0}),
      from_starts("palindrome, three values", lists, any_palindrome, palindrome<List>(4, 3),
                  {0, 1, -1, 1, 0}),
      from_starts("palindrome of five, two values", lists, any_palindrome, palindrome<List>(5, 2),
                  {0, 0, 1, 0, 0}),
      from_starts("odd palindrome, two values", lists, any_palindrome,
                  [](const List& l) { return l.size() % 2 == 1 && palindrome<List>(4, 2)(l); },
                  {0, 0, 1, 0, 0}),
      from_starts("palindrome, under where", lists.where(palindrome<List>(0, 0)), any_palindrome,
                  palindrome<List>(4, 2), {0, 1, 1, 0}),
      from_starts("text palindrome", texts, any_text_palindrome, palindrome<std::string>(4, 1),
                  "aaaa"),
      from_starts("text palindrome, two letters", texts, any_text_palindrome,
                  palindrome<std::string>(4, 2), "abba"),
      from_starts("text palindrome of six, two letters", texts, any_text_palindrome,
                  palindrome<std::string>(6, 2), "aabbaa"),
      copies("equal halves", 2, {0, 1, 0, 1}),
      copies("equal thirds", 3, {0, 1, 0, 1, 0, 1}),
      two_lists("two equal lists", [](const List& list) { return list; }),
      two_lists("a list and its reverse", reversed<List>),
      brackets(),
  };
}

}  // namespace shrinking
