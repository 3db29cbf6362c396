#include "mutators/mutator.hpp"

#include <algorithm>
#include <utility>

#include <fgen/fgen.hpp>
#include "fgen/core/hash.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/edits/spans.hpp"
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
         (options.feedback ? need::feedback : 0U) |
         (subject.traits.byte_edits && options.whole_files != nullptr ? need::byte_edits : 0U);
}

}  // namespace

Mutator::Mutator(const Subject& subject, const MutatorOptions& options)
    : subject_(subject),
      root_(*subject.root()),
      options_(options),
      judges_(root_.filtered && subject.traits.builds_values),
      schedule_(features_for(subject, options, judges_), options.operators) {
  if (options.feedback && subject.traits.byte_edits) plain_bytes_ = fgen::bytes().node();
  if (options.before_call == nullptr) return;
  buffers_.watcher = [this](std::string_view written) {
    if (written.data() != buffers_.piece.data()) return announce(written);
    announce(watched_.assign(edited_->choices().substr(0, buffers_.changed_begin)).append(written));
  };
}

std::string_view Mutator::mutate(std::string_view file, std::size_t max_size, Random& random,
                                 std::optional<std::string_view> donor) {
  // A chain of mutations would be slow from one that has stretched a value far.
  constexpr std::size_t far = 1024;
  if (options_.feedback && file.size() > far + 4 * entry_.size() && file == output()) {
    file = scratch_.assign(entry_);
  } else if (const auto champion = findings_.champion(random);
             champion && file != output() && random.one_in(3)) {
    file = *champion;
  }
  Request request = begin(file, std::max<std::size_t>(max_size, 1), random);
  request.donor = donor;
  if (request.file.size() > request.max_size && try_shrinking(request)) return output();
  if (!try_operators(request)) {
    if (!try_fresh_value(request, true)) give_up(request);
  } else if (operator_table[last_operator_].apply != nullptr) {
    request.stacked = true;
    for (unsigned edits = 1U << schedule_.pick_boldness(random); --edits > 0;) {
      if (!try_operators(request)) break;
    }
  }
  return output();
}

void Mutator::observe(std::string_view file, const Run& run) {
  // In units of one comparison of the target's. Logging them about doubles their cost.
  constexpr std::size_t any_run = 256;
  const std::uint64_t cost =
      any_run + file.size() + 4 * run.edges.size() + run.effort * (wants_comparisons_ ? 2 : 1);
  schedule_.credit(findings_.add(file, run), static_cast<double>(cost));
  if (std::exchange(wants_comparisons_, false)) solver_.observe(run);
}

std::optional<std::string_view> Mutator::draw(std::size_t max_size, Random& random) {
  Request request{{}, std::nullopt, max_size, random};
  spare_input_.thinning = nullptr;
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

Mutator::Request Mutator::begin(std::string_view file, std::size_t max_size, Random& random) {
  Request request{file, std::nullopt, max_size, random};
  wants_comparisons_ = false;
  spare_input_.thinning = spare_donor_.thinning = &random;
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
  recent_.add(entry_hash_);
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
  if (has_last_choices_) return load_choices(last_choices_);
  input_ = traces_.get(entry_hash_, spare_input_, nullptr, [&](Trace& trace) {
    return scan(trace, subject_.choices_of(entry_, entry_hash_));
  });
  if (input_ != nullptr) weightless_.allow_only(root_, subject_.choices_of(entry_, entry_hash_));
  return input_ != nullptr;
}

bool Mutator::load_choices(std::string_view choices) {
  if (input_ != nullptr && choices == input_->choices()) return true;
  input_ = scan(spare_input_, choices) ? &spare_input_ : nullptr;
  weightless_.allow_only(root_, choices);
  return input_ != nullptr;
}

bool Mutator::try_operators(Request& request) {
  bool loaded = false;
  const Trace* donor = nullptr;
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
      if (request.stacked) continue;
      const bool solves = op == operator_index("solve_comparison");
      if (solves ? try_solving(op, request) : try_bytes(op, request)) return true;
      // The solver may have loaded another value.
      if (solves) {
        loaded = false;
        donor = nullptr;
      }
      continue;
    }
    if (!loaded && !(loaded = load())) return false;
    if (crosses && donor == nullptr) {
      const std::uint64_t hash = hash_bytes(*request.donor);
      donor = traces_.get(hash, spare_donor_, input_, [&](Trace& trace) {
        return scan(trace, subject_.choices_of(*request.donor, hash));
      });
      if (donor == nullptr) {
        request.donor.reset();
        continue;
      }
    }
    if (!apply(op, *input_, crosses ? *donor : *input_, request)) continue;
    verdict = judge(op, request);
    if (verdict == Verdict::Accepted) return true;
    if (verdict == Verdict::Repeated) ++repeats;
    if (verdict != Verdict::Rejected) continue;
    if (try_order(request)) return true;
    if (++rejected % rejections_per_search == 0 && try_gradient(request)) return true;
  }
  return false;
}

bool Mutator::apply(std::size_t op, const Trace& input, const Trace& donor,
                    const Request& request) {
  Edit edit = make_edit(input, donor, request);
  return operator_table[op].apply(edit) && fit_budget(edit);
}

Edit Mutator::make_edit(const Trace& input, const Trace& donor, const Request& request) {
  const std::size_t spare = request.max_size - std::min(request.max_size, request.file.size());
  // Where choices take more bytes than their file does, draws get more room.
  const std::size_t room = std::size_t{4}
                           << request.random.below(subject_.choices_bound(1) > 1 ? 8 : 6);
  edited_ = &input;
  return {.input = input,
          .donor = donor,
          .random = request.random,
          .buffers = buffers_,
          .room = std::min(room, spare + 4),
          .engine = options_.engine,
          .constants = &constants_,
          .reach = spare};
}

bool Mutator::fit_budget(const Edit& edit) {
  if (buffers_.out.size() < std::min(edit.input.size_budget(), edit.donor.size_budget()))
    return true;
  // The edit may have moved later choices past a size budget.
  buffers_.changed_begin = buffers_.changed_end = 0;
  buffers_.piece.swap(buffers_.out);
  return normalize(root_, buffers_.piece, buffers_.out);
}

Mutator::Verdict Mutator::judge(std::size_t op, const Request& request) {
  std::string& choices = buffers_.out;
  // After an edit of plain bytes, the old choices would give another file than the input.
  if (!last_file_.empty() && input_ != nullptr && choices == input_->choices())
    return Verdict::Unfit;
  const std::string_view file = subject_.file_of(choices, next_file_);
  if (file.empty() || file.size() > request.max_size || file == request.file) return Verdict::Unfit;
  const std::uint64_t hash = hash_bytes(file);
  if (!request.allow_recent && (recent_.has(hash) || file == request.donor)) {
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
  recent_.add(hash);
  schedule_.produced(op);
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
  return accept_bytes(op, bytes, request);
}

bool Mutator::accept_bytes(std::size_t op, std::string& bytes, const Request& request) {
  if (bytes.empty() || bytes.size() > request.max_size || bytes == request.file) return false;
  const std::uint64_t hash = hash_bytes(bytes);
  if (!request.allow_recent && recent_.has(hash)) return false;
  recent_.add(hash);
  schedule_.produced(op);
  last_operator_ = op;
  last_file_.swap(bytes);
  return true;
}

// The solver works on a value of its own, a step at each call, whatever file is offered.
bool Mutator::try_solving(std::size_t op, Request request) {
  constexpr int steps = 8;
  request.file = {};
  input_ = nullptr;
  for (int step = 0; step < steps && (step == 0 || !solver_.is_done()); ++step) {
    if (solver_.is_done()) {
      if (!begin_study()) return false;
    } else if (Edit edit = make_edit(solver_.studied(), solver_.studied(), request);
               !solver_.next(edit) || !fit_budget(edit)) {
      continue;
    }
    request.allow_recent = solver_.awaits_run();
    if (plain_bytes_) {
      std::string& bytes = buffers_.text.assign(Reader(buffers_.out).bytes(*plain_bytes_));
      wants_comparisons_ = accept_bytes(op, bytes, request);
    } else {
      weightless_.allow_only(root_, solver_.studied().choices());
      wants_comparisons_ = judge(op, request) == Verdict::Accepted;
    }
    if (wants_comparisons_) return true;
  }
  return false;
}

bool Mutator::begin_study() {
  const std::string_view file = findings_.take_lead().value_or(entry_);
  Trace& studied = solver_.studied();
  buffers_.piece.clear();
  if (plain_bytes_) append_fitted(*plain_bytes_, buffers_.text.assign(file), buffers_.piece);
  if (!(plain_bytes_ ? studied.scan(*plain_bytes_, buffers_.piece) : scan(studied, file)))
    return false;
  solver_.begin();
  buffers_.out = studied.choices();
  return true;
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
  last_file_ = std::move(file);
}

}  // namespace fgen::detail
