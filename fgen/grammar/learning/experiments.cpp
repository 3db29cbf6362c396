#include "fgen/grammar/learning/experiments.hpp"

#include <algorithm>
#include <cmath>
#include <fgen/error.hpp>

#include "fgen/core/hash.hpp"
#include "fgen/core/trace.hpp"
#include "fgen/core/writer.hpp"

namespace fgen::detail::grammar {
namespace {

// A verdict teaches most if no known culprit decides it, and it could go either way.
double suspense(Blame::Forecast forecast) {
  return forecast.accepted * forecast.untried_pass * (1 - forecast.untried_pass);
}

}  // namespace

std::string Experiments::draw() {
  for (int attempt = 0; attempt < 1000; ++attempt) {
    std::string choices;
    if (Writer(choices, &random_).write(root_) && is_valid(root_, choices)) return choices;
  }
  throw Error("the grammar's lexer rejects nearly every draw, so there is nothing to learn from");
}

std::string Experiments::propose() {
  const double kind = random_.unit();
  std::string choices = kind < 0.25 ? appeal() : kind < 0.7 ? variation() : "";
  if (choices.empty()) {
    choices =
        best_of([&] { return draw(); },
                [&](const std::vector<Use>& uses) { return suspense(blame_.forecast(uses)); });
  }
  proposed_.insert(hash_bytes(choices));
  return choices.empty() ? draw() : choices;
}

// Makes several candidates, which costs far less than a verdict, and returns the one of most merit.
// Empty if none is new, valid and of some merit.
std::string Experiments::best_of(const std::function<std::string()>& make, const Merit& merit) {
  constexpr int rivals = 10;
  std::string best;
  double most = 0;
  for (int rival = 0; rival < rivals; ++rival) {
    std::string choices = make();
    if (proposed_.contains(hash_bytes(choices))) continue;
    const double own = merit(options_.uses_in(choices));
    if (own <= most || !is_valid(root_, choices)) continue;
    most = own;
    best = std::move(choices);
  }
  return best;
}

std::string Experiments::redraw_part(const std::string& choices, std::size_t room) {
  Trace trace;
  if (!trace.scan(root_, choices)) return choices;
  for (int attempt = 0; attempt < 40; ++attempt) {
    const auto index = static_cast<SpanIndex>(random_.below(trace.size()));
    const Span& span = trace[index];
    // The root's first child is the start rule. The others only end the text, and are not redrawn.
    const bool decides =
        span.node->kind == detail::Kind::Select || span.node->kind == detail::Kind::Repeat;
    if (!decides || (span.parent == 0 && index > 1) ||
        (room == 0 && span.size() <= span.node->min_size))
      continue;
    Preceding preceding;
    for (SpanIndex i = 0; i < index; ++i) {
      if (trace[i].node->is_leaf()) preceding.add(*trace[i].node);
    }
    std::string out = choices.substr(0, span.begin);
    Writer writer(out, &random_);
    writer.follow(preceding);
    if (!writer.write(*span.node, span.depth, span.node->min_size + room)) continue;
    if (out.append(choices, span.end) != choices) return out;
  }
  return choices;
}

std::string Experiments::drop_element(std::string choices) {
  Trace trace;
  if (!trace.scan(root_, choices)) return choices;
  std::vector<Span> elements;
  std::copy_if(trace.spans().begin(), trace.spans().end(), std::back_inserter(elements),
               [&](const Span& span) {
                 if (span.parent == no_span) return false;
                 const Span& list = trace[span.parent];
                 return list.node->kind == detail::Kind::Repeat &&
                        (list.node->min == 0 || span.begin > list.begin + 1);
               });
  if (elements.empty()) return choices;
  const Span& element = pick(elements, random_);
  return choices.erase(element.begin - 1, element.size() + 1);
}

// An accepted text with a small part of these choices in the place of its own. Empty if the part
// has no place there.
std::string Experiments::move_part(const std::string& choices) {
  Trace from;
  Trace home;
  if (pioneers_.empty() || !from.scan(root_, choices) ||
      !home.scan(root_, pick(pioneers_, random_))) {
    return {};
  }
  const Span& part = pick(from.spans().subspan(from.size() / 4), random_);
  std::vector<Span> places;
  std::copy_if(home.spans().begin(), home.spans().end(), std::back_inserter(places),
               [&](const Span& span) { return span.node == part.node; });
  if (places.empty()) return {};
  const Span& place = pick(places, random_);
  return std::string(home.choices()).replace(place.begin, place.size(), from.choices(part));
}

std::string Experiments::appeal() {
  const auto urgency = [&](const auto& each) {
    return std::sqrt(blame_.stake(each.first)) / (1 + each.second.appeals * each.second.appeals);
  };
  const auto next =
      std::max_element(cases_.begin(), cases_.end(),
                       [&](const auto& a, const auto& b) { return urgency(a) < urgency(b); });
  if (next == cases_.end() || next->second.appeals++ >= 10) return {};
  const auto holds_option = [&](const std::vector<Use>& uses) {
    return std::any_of(uses.begin(), uses.end(),
                       [&](Use use) { return use.option == next->first; });
  };
  // The option may be wrong only where it stands, as a variable is in a constant expression. So
  // every other appeal first moves it into an accepted text.
  std::string start = next->second.shortest;
  for (int attempt = next->second.appeals % 2 == 0 ? 60 : 0; attempt > 0; --attempt) {
    std::string moved = move_part(start);
    if (!holds_option(options_.uses_in(moved))) continue;
    start = std::move(moved);
    break;
  }
  const auto simpler = [&] {
    std::string choices = start;
    for (int step = 0; step < 12; ++step) {
      std::string other =
          step % 3 == 0 ? redraw_part(choices, step == 0 ? 20 : 0) : drop_element(choices);
      if ((step == 0 || other.size() < choices.size()) && holds_option(options_.uses_in(other))) {
        choices = std::move(other);
      }
    }
    return choices;
  };
  return best_of(simpler, [&](const std::vector<Use>& uses) {
    const auto [accepted, untried_pass] = blame_.forecast(uses);
    return accepted * untried_pass / static_cast<double>(uses.size());
  });
}

std::string Experiments::variation() {
  if (pioneers_.empty()) return {};
  const std::string& base = pick(pioneers_, random_);
  std::unordered_set<std::uint64_t> cleared;
  for (const Use& use : options_.uses_in(base)) cleared.insert(use.key());
  return best_of([&] { return redraw_part(base, 1 + random_.below(80)); },
                 [&](std::vector<Use> uses) {
                   std::erase_if(uses, [&](Use use) { return cleared.contains(use.key()); });
                   return suspense(blame_.forecast(uses));
                 });
}

void Experiments::record(std::string_view choices, const std::vector<Use>& uses, bool accepted) {
  const std::size_t known = passed_.size();
  for (const Use& use : uses) {
    if (accepted) {
      passed_.insert(use.option);
      cases_.erase(use.option);
    } else if (!passed_.contains(use.option) && options_.is_structure(use.option)) {
      std::string& shortest = cases_[use.option].shortest;
      if (shortest.empty() || choices.size() <= shortest.size()) shortest = choices;
    }
  }
  if (passed_.size() > known) pioneers_.emplace_back(choices);
}

}  // namespace fgen::detail::grammar
