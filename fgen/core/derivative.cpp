#include <fgen/derivative.hpp>

#include "fgen/core/enumerator.hpp"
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
  // If a bind gave no tail, pass the bytes on unrepaired: reading the origin then fails there too.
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
  detail::Cursor start;
  detail::Enumerator enumerator = {};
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
  auto& [start, enumerator, length, next_length] = *search_;
  for (;;) {
    std::optional<detail::Cursor> next = enumerator.next();
    if (!next) {
      if (next_length == detail::endless) return std::nullopt;
      length = std::exchange(next_length, detail::endless);
    }
    const detail::Cursor& cursor = next ? *next : start;
    if (cursor.is_void()) continue;
    if (cursor.finished()) {
      if (enumerator.depth() != length) continue;
      const std::string choices = cursor.choices();
      if (detail::is_valid(*cursor.root(), choices)) return choices.substr(start.size());
      continue;
    }
    const std::uint64_t least =
        enumerator.depth() + std::max<std::uint64_t>(cursor.fewest_left(), 1);
    if (least <= length) {
      enumerator.enter(cursor);
    } else {
      next_length = std::min(next_length, least);
    }
  }
}

}  // namespace fgen
