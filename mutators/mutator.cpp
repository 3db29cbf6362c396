#include "mutators/mutator.hpp"

#include <algorithm>
#include <utility>

#include "fgen/core/hash.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/edits/suffix_search.hpp"

namespace fgen::detail {
namespace {

constexpr int edit_attempts = 96;
/// After this many candidates that were produced lately, such a one will do: there may be no other.
constexpr int repeats_for_novelty = 8;
/// An edit that a predicate rejects is tried again. Otherwise most outputs would come from edits
/// that predicates hardly notice, and few from changes of shape.
constexpr int turns_if_rejected = 4;
constexpr int rejections_per_search = 12;
constexpr std::size_t calls_per_search = 12;

unsigned features_for(const Subject& subject, const MutatorOptions& options, bool judges) {
  return features_of(*subject.root()) | (judges ? need::predicate : 0U) |
         (options.engine != nullptr ? need::engine : 0U) |
         (subject.traits.byte_edits && options.whole_files != nullptr ? need::byte_edits : 0U);
}

}  // namespace

Mutator::Mutator(const Subject& subject, const MutatorOptions& options)
    : subject_(subject),
      root_(*subject.root()),
      options_(options),
      judges_(root_.filtered && subject.traits.builds_values),
      schedule_(features_for(subject, options, judges_), options.operators) {
  if (options.before_call == nullptr) return;
  buffers_.watcher = [this](std::string_view written) {
    if (written.data() != buffers_.piece.data()) return announce(written);
    announce(watched_.assign(edited_->choices().substr(0, buffers_.changed_begin)).append(written));
  };
}

std::string_view Mutator::mutate(std::string_view file, std::size_t max_size, Random& random,
                                 std::optional<std::string_view> donor) {
  Request request = begin(file, std::max<std::size_t>(max_size, 1), random);
  request.donor = donor;
  const bool too_long = file.size() > request.max_size;
  if (!(too_long && try_shrinking(request)) && !try_operators(request) &&
      !try_fresh_value(request, true)) {
    give_up(request);
  }
  return output();
}

std::optional<std::string_view> Mutator::draw(std::size_t max_size, Random& random) {
  Request request{{}, std::nullopt, max_size, random};
  if (!try_fresh_value(request, false)) return std::nullopt;
  if (judges_) enrich(request);
  return output();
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
    if (load_choices(last_choices_) && apply(op, input_, input_, request) &&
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

Mutator::Request Mutator::begin(std::string_view file, std::size_t max_size, Random& random) {
  Request request{file, std::nullopt, max_size, random};
  if (!file.empty() && file == output()) {
    // The caller may hold the output itself, which is about to be written again.
    request.file = scratch_.assign(file);
  } else {
    start_chain(file);
  }
  return request;
}

void Mutator::start_chain(std::string_view file) {
  entry_hash_ = hash_bytes(file);
  schedule_.offered(entry_hash_);
  entry_ = file;
  has_last_choices_ = false;
}

void Mutator::announce(std::string_view choices) const {
  if (options_.before_call != nullptr) options_.before_call(choices);
}

bool Mutator::scan(Trace& trace, std::string_view choices) {
  if (root_.dynamic) announce(choices);
  return trace.scan_mended(root_, choices);
}

// Parsing each passing mutation of real bytes would cost more than running it. So a chain goes on
// from its last choices, or from the corpus entry that it began with.
bool Mutator::load() {
  return load_choices(has_last_choices_ ? last_choices_ : subject_.choices_of(entry_, entry_hash_));
}

bool Mutator::load_choices(std::string_view choices) {
  if (input_scanned_ && choices == input_.choices()) return true;
  input_scanned_ = scan(input_, choices);
  weightless_.allow_only(root_, choices);
  return input_scanned_;
}

bool Mutator::try_operators(Request& request) {
  bool loaded = false;
  bool donor_loaded = false;
  int rejected = 0;
  int repeats = 0;
  int turns = 0;
  std::size_t op = 0;
  Verdict verdict = Verdict::Unfit;
  for (int attempt = 0; attempt < edit_attempts; ++attempt) {
    request.allow_recent = repeats >= repeats_for_novelty || attempt >= edit_attempts / 2;
    if (std::exchange(verdict, Verdict::Unfit) == Verdict::Rejected &&
        ++turns < turns_if_rejected) {
      schedule_.tried(op);
    } else {
      const auto picked = schedule_.pick(request.donor.has_value(), request.random);
      if (!picked) return false;
      op = *picked;
      turns = 0;
    }
    const bool crosses = operator_table[op].is(trait::crosses);
    if (operator_table[op].apply == nullptr) {
      if (try_bytes(op, request)) return true;
      continue;
    }
    if (!loaded && !(loaded = load())) return false;
    if (crosses && !donor_loaded) {
      const std::string_view donor = *request.donor;
      donor_loaded = scan(donor_, subject_.choices_of(donor, hash_bytes(donor)));
      if (!donor_loaded) {
        request.donor.reset();
        continue;
      }
    }
    if (!apply(op, input_, crosses ? donor_ : input_, request)) continue;
    verdict = judge(op, request);
    if (verdict == Verdict::Accepted) return true;
    if (verdict == Verdict::Repeated) ++repeats;
    if (verdict != Verdict::Rejected) continue;
    if (try_order(request)) return true;
    if (++rejected % rejections_per_search == 0 && try_gradient(request)) return true;
  }
  return false;
}

bool Mutator::apply(std::size_t op, const Trace& input, const Trace& donor, Request& request) {
  const std::size_t spare = request.max_size - std::min(request.max_size, request.file.size());
  // Where choices take more bytes than their file does, draws get more room.
  const std::size_t room = std::size_t{4}
                           << request.random.below(subject_.choices_bound(1) > 1 ? 8 : 6);
  Edit edit{input, donor, request.random, buffers_, std::min(room, spare + 4), options_.engine};
  edited_ = &input;
  if (!operator_table[op].apply(edit)) return false;
  if (buffers_.out.size() < std::min(input.size_budget(), donor.size_budget())) return true;
  // The edit may have moved later choices past a size budget.
  buffers_.changed_begin = buffers_.changed_end = 0;
  buffers_.piece.swap(buffers_.out);
  return normalize(root_, buffers_.piece, buffers_.out);
}

Mutator::Verdict Mutator::judge(std::size_t op, const Request& request) {
  std::string& choices = buffers_.out;
  // After an edit of plain bytes, the old choices would give another file than the input.
  if (!last_file_.empty() && input_scanned_ && choices == input_.choices()) return Verdict::Unfit;
  const std::string_view file = subject_.file_of(choices, next_file_);
  if (file.empty() || file.size() > request.max_size || file == request.file) return Verdict::Unfit;
  const std::uint64_t hash = hash_bytes(file);
  if (!request.allow_recent && (schedule_.is_recent(hash) || file == request.donor)) {
    return Verdict::Repeated;
  }

  ++judged_;
  if (judges_) {
    announce(choices);
    if (!is_valid(root_, choices, &rejection_)) {
      ++rejected_;
      return Verdict::Rejected;
    }
  }
  if (!request.drawn && !weightless_.passes(root_, choices)) return Verdict::Weightless;
  if (judges_ && (fallback_.empty() || choices.size() < fallback_.size())) {
    fallback_ = choices;
  }
  schedule_.produced(op, hash);
  last_operator_ = op;
  last_choices_.swap(choices);
  has_last_choices_ = true;
  last_file_.swap(next_file_);
  next_file_.clear();
  return Verdict::Accepted;
}

bool Mutator::try_bytes(std::size_t op, const Request& request) {
  std::string& bytes = buffers_.text.assign(request.file.substr(0, request.max_size));
  const std::size_t size = bytes.size();
  constexpr std::size_t growth = 256;
  bytes.resize(std::min(request.max_size, 2 * size + growth));
  bytes.resize(
      options_.whole_files(reinterpret_cast<std::uint8_t*>(bytes.data()), size, bytes.size()));
  if (bytes.empty() || bytes == request.file) return false;
  schedule_.produced(op, hash_bytes(bytes));
  last_operator_ = op;
  last_file_.swap(bytes);
  return true;
}

// Keeps the shape of a rejected edit, and puts its numbers back in order.
bool Mutator::try_order(const Request& request) {
  constexpr std::size_t op = operator_index("restore_order");
  if (!order_repair_.repair(input_, rejection_, buffers_, request.random)) return false;
  schedule_.tried(op);
  return judge(op, request) == Verdict::Accepted;
}

// Keeps a rejected edit and all before it, and looks for an ending that makes it valid.
bool Mutator::try_gradient(const Request& request) {
  constexpr std::size_t op = operator_index("gradient_search");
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
                                 operator_index("collapse")};
  const Trace* current = &input_;
  for (int attempt = 0; attempt < edit_attempts; ++attempt) {
    const std::size_t op = ops[request.random.below(std::size(ops))];
    schedule_.tried(op);
    if (!apply(op, *current, *current, request)) continue;
    const Verdict verdict = judge(op, request);
    if (verdict == Verdict::Accepted) return true;
    current = verdict == Verdict::Unfit && scan(donor_, buffers_.out) ? &donor_ : &input_;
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
    const std::size_t room = request.max_size >> request.random.below(8);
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
  last_file_ = std::move(file);
}

}  // namespace fgen::detail
