#include "mutators/mutator.hpp"

#include <algorithm>
#include <utility>

#include <fgen/fgen.hpp>
#include "fgen/core/hash.hpp"
#include "fgen/core/writer.hpp"

namespace fgen::detail {
namespace {

/// Once this many candidates have repeated a recent output, a repeat is accepted: a small generator
/// may have no other value.
constexpr int repeats_for_novelty = 8;
/// An edit that a predicate rejects is tried again. Otherwise most outputs would come from edits
/// that predicates hardly notice, and few from changes of shape.
constexpr int turns_if_rejected = 4;
constexpr int rejections_per_search = 12;

unsigned features_for(const Subject& subject, const MutatorOptions& options, bool judges) {
  return features_of(*subject.root()) | (judges ? need::predicate : 0U) |
         (options.engine != nullptr ? need::engine : 0U) |
         (options.feedback ? need::feedback : 0U) |
         (subject.traits.byte_edits ? need::grammar : 0U) |
         (subject.traits.byte_edits && options.whole_files != nullptr ? need::byte_edits : 0U);
}

}  // namespace

Mutator::Mutator(const Subject& subject, const MutatorOptions& options)
    : subject_(subject),
      root_(*subject.root()),
      options_(options),
      judges_(root_.filtered && subject.traits.builds_values),
      schedule_(features_for(subject, options, judges_), options.operators) {
  if (options.feedback && subject.traits.byte_edits) {
    if (!root_.encodes) plain_bytes_ = fgen::bytes().node();
    constants_.allow_in_names(subject.name_marks());
    learner_ = std::make_unique<Learner>(constants_);
  }
  if (options.before_call == nullptr) return;
  buffers_.watcher = [this](std::string_view written) {
    if (written.data() != buffers_.piece.data()) return announce(written);
    announce(watched_.assign(edited_->choices().substr(0, buffers_.changed_begin)).append(written));
  };
}

std::string_view Mutator::mutate(std::string_view file, std::size_t max_size, Random& random,
                                 std::optional<std::string_view> donor) {
  Request request = begin(options_.feedback ? choose_file(file, random) : file,
                          std::max<std::size_t>(max_size, 1), random);
  if (learner_ && try_again(request)) return hand_over();
  request.donor = learner_ ? choose_donor(donor, random) : donor;
  if (request.file.size() > request.max_size && try_shrinking(request)) return hand_over();
  if (try_trimming(request) || (learner_ && try_early_lesson(request))) return hand_over();
  const auto grew_far = [&] { return output().size() > request.file.size() + RunCosts::far; };
  if (!try_operators(request)) {
    if (!try_fresh_value(request, true)) give_up(request);
  } else if (operator_table[last_operator_].apply != nullptr) {
    request.stacked = true;
    for (unsigned edits = 1U << schedule_.pick_boldness(random); --edits > 0;) {
      if (grew_far() || !try_operators(request)) break;
    }
  }
  costs_.add_mutation(request.file.size(), grew_far() ? output().size() - request.file.size() : 0);
  return hand_over();
}

std::string_view Mutator::hand_over() {
  recent_.add(last_hash_);
  output_has_run_ = false;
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
      if (op == operator_index("engine_bytes")) {
        if (try_bytes(op, request)) return true;
        continue;
      }
      if (op == operator_index("try_word") ? try_word(op, request) : try_solving(op, request))
        return true;
      // Those two load values of their own.
      loaded = false;
      donor = nullptr;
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
    if (learner_) settle(op, request);
    verdict = judge(op, request, loaded_file());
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
  const std::size_t room = std::size_t{4} << request.random.below(6);
  edited_ = &input;
  return {.input = input,
          .donor = donor,
          .random = request.random,
          .buffers = buffers_,
          .room = std::min(room, spare + 4),
          .engine = options_.engine,
          .constants = &constants_,
          .lore = learner_ ? &learner_->lore : nullptr,
          .reach = std::min(spare, costs_.reach())};
}

bool Mutator::fit_budget(const Edit& edit) {
  if (buffers_.out.size() < std::min(edit.input.size_budget(), edit.donor.size_budget()))
    return true;
  // The edit may have moved later choices past a size budget.
  buffers_.changed_begin = buffers_.changed_end = 0;
  buffers_.piece.swap(buffers_.out);
  return normalize(root_, buffers_.piece, buffers_.out);
}

Mutator::Verdict Mutator::judge(std::size_t op, const Request& request,
                                std::string_view input_file) {
  std::string& choices = buffers_.out;
  // After an edit of plain bytes, the old choices would give another file than the input.
  if (!last_file_.empty() && input_ != nullptr && choices == input_->choices())
    return Verdict::Unfit;
  const std::string_view file =
      input_file.empty() ? subject_.file_of(choices, next_file_)
                         : subject_.file_after_edit(choices, *input_, input_file, next_file_);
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
  last_hash_ = hash;
  schedule_.produced(op);
  last_operator_ = op;
  last_choices_.swap(choices);
  has_last_choices_ = true;
  is_last_file_edited_ = false;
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
  last_hash_ = hash;
  schedule_.produced(op);
  last_operator_ = op;
  last_file_.swap(bytes);
  is_last_file_edited_ = true;
  return true;
}

}  // namespace fgen::detail
