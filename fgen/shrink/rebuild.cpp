// The last resort. The smallest failure may have another shape than the best so far, with no path
// of failing values between them, as when a balanced tree must be rotated. Once the best is small,
// this lists the simpler values, built from the numbers and strings that the best one holds.
//
// It builds each value from smaller ones, and not with an Enumerator, so that it can leave out a
// subtree that is invalid by itself. Under a predicate, that is nearly all of them.
#include <algorithm>
#include <map>

#include "fgen/core/leaf.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/shrink/passes.hpp"

namespace fgen::detail {
namespace {

using Pieces = std::vector<std::string>;

struct Listing {
  /// Also use every value of a narrow integer.
  bool all_numbers;
  /// Use as parts only those that are valid as a whole, as the subtrees of a search tree are.
  bool valid_parts;
  /// Pieces to build before giving up.
  std::size_t work;
  /// On the shrinker's clock.
  double deadline;
};

std::size_t fewest_choices_of(const Node& node) {
  return node.dynamic ? 1 : static_cast<std::size_t>(node.cost);
}

class SmallValues {
 public:
  struct TooMany {};

  SmallValues(Shrinker& shrinker, const Listing& listing)
      : shrinker_(shrinker), trace_(shrinker.best()), listing_(listing) {}

  /// The node's choice sequences of exactly `size` choices.
  const Pieces& of(const Node& node, std::size_t size) {
    static const Pieces none;
    if (node.kind != Kind::Pure && size < fewest_choices_of(node)) return none;
    const auto [entry, fresh] = lists_.try_emplace({&node, size});
    if (fresh) {
      const SpanIndex whole =
          listing_.valid_parts && node.kind == Kind::Select ? outermost(*trace_, node) : no_span;
      std::string piece;
      list(node, size, piece, [&, &pieces = entry->second] {
        if (whole == no_span || valid_as(whole, piece)) pieces.push_back(piece);
      });
    }
    return entry->second;
  }

 private:
  using Emit = std::function<void()>;

  /// Appends each sequence to `piece` in turn, and calls `emit`.
  void list(const Node& node, std::size_t size, std::string& piece, const Emit& emit) {
    switch (node.kind) {
      case Kind::Select:
        for (std::size_t i = 0; i < node.parts.size(); ++i) {
          with(node.labels.substr(i, 1), piece, [&] {
            const Node* const* part = &node.parts[i];
            list_parts((*part)->kind == Kind::Sequence ? (*part)->parts : Parts(part, 1), size - 1,
                       piece, emit);
          });
        }
        return;
      case Kind::Repeat: return list_elements(node, 0, size, piece, emit);
      case Kind::Bind: return list_bind(node, size, piece, emit);
      case Kind::Integer:
      case Kind::Float:
      case Kind::Bytes:
        for (const std::string& leaf : leaves(node, size)) with(leaf, piece, emit);
        return;
      case Kind::Derived:
      case Kind::Void: return;
      default: return list_parts(node.parts, size, piece, emit);
    }
  }

  using Parts = std::span<const Node* const>;
  void list_parts(Parts parts, std::size_t size, std::string& piece, const Emit& emit) {
    if (parts.empty()) return size == 0 ? emit() : void();
    std::size_t reserved = 0;
    for (const Node* part : parts.subspan(1)) reserved += fewest_choices_of(*part);
    const bool one_choice = parts[0]->kind <= Kind::Float;
    for (std::size_t own = parts.size() == 1 ? size : 1; own + reserved <= size; ++own) {
      for (const std::string& first : of(*parts[0], own)) {
        with(first, piece, [&] { list_parts(parts.subspan(1), size - own, piece, emit); });
      }
      if (one_choice) break;
    }
  }

  void list_elements(const Node& repeat, std::size_t count, std::size_t size, std::string& piece,
                     const Emit& emit) {
    if (size == 1 && count >= repeat.min) with({&stop_label, 1}, piece, emit);
    for (std::size_t own = 0; own + 2 <= size && count < repeat.max; ++own) {
      for (const std::string& element : of(*repeat.parts[0], own)) {
        with(more_label + element, piece,
             [&] { list_elements(repeat, count + 1, size - own - 1, piece, emit); });
      }
    }
  }

  void list_bind(const Node& bind, std::size_t size, std::string& piece, const Emit& emit) {
    for (std::size_t own = 1; own <= size; ++own) {
      for (const std::string& head : of(*bind.parts[0], own)) {
        const auto [entry, fresh] = tails_.try_emplace({&bind, head});
        NodePtr& tail = entry->second;
        if (fresh) succeeds([&] { return (tail = bind.continuation(head)) != nullptr; });
        if (!tail) continue;
        for (const std::string& rest : of(*tail->shape, size - own)) with(head + rest, piece, emit);
      }
    }
  }

  template <class Then>
  void with(std::string_view more, std::string& piece, const Then& then) {
    if (++work_ > listing_.work || (work_ % 4096 == 0 && shrinker_.seconds() > listing_.deadline)) {
      throw TooMany{};
    }
    piece += more;
    then();
    piece.resize(piece.size() - more.size());
  }

  /// The simplest value of a leaf, and those of the best trace that fit it.
  Pieces leaves(const Node& node, std::size_t size) const {
    constexpr std::uint64_t narrow = 16;
    Pieces found(1);
    Writer(found[0], nullptr).write(node);
    const auto add = [&](std::string leaf) {
      Trace check;
      if (std::find(found.begin(), found.end(), leaf) == found.end() && check.scan(node, leaf)) {
        found.push_back(std::move(leaf));
      }
    };
    const auto add_integer = [&](std::uint64_t value) {
      std::string leaf;
      append_integer(node, value, leaf);
      if (integer_fits(node, value)) add(leaf);
    };
    if (node.kind == Kind::Integer && listing_.all_numbers && node.max - node.min < narrow) {
      for (std::uint64_t i = 0; i <= node.max - node.min; ++i) add_integer(node.min + i);
    }
    for (SpanIndex i = 0; i < trace_->size(); ++i) {
      const Span& span = (*trace_)[i];
      if (span.node->kind != node.kind || span.node->type != node.type) continue;
      if (node.kind == Kind::Integer) {
        add_integer(static_cast<std::uint64_t>(number_at(*trace_, i).value));
      } else {
        add(std::string(trace_->choices(span)));
      }
    }
    std::erase_if(found, [&](const std::string& leaf) {
      return size != (node.kind == Kind::Bytes ? leaf.size() : 1);
    });
    return found;
  }

  bool valid_as(SpanIndex whole, std::string_view piece) {
    const Span& span = (*trace_)[whole];
    scratch_.assign(trace_->choices()).replace(span.begin, span.size(), piece);
    return shrinker_.valid(scratch_);
  }

  Shrinker& shrinker_;
  Snapshot trace_;
  Listing listing_;
  std::size_t work_ = 0;
  std::map<std::pair<const Node*, std::size_t>, Pieces> lists_;
  std::map<std::pair<const Node*, std::string>, NodePtr> tails_;
  std::string scratch_;
};

/// Whether the value has a shape to choose, beyond the lengths of its containers.
bool has_shape(const Trace& trace) {
  return std::any_of(trace.spans().begin(), trace.spans().end(), [](const Span& span) {
    return span.node->kind == Kind::Select && span.size() > 1;
  });
}

/// False if the values were too many.
bool try_small_values(Shrinker& shrinker, const Listing& listing) {
  // Under a predicate, few of the listed values are run, and the other passes get stuck more often.
  const std::size_t most_evaluations = shrinker.filtered() ? 4000 : 200;
  SmallValues values(shrinker, listing);
  try {
    for (std::size_t size = 1; size <= shrinker.best_complexity().choices; ++size) {
      for (const std::string& choices : values.of(*shrinker.root()->shape, size)) {
        if (shrinker.spent_rebuilding >= most_evaluations ||
            shrinker.seconds() > listing.deadline) {
          return false;
        }
        const std::size_t before = shrinker.evaluations();
        shrinker.attempt(choices);
        shrinker.spent_rebuilding += shrinker.evaluations() - before;
      }
    }
  } catch (const SmallValues::TooMany&) {
    return false;
  }
  return true;
}

}  // namespace

void rebuild(Shrinker& shrinker, SpanIndex span) {
  constexpr std::size_t most_choices = 40;
  // Under a weight, few choices need not mean a small value.
  if (span != 0 || shrinker.best() == shrinker.rebuilt ||
      shrinker.best_complexity().choices > most_choices || !has_shape(*shrinker.best())) {
    return;
  }
  const double deadline = shrinker.seconds() + shrinker.task().listing_seconds;
  const auto lists_all = [&](bool all_numbers, std::size_t work) {
    return try_small_values(shrinker, {all_numbers, false, 100'000, deadline}) ||
           (shrinker.filtered() && try_small_values(shrinker, {all_numbers, true, work, deadline}));
  };
  if (lists_all(false, 4'000'000) && shrinker.filtered()) lists_all(true, 500'000);
  shrinker.rebuilt = shrinker.best();
}

}  // namespace fgen::detail
