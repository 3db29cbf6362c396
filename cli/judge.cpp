#include "cli/judge.hpp"

#include <unistd.h>

#include "corpora/display.hpp"
#include "crashes/signals.hpp"
#include "fgen/core/hash.hpp"
#include "fgen/grammar/learning/loading.hpp"

namespace fgen::detail {
namespace {

fs::path input_name(const Call& call, const std::string& suffix) {
  const std::string given = call.arguments.text("--suffix").value_or(suffix);
  if (given.find('/') != given.npos) throw UsageError("--suffix cannot hold a '/'");
  return (given.empty() || given.find('.') != given.npos ? "input" : "input.") + given;
}

}  // namespace

Judge::Judge(const Call& call, const std::string& suffix)
    : runner_(call.subject, call.arguments.command(), input_name(call, suffix)) {
  runner_.jobs = call.arguments.jobs();
  runner_.on_wait = [this] { show_progress(); };
  limits_.timeout = call.arguments.seconds("--timeout", limits_.timeout);
  limits_.deadline = started_ + call.arguments.seconds("--seconds", limits_.deadline);
  limits_.names_failures = false;
  catch_interruptions();
}

bool Judge::is_stopped() const { return interruption() != 0 || time_spent() >= 1; }

double Judge::time_spent() const {
  return (clock_seconds() - started_) / (limits_.deadline - started_);
}

std::vector<bool> Judge::judge(const std::vector<std::string>& texts) {
  std::vector<RunResult> results;
  try {
    results = runner_.run_each(texts, limits_);
  } catch (const CannotStart& error) {
    throw UsageError(error.what());
  }
  std::vector<bool> verdicts;
  for (const RunResult& result : results) {
    if (result.given_up || interruption() != 0) break;
    verdicts.push_back(!result.failure);
    ++calls_;
    accepted_ += result.failure ? 0 : 1;
    if (!result.failure) continue;
    crashed_ += result.failure->kind == "signal" ? 1 : 0;
    stopped_ += result.failure->kind == timeout_kind || result.failure->kind == memory_kind ? 1 : 0;
    if (!result.output.empty()) last_words_ = result.output.substr(0, 400);
  }
  if (stopped_ == calls_ && calls_ >= 4) {
    throw Error("the command ran out of time or memory on all " + counted(calls_, "input") +
                ". Does it wait for something? If it is just slow, raise --timeout");
  }
  show_progress();
  return verdicts;
}

std::string Judge::troubles() const {
  std::string text;
  if (stopped_ > 0) text += "; " + std::to_string(stopped_) + " ran out of time or memory";
  if (crashed_ > 0) text += "; " + std::to_string(crashed_) + " crashed it";
  if (accepted_ == 0 && !last_words_.empty()) {
    text += ". Its last words were\n" + escape_controls(last_words_);
  }
  return text;
}

void Judge::show_progress() {
  static const bool terminal = isatty(STDERR_FILENO) != 0;
  if (clock_seconds() - shown_at_ < (terminal ? 0.1 : 2)) return;
  shown_at_ = clock_seconds();
  std::cerr << (terminal ? "\r\033[K" : "") + ("fgen: " + std::to_string(calls_)) +
                   (planned_calls > 0 ? " of " + std::to_string(planned_calls) : "") + " calls, " +
                   std::to_string(accepted_) + " accepted" + (terminal ? "" : "\n");
  line_open_ = terminal;
}

void Judge::end_progress() {
  if (std::exchange(line_open_, false)) std::cerr << "\r\033[K";
}

AcceptedValues::AcceptedValues(const Call& call, ValidValues& values, std::uint64_t seed,
                               std::size_t count, bool varied)
    : subject_(call.subject),
      values_(values),
      judge_(call),
      wanted_(count),
      most_calls_(call.arguments.count("--calls", SIZE_MAX)),
      varied_(varied) {
  if (!subject_.can_import()) {
    throw UsageError(subject_.name() + " does not take one string or vector of bytes, so there " +
                     "is no file to give a command");
  }
  const std::vector<grammar::LanguageNode*> grammars = grammar::grammars_in(*subject_.root());
  if (!grammars.empty() && grammars[0] == subject_.root().get())
    trainer_.emplace(*grammars[0], seed);
}

std::optional<std::string> AcceptedValues::next() {
  constexpr std::size_t patience = 2000;
  while (ready_.empty()) {
    const bool is_hopeless =
        judge_.calls() >= calls_at_last_find_ + patience && most_calls_ == SIZE_MAX;
    if (is_hopeless || judge_.calls() >= most_calls_ || judge_.is_stopped()) break;
    judge_more();
  }
  judge_.end_progress();
  if (ready_.empty()) return std::nullopt;
  std::string choices = std::move(ready_.front());
  ready_.pop_front();
  wanted_ -= wanted_ > 0 ? 1 : 0;
  return choices;
}

void AcceptedValues::judge_more() {
  using Aim = grammar::Trainer::Aim;
  // The size of a batch does not depend on --jobs, so that a seed gives the same values with any.
  const std::size_t count =
      std::min(std::clamp<std::size_t>(wanted_, 8, 32), most_calls_ - judge_.calls());
  const std::size_t vain_calls = judge_.calls() - calls_at_last_find_;
  if (trainer_ && judge_.calls() >= next_rethink_) {
    const bool is_starved = vain_calls >= 16 || 8 * seen_.size() < judge_.calls();
    trainer_->rethink(is_starved ? Aim::explore : varied_ ? Aim::refine : Aim::use);
    next_rethink_ = judge_.calls() * 5 / 4 + 32;
  }
  std::vector<std::string> choices;
  std::vector<std::string> texts;
  while (choices.size() < count) {
    choices.push_back(trainer_ ? trainer_->propose() : values_.next());
    texts.push_back(subject_.export_bytes(choices.back()).value_or(""));
  }
  const std::vector<bool> verdicts = judge_.judge(texts);
  for (std::size_t i = 0; i < verdicts.size(); ++i) {
    if (trainer_) trainer_->record(choices[i], verdicts[i]);
    if (!verdicts[i] || (!seen_.insert(hash_bytes(texts[i])).second && varied_)) continue;
    ready_.push_back(std::move(choices[i]));
    calls_at_last_find_ = judge_.calls();
  }
}

std::string AcceptedValues::why() const {
  return " in " + counted(judge_.calls(), "call") + judge_.troubles();
}

}  // namespace fgen::detail
