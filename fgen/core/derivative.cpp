#include <fgen/derivative.hpp>

#include "fgen/core/cursor.hpp"
#include "fgen/core/writer.hpp"

namespace fgen {
namespace detail {
namespace {

Cursor cursor_of(const NodePtr& gen) { return gen->cursor() ? *gen->cursor() : Cursor(gen); }

}  // namespace

void init_derived(const NodePtr& node, const NodePtr& gen, std::string_view choices) {
  Cursor cursor = cursor_of(gen).after(choices);
  if (cursor.is_void()) return;
  const Node& root = *cursor.root();
  node->kind = cursor.finished() ? Kind::Pure : Kind::Derived;
  node->filtered = root.filtered;
  node->dynamic = !cursor.finished();
  node->cost = cursor.finished() ? 0 : std::max<std::uint64_t>(cursor.fewest_left(), 1);
  node->weighted_cost = node->cost;
  node->shuns = root.shuns;
  node->min_size = static_cast<std::uint32_t>(node->cost);
  node->make_extras().cursor = std::make_shared<const Cursor>(std::move(cursor));
}

const NodePtr& origin_of(const Node& derived) { return derived.cursor()->root(); }

std::string read_whole(const Node& derived, Reader& reader) {
  std::string whole = derived.cursor()->choices();
  Writer writer(whole, reader.rest());
  // With the rest as it is, the origin fails where the writer did.
  if (!writer.write(derived)) whole += reader.rest();
  reader.pos += writer.given().offset();
  reader.misfit |= writer.given().misfit;
  return whole;
}

bool strip_prefix(const Node& derived, std::string& choices, std::size_t begin) {
  const std::string prefix = derived.cursor()->choices();
  if (choices.compare(begin, prefix.size(), prefix) != 0) return false;
  choices.erase(begin, prefix.size());
  return true;
}

std::vector<std::string> next_choices(const NodePtr& gen, Random& random, std::size_t samples) {
  return cursor_of(gen).next_choices(random, samples);
}

}  // namespace detail

// Iterative deepening keeps the memory to one path, and is fair to infinite languages.
struct Language::Search {
  struct Step {
    detail::Cursor cursor;
    std::string choice;
  };

  detail::Cursor start;
  std::vector<Step> path = {};
  /// This round gives the sequences of exactly this many choices.
  std::uint64_t length = 0;
  /// The least length that a branch cut off in this round could have.
  std::uint64_t next_length = 0;
};

Language::Language(const detail::NodePtr& gen)
    : search_(std::make_unique<Search>(Search{detail::cursor_of(gen)})) {}
Language::Language(Language&& other) noexcept = default;
Language& Language::operator=(Language&& other) noexcept = default;
Language::~Language() = default;

std::optional<std::string> Language::next() {
  auto& [start, path, length, next_length] = *search_;
  for (;;) {
    if (path.empty()) {
      if (next_length == detail::endless) return std::nullopt;
      length = std::exchange(next_length, detail::endless);
    } else if (!path.back().cursor.advance_choice(path.back().choice)) {
      path.pop_back();
      continue;
    }
    detail::Cursor cursor = path.empty() ? start : path.back().cursor.after(path.back().choice);
    if (cursor.is_void()) continue;
    if (cursor.finished()) {
      if (path.size() != length) continue;
      const std::string choices = cursor.choices();
      if (detail::is_valid(*cursor.root(), choices)) return choices.substr(start.size());
      continue;
    }
    const std::uint64_t least = path.size() + std::max<std::uint64_t>(cursor.fewest_left(), 1);
    if (least <= length) {
      path.push_back({std::move(cursor), {}});
    } else {
      next_length = std::min(next_length, least);
    }
  }
}

}  // namespace fgen
