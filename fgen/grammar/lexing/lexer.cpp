#include "fgen/grammar/lexing/lexer.hpp"

#include <algorithm>

namespace fgen::detail::grammar {
namespace {

constexpr std::size_t lexer_cache_bytes = 32 << 20;
constexpr std::size_t max_follow_work = 100'000;
// An ambiguous recursive rule has exponentially many stacks. Those of least priority are dropped.
constexpr std::size_t max_recursive_steps = 500;

}  // namespace

Lexer::Lexer(const Lexicon& lexicon)
    : lexicon_(lexicon), nfa_(lexicon), width_(nfa_.classes.size() + 1), seen_(nfa_.states.size()) {
  reset();
}

void Lexer::reset() {
  numbers_.clear();
  threads_.clear();
  winners_.clear();
  rivals_.clear();
  edges_.clear();
  starts_.assign(lexicon_.modes, unknown);
  stacks_.assign(1, {});
  stack_numbers_.clear();
  cached_bytes_ = 0;
  add_state({});
}

void Lexer::trim() {
  if (cached_bytes_ > lexer_cache_bytes) reset();
}

bool Lexer::is_full() const { return cached_bytes_ > 4 * lexer_cache_bytes; }

std::uint32_t Lexer::push(std::uint32_t value, std::uint32_t below) {
  const auto [found, added] =
      stack_numbers_.try_emplace(std::uint64_t{value} << 32 | below, stacks_.size());
  if (added) {
    bool recursive = stacks_[below].recursive;
    for (std::uint32_t at = below; at != 0 && !recursive; at = stacks_[at].below) {
      recursive = stacks_[at].value == value;
    }
    stacks_.push_back({value, below, recursive});
    cached_bytes_ += 48;
  }
  return found->second;
}

void Lexer::begin_pattern() {
  seen_.clear();
  recursive_steps_ = 0;
}

// Adds to `to` the threads that `from` reaches without reading a character, in order of priority,
// and returns whether the pattern has now `accepted`. Once it has, threads that passed a non-greedy
// loop are dropped. That is how '/*' .*? '*/' stops at the first '*/'.
bool Lexer::follow(Thread from, bool accepted, bool at_end, Threads& to) {
  using Op = LexerNfa::State;
  const std::uint64_t limit = work_ + max_follow_work;
  for (pending_.assign(1, from); !pending_.empty();) {
    if (++work_ > limit) {
      runaway_ = from.pattern;
      break;
    }
    Thread thread = pending_.back();
    pending_.pop_back();
    if (!seen_.insert(thread.state, thread.calls * 4 + thread.lazy * 2 + thread.guarded)) continue;
    if (stacks_[thread.calls].recursive && ++recursive_steps_ > max_recursive_steps) {
      continue;
    }
    const auto go = [&](std::uint32_t state, std::uint32_t calls) {
      pending_.push_back({thread.pattern, state, calls, thread.lazy, thread.guarded});
    };
    const LexerNfa::State& state = nfa_.states[thread.state];
    if (state.op == Op::fork || state.op == Op::lazy_fork) {
      thread.lazy |= state.op == Op::lazy_fork;
      go(state.other, thread.calls);
      go(state.next, thread.calls);
    } else if (state.op == Op::guard) {
      thread.guarded = true;
      go(state.next, thread.calls);
    } else if (state.op == Op::call) {
      const bool is_tail = state.next == LexerNfa::stop_state;
      go(nfa_.rule_starts[state.other], is_tail ? thread.calls : push(state.next, thread.calls));
    } else if (state.op == Op::stop && thread.calls != 0) {
      go(stacks_[thread.calls].value, stacks_[thread.calls].below);
    } else if (state.op == Op::end && at_end) {
      go(state.next, thread.calls);
    } else if (state.op == Op::stop || !accepted || !thread.lazy) {
      to.push_back(thread);
      accepted |= state.op == Op::stop;
    }
  }
  return accepted;
}

Lexer::State Lexer::add_state(Threads threads) {
  const auto [found, added] = numbers_.try_emplace(std::move(threads), threads_.size());
  if (!added) return found->second;
  const Threads& stored = found->first;
  std::uint32_t& winner = winners_.emplace_back(no_pattern);
  std::vector<std::uint32_t>& rivals = rivals_.emplace_back();
  for (const Thread& thread : stored) {
    if (thread.state != LexerNfa::stop_state) continue;
    if (!rivals.empty() && rivals.back() == thread.pattern) rivals.pop_back();
    if (!thread.guarded) {
      winner = thread.pattern;
      break;
    }
    rivals.push_back(thread.pattern);
  }
  threads_.push_back(&stored);
  edges_.resize(edges_.size() + width_, unknown);
  cached_bytes_ += 96 + stored.capacity() * sizeof(Thread) + width_ * sizeof(State);
  return found->second;
}

Lexer::State Lexer::start(std::uint32_t mode) {
  if (starts_[mode] != unknown) return starts_[mode];
  Threads threads;
  for (std::uint32_t i = 0; i < lexicon_.patterns.size(); ++i) {
    if (lexicon_.patterns[i].mode != mode) continue;
    begin_pattern();
    follow({i, nfa_.pattern_starts[i], 0, false, false}, false, false, threads);
    if (recursive_steps_ > max_recursive_steps) runaway_ = i;  // before any character
    if (runaway_ == i) break;
  }
  return starts_[mode] = add_state(std::move(threads));
}

bool Lexer::takes(const Thread& thread, std::uint32_t on_class) const {
  const LexerNfa::State& state = nfa_.states[thread.state];
  if (on_class == width_ - 1) return state.op == LexerNfa::State::end;
  return state.op == LexerNfa::State::character &&
         nfa_.sets[state.other].contains(nfa_.classes.example(on_class));
}

Lexer::State Lexer::add_edge(State from, std::uint32_t on_class) {
  Threads threads;
  std::uint32_t pattern = no_pattern;
  bool accepted = false;
  for (Thread thread : *threads_[from]) {
    if (is_full()) return dead;
    if (thread.pattern != pattern) {
      pattern = thread.pattern;
      accepted = false;
      begin_pattern();
    }
    ++work_;
    if ((accepted && thread.lazy) || !takes(thread, on_class)) continue;
    thread.state = nfa_.states[thread.state].next;
    accepted = follow(thread, accepted, on_class == width_ - 1, threads);
  }
  const State to = add_state(std::move(threads));
  return edges_[from * width_ + on_class] = to;
}

Lexer::Threads::const_iterator Lexer::first_of(State state, std::uint32_t pattern) const {
  return std::partition_point(threads_[state]->begin(), threads_[state]->end(),
                              [&](const Thread& thread) { return thread.pattern < pattern; });
}

bool Lexer::is_alive(State state, std::uint32_t pattern) const {
  const auto first = first_of(state, pattern);
  return first != threads_[state]->end() && first->pattern == pattern;
}

bool Lexer::can_take(State state, std::uint32_t pattern, std::uint32_t on_class) const {
  const auto end = threads_[state]->end();
  for (auto it = first_of(state, pattern); it != end && it->pattern == pattern; ++it) {
    if (takes(*it, on_class)) return true;
  }
  return false;
}

Lexer::Match Lexer::match(std::uint32_t mode, std::string_view text, std::size_t at, bool last,
                          Matches* rivals) {
  State state = dead;
  Match best{no_pattern, at};
  const auto move_to = [&](State next) {
    state = next;
    if (winner(state) != no_pattern) best = {winner(state), at};
    if (rivals == nullptr || rivals_[state].empty()) return;
    const std::vector<std::uint32_t>& longer = rivals_[state];
    const auto is_shorter = [&](const Match& rival) {
      return std::binary_search(longer.begin(), longer.end(), rival.pattern);
    };
    rivals->erase(std::remove_if(rivals->begin(), rivals->end(), is_shorter), rivals->end());
    for (const std::uint32_t pattern : longer) rivals->push_back({pattern, at});
  };
  move_to(start(mode));
  while (state != dead && at < text.size()) {
    move_to(step(state, nfa_.classes.of(decode_utf8(text, at))));
  }
  if (last) move_to(step_past_end(state));
  best.looked_at = at;
  best.open = last ? dead : state;
  const auto is_beaten = [&](const Match& rival) {
    return rival.end < best.end && !pattern_at(rival.pattern).looks_ahead;
  };
  if (rivals != nullptr && !rivals->empty())
    rivals->erase(std::remove_if(rivals->begin(), rivals->end(), is_beaten), rivals->end());
  return best;
}

Lexer::Step Lexer::apply(std::uint32_t pattern, Context& context) {
  if (pattern == no_pattern) return Step::failed;
  const Pattern& matched = lexicon_.patterns[pattern];
  for (const Pattern::ModeChange change : matched.mode_changes) {
    if (change.kind == Pattern::ModeChange::pop) {
      if (context.pushed_modes == 0) return Step::failed;
      context.mode = stacks_[context.pushed_modes].value;
      context.pushed_modes = stacks_[context.pushed_modes].below;
      continue;
    }
    if (change.kind == Pattern::ModeChange::push) {
      context.pushed_modes = push(context.mode, context.pushed_modes);
    }
    context.mode = change.mode;
  }
  const bool visible = matched.visible() && !context.hidden;
  context.in_token = matched.outcome == Pattern::Outcome::more;
  context.hidden = context.in_token && (context.hidden || matched.hidden);
  if (!visible) return Step::nothing;
  if (!lexicon_.indentation) return Step::token;
  const bool ends_line = matched.type == lexicon_.indentation->newline;
  if (ends_line && (context.brackets > 0 || !context.in_line)) return Step::nothing;
  context.in_line = !ends_line;
  if (matched.nesting > 0 || context.brackets > 0) context.brackets += matched.nesting;
  return Step::token;
}

std::uint32_t Lexer::change_block(std::uint32_t column, Context& context) {
  const StackTop block = stacks_[context.indents];
  if (!lexicon_.indentation || column == block.value) return end_type;
  context.indents = column > block.value ? push(column, context.indents) : block.below;
  return column > block.value ? lexicon_.indentation->indent : lexicon_.indentation->dedent;
}

}  // namespace fgen::detail::grammar
