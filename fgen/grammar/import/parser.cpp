// Takes a Chart through a text. Where predicates leave several tokens possible, each gets a head of
// its own, and heads that reach the same spot merge. Which token a reading took is a decision in
// its trail.
#include "fgen/grammar/import/parser.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace fgen::detail::grammar {
namespace {

// Steps are counted in 64 bits: the budget for a text of 1.1 MB is already past 32.
constexpr std::uint64_t base_parse_steps = 4'000'000;
constexpr std::uint64_t parse_steps_per_terminal = 4'000;

}  // namespace

// The readings that have reached one spot.
struct Head {
  Spot spot;
  std::uint32_t number = 0;
  std::uint32_t guards = 0;  // the fewest predicates that a way here takes to be true
  std::vector<Reading> readings;
};

class Parser::Run {
 public:
  Run(Parser& parser, TokenSource& source, std::uint64_t beam, std::uint64_t steps)
      : chart(parser.network_, parser.seen_, beam, steps),
        network_(parser.network_),
        source_(source),
        bytes_per_token_(source.has_lexer() ? 1 : 4) {}

  Derivation parse(std::uint32_t offset, bool recovers) {
    heads_.push_back({{offset}, add_node(), 0, {chart.first_reading()}});
    recovery_steps_ = 50'000 + std::uint64_t{50} * source_.size();
    do {
      while (has_hope()) {
        move_on();
        if (recovers) remember();
        collect();
      }
    } while (!accepted_ && recovers && !exhausted() && recover());

    Derivation derivation;
    derivation.merges = chart.merges;
    if (!accepted_) {
      derivation.stop = exhausted() ? Derivation::Stop::too_hard : Derivation::Stop::mismatch;
      derivation.stopped_at = source_.describe(head_.spot);
    }
    replay(accepted_ ? accepted_->trail : chart.best_trail(head_.readings), derivation);
    return derivation;
  }

  Chart chart;

 private:
  // The tokens that were read, as a graph with a node for each head.
  struct Edge {
    Token token;
    std::uint32_t to;
  };
  struct Node {
    std::uint32_t first_edge;
    std::uint32_t edges;
  };
  struct Accepted {
    std::uint32_t trail;
    std::uint32_t guards;
  };

  bool exhausted() const { return chart.exhausted() || source_.too_hard(); }

  bool has_hope() const {
    return !heads_.empty() && std::any_of(heads_.begin(), heads_.end(), [&](const Head& head) {
      return !accepted_ || head.guards < accepted_->guards;
    });
  }

  std::uint32_t add_node() {
    nodes_.emplace_back();
    return nodes_.size() - 1;
  }

  // Takes the head with the least offset as `head_`, and moves it over each token that can follow.
  void move_on() {
    const auto hindmost = std::min_element(heads_.begin(), heads_.end(), [](Head& a, Head& b) {
      return a.spot.offset < b.spot.offset;
    });
    if (advanced_.capacity() == 0) advanced_.swap(head_.readings);
    head_ = std::move(*hindmost);
    heads_.erase(hindmost);
    source_.list(head_.spot, nexts_);
    if (nexts_.size() > 1) {
      const auto is_hopeless = [&](const TokenSource::Next& next) {
        return !chart.admits(head_.readings, next.token.type);
      };
      nexts_.erase(std::remove_if(nexts_.begin(), nexts_.end(), is_hopeless), nexts_.end());
    }
    const std::uint32_t count = nexts_.size();
    nodes_[head_.number] = {static_cast<std::uint32_t>(edges_.size()), count};
    for (std::uint32_t i = 0; i < count; ++i) {
      const TokenSource::Next& next = nexts_[i];
      const std::uint32_t guards = head_.guards + next.guards;
      const std::optional<std::uint32_t> trail = chart.advance(
          head_.readings, next.token.type, count > 1 ? std::optional(i) : std::nullopt, advanced_);
      if (trail && (!accepted_ || guards < accepted_->guards)) accepted_ = {*trail, guards};
      edges_.push_back({next.token, advanced_.empty() ? 0 : arrive(next.after, guards)});
    }
  }

  // Gives `advanced_` to the head at this spot, and returns its number.
  std::uint32_t arrive(const Spot& spot, std::uint32_t guards) {
    constexpr std::size_t max_heads = 32;
    for (Head& head : heads_) {
      if (head.spot != spot) continue;
      std::vector<Reading>& readings = head.readings;
      readings.insert(guards < head.guards ? readings.begin() : readings.end(), advanced_.begin(),
                      advanced_.end());
      head.guards = std::min(head.guards, guards);
      return head.number;
    }
    if (heads_.size() == max_heads) {
      heads_.erase(std::max_element(heads_.begin(), heads_.end(),
                                    [](Head& a, Head& b) { return a.guards < b.guards; }));
    }
    return heads_.emplace_back(Head{spot, add_node(), guards, std::exchange(advanced_, {})}).number;
  }

  void remember() {
    if (recent_.size() > 64 * bytes_per_token_) recent_.pop_front();
    recent_.push_back(head_);
  }

  void collect() {
    if (!chart.callers.is_crowded()) return;
    std::vector<Reading> live = head_.readings;
    const auto keep = [&](const Head& head) {
      live.insert(live.end(), head.readings.begin(), head.readings.end());
    };
    std::for_each(heads_.begin(), heads_.end(), keep);
    std::for_each(recent_.begin(), recent_.end(), keep);
    chart.callers.collect(live);
  }

  // Looks for the shortest run of tokens around the mismatch without which matching goes on for a
  // while. If there is one, makes a head that skips it.
  bool recover() {
    std::vector<std::uint32_t> ahead{head_.spot.offset};
    Spot spot = head_.spot;
    for (std::size_t length = 1; length < ahead.size() + recent_.size(); ++length) {
      if (spot.offset < source_.size()) source_.skip(spot);
      if (spot.offset > ahead.back()) ahead.push_back(spot.offset);
      for (std::size_t back = length < ahead.size() ? 0 : length - ahead.size() + 1;
           back <= length && back < recent_.size(); ++back) {
        const auto from = recent_.end() - 1 - static_cast<std::ptrdiff_t>(back);
        if (recovery_steps_ == 0 || exhausted()) return give_up();
        if (!goes_on(*from, ahead[length - back])) continue;
        heads_.assign(1, *from);
        heads_[0].spot.offset = ahead[length - back];
        recent_.erase(from, recent_.end());
        return true;
      }
    }
    return give_up();
  }

  bool give_up() {
    head_ = recent_.back();
    return false;
  }

  // Whether the readings of `from` survive 12 more tokens if the text resumes at `offset`. The
  // nodes and edges that the trial adds are taken out again.
  bool goes_on(const Head& from, std::uint32_t offset) {
    // Skipping to the end is no recovery. An import stores an unmatched ending as raw bytes anyway,
    // and then gives up no token before the mismatch.
    if (offset == source_.size() || offset == from.spot.offset) return false;
    const Node node = nodes_[from.number];
    const auto [nodes, edges] = std::pair(nodes_.size(), edges_.size());
    const std::uint64_t steps = chart.steps_left;
    heads_.assign(1, from);
    heads_[0].spot.offset = offset;
    for (std::size_t left = 12 * bytes_per_token_; left > 0 && has_hope(); --left) move_on();
    const bool lives = accepted_ || !heads_.empty();
    recovery_steps_ -= std::min(recovery_steps_, 8 + steps - chart.steps_left);
    accepted_.reset();
    nodes_.resize(nodes);
    edges_.resize(edges);
    nodes_[from.number] = node;
    return lives;
  }

  // Walks the winning reading again, to fill in the decisions that lookahead made.
  void replay(std::uint32_t trail, Derivation& derivation) {
    std::vector<std::uint32_t> recorded;
    if (trail != 0) recorded.push_back(trail);
    const auto leave = [&](std::uint32_t number) -> const Edge* {
      if (!accepted_ && number == head_.number) return nullptr;
      const Node& node = nodes_[number];
      return &edges_[node.first_edge + (node.edges > 1 ? chart.trails.pop_front(recorded) : 0)];
    };
    std::vector<std::uint32_t> returns;
    std::uint32_t number = network_.entry(network_.start_rule());
    // Rules that match nothing can nest to a derivation of exponential size.
    std::uint64_t steps = base_parse_steps + parse_steps_per_terminal / 8 * nodes_.size();
    for (const Edge* edge = leave(0); edge != nullptr;) {
      if (steps-- == 0) {
        derivation.stop = Derivation::Stop::too_hard;
        derivation.stopped_at = edge->token;
        return;
      }
      const Network::State& state = network_[number];
      if (state.op == Network::State::branch) {
        const std::span<const std::uint32_t> ways = network_.ways(number, edge->token.type);
        derivation.decisions.push_back(ways.size() == 1 ? ways[0]
                                                        : chart.trails.pop_front(recorded));
        number = network_.target(state, derivation.decisions.back());
      } else if (state.op == Network::State::call) {
        returns.push_back(state.next);
        number = network_.entry(state.other);
      } else if (state.op != Network::State::finish) {
        if (state.op == Network::State::scan) {
          derivation.tokens.push_back(edge->token);
          edge = leave(edge->to);
        }
        number = state.next;
      } else if (returns.empty()) {
        derivation.end = edge->token;
        return;
      } else {
        number = returns.back();
        returns.pop_back();
      }
    }
  }

  Network& network_;
  TokenSource& source_;
  // How many terminals count as one token in the limits of recovery.
  std::size_t bytes_per_token_;
  std::vector<Head> heads_;
  Head head_;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  std::optional<Accepted> accepted_;
  // The latest heads, to go back to after a mismatch.
  std::deque<Head> recent_;
  std::uint64_t recovery_steps_ = 0;
  TokenSource::Nexts nexts_;
  std::vector<Reading> advanced_;
};

Parser::Parser(const Syntax& syntax, std::uint32_t start_rule)
    : network_(syntax, start_rule), seen_(network_.size()) {}

// A narrow beam keeps even a very ambiguous grammar linear, and seldom drops the last good reading.
// If a run fails after dropping some, it is repeated with a wider beam.
Derivation Parser::parse(TokenSource& source, std::uint32_t offset, bool recovers) {
  const std::uint64_t steps =
      base_parse_steps + parse_steps_per_terminal * (source.size() / (source.has_lexer() ? 2 : 1));
  std::uint64_t steps_left = steps;
  Derivation best;
  std::uint64_t best_beam = 0;
  for (std::uint64_t beam = parse_steps_per_terminal / 4;; beam *= 16) {
    Run run(*this, source, beam, steps_left);
    Derivation derivation = run.parse(offset, false);
    const Derivation::Stop stop = derivation.stop;
    if (stop == Derivation::Stop::whole) return derivation;
    if (best_beam == 0 || derivation.stopped_at.begin > best.stopped_at.begin) {
      best = std::move(derivation);
      best_beam = beam;
    }
    recovers &= best.stop == Derivation::Stop::mismatch || best_beam != beam;
    best.stop = stop;
    steps_left = run.chart.steps_left;
    if (stop != Derivation::Stop::mismatch || !run.chart.dropped_readings) break;
  }
  if (!recovers || best.stopped_at.begin == source.size()) return best;
  source.renew_budget();
  Derivation mended = Run(*this, source, best_beam, steps).parse(offset, true);
  mended.stop = best.stop;
  mended.stopped_at = best.stopped_at;
  return mended;
}

}  // namespace fgen::detail::grammar
