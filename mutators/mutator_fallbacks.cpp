// The mutator's outputs other than one drawn edit: fresh values, shorter ones, and mended ones.
#include <algorithm>
#include <utility>

#include "fgen/core/hash.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/edits/suffix_search.hpp"
#include "mutators/mutator.hpp"

namespace fgen::detail {

std::optional<std::string_view> Mutator::draw(std::size_t max_size, Random& random) {
  Request request{{}, std::nullopt, max_size, random};
  spare_input_.thinning = nullptr;
  if (!try_fresh_value(request, false)) return std::nullopt;
  if (judges_) enrich(request);
  return hand_over();
}

// The draws that pass a predicate are mostly tiny, and judging a candidate costs far less than a
// run. So this grows the last output by valid edits. It may then copy one leaf to another, since
// bugs often need equal numbers, such as a key that is in the tree.
void Mutator::enrich(Request& request) {
  constexpr int steps = 24;
  constexpr std::size_t growers[] = {operator_index("deepen"), operator_index("twin"),
                                     operator_index("change_alternative"),
                                     operator_index("redraw_span")};
  const auto attempt = [&](std::size_t op, std::size_t least_size) {
    if (load_choices(last_choices_) && apply(op, *input_, *input_, request) &&
        buffers_.out.size() >= least_size &&
        judge(operator_index("fresh_value"), request) == Verdict::Rejected) {
      try_order(request);
    }
  };
  for (int step = 0; step < steps; ++step) {
    attempt(growers[request.random.below(std::size(growers))], last_choices_.size() + 1);
  }
  for (auto copies = request.random.below(3); copies > 0; --copies) {
    attempt(operator_index("copy_leaf"), 0);
  }
}

std::optional<std::string_view> Mutator::shorten(std::string_view file, Random& random) {
  if (file.size() < 2) return std::nullopt;
  Request request = begin(file, file.size() - 1, random);
  // The last choices may be from before a mutation of the bytes.
  start_chain(request.file);
  if (!try_shrinking(request)) return std::nullopt;
  return output();
}

// Keeps the shape of a rejected edit, and puts its numbers back in order.
bool Mutator::try_order(const Request& request) {
  constexpr std::size_t op = operator_index("restore_order");
  if (!order_repair_.repair(*input_, rejection_, buffers_, request.random)) return false;
  schedule_.tried(op);
  return judge(op, request) == Verdict::Accepted;
}

// Keeps a rejected edit and all before it, and looks for an ending that makes it valid.
bool Mutator::try_gradient(const Request& request) {
  constexpr std::size_t op = operator_index("gradient_search");
  constexpr std::size_t calls_per_search = 12;
  schedule_.tried(op);
  const bool keep_edit = buffers_.changed_end < buffers_.out.size() && !request.random.one_in(4);
  buffers_.piece.assign(buffers_.out, 0, keep_edit ? buffers_.changed_end : buffers_.changed_begin);
  return search_valid_suffix(subject_.root(), buffers_.piece, request.max_size, calls_per_search,
                             request.random, buffers_.out, request.file, options_.before_call) &&
         judge(op, request) == Verdict::Accepted;
}

// Removes parts until the file fits, starting over when a predicate rejects the result.
bool Mutator::try_shrinking(Request& request) {
  if (!load()) return false;
  request.allow_recent = true;
  constexpr std::size_t ops[] = {operator_index("delete_elements"), operator_index("hoist"),
                                 operator_index("cut_text"), operator_index("collapse")};
  const Trace* current = input_;
  for (int attempt = 0; attempt < edit_attempts; ++attempt) {
    const std::size_t op = ops[request.random.below(std::size(ops))];
    schedule_.tried(op);
    if (!apply(op, *current, *current, request)) continue;
    const Verdict verdict = judge(op, request);
    if (verdict == Verdict::Accepted) return true;
    current =
        verdict == Verdict::Unfit && scan(spare_donor_, buffers_.out) ? &spare_donor_ : input_;
  }
  return false;
}

bool Mutator::try_fresh_value(const Request& request, bool allow_recent) {
  constexpr std::size_t op = operator_index("fresh_value");
  schedule_.tried(op);
  Request fresh = request;
  fresh.allow_recent = allow_recent;
  fresh.drawn = true;
  for (int attempt = 0; attempt < edit_attempts; ++attempt) {
    buffers_.out.clear();
    const std::size_t room =
        std::min<std::size_t>(request.max_size, 4096) >> request.random.below(8);
    // The last try is the shortest value, which fits if any does.
    Writer writer(buffers_.out, attempt + 1 < edit_attempts ? &request.random : nullptr);
    writer.watch(buffers_.watcher);
    if (writer.write(root_, Limits::max_depth, room) && judge(op, fresh) == Verdict::Accepted) {
      return true;
    }
  }
  return false;
}

// An engine needs at least one byte. Whatever is returned, no invalid value reaches the target.
void Mutator::give_up(const Request& request) {
  std::string file(request.file);
  if (subject_.traits.builds_values) {
    announce(request.file);
    const bool usable =
        mend(root_, request.file, file) && file.size() <= request.max_size && is_valid(root_, file);
    if (!usable && (fallback_.empty() || fallback_.size() > request.max_size)) {
      mend(root_, {}, file);
    } else if (!usable) {
      file = fallback_;
    }
  }
  file.resize(std::clamp<std::size_t>(file.size(), 1, request.max_size), ' ');
  start_chain(file);
  last_hash_ = entry_hash_;
  last_file_ = std::move(file);
  // Or its run could be taken for the answer to an earlier operator, such as a probe for a word.
  last_operator_ = operator_index("give_up");
}

}  // namespace fgen::detail
