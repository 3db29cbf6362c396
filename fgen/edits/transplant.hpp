// Moves choices from one place in a graph to another.
#pragma once

#include <fgen/random.hpp>
#include "fgen/core/trace.hpp"
#include "fgen/core/writer.hpp"

namespace fgen::detail {

/// Appends well-formed choices for a node that keep all they can of spans in a trace. What the
/// spans do not supply is drawn from `fill`, or with none is the shortest completion.
/// Each call is false if a bind gave nothing to go on with.
class Transplanter {
 public:
  Transplanter(const Trace& from, std::string& out, Random* fill = nullptr,
               const BindWatcher* watcher = nullptr)
      : from_(from), out_(out), fill_(fill), watcher_(watcher) {}

  /// From one span. Its node need not be the target.
  bool span(const Node& target, int depth, SpanIndex source);
  /// From the siblings in [first, last), matched in order to the target's parts by their kind.
  bool siblings(const Node& target, int depth, SpanIndex first, SpanIndex last);
  /// The tail of a bind whose head is the output from `head_begin` on, from the tail of `source`.
  bool tail(const Node& bind, int depth, std::size_t head_begin, SpanIndex source);

 private:
  struct Siblings {
    SpanIndex next;
    SpanIndex last;
  };
  bool fit(const Node& target, int depth, Siblings& sources);
  bool fit_to(const Node& target, int depth, SpanIndex source);
  bool fit_select(const Node& target, int depth, SpanIndex source);
  bool fit_repeat(const Node& target, int depth, SpanIndex source);
  bool fit_bind(const Node& target, int depth, SpanIndex source);
  void fit_leaf(const Node& target, const Span& source);
  bool fill(const Node& target, int depth);
  SpanIndex find_match(const Node& target, const Siblings& sources) const;
  bool copies(const Node& target, int depth, SpanIndex source) const;

  const Trace& from_;
  std::string& out_;
  Random* fill_;
  const BindWatcher* watcher_;
};

/// Sets `out` to the trace's choices with the bytes [begin, end), which lie in the span `within`,
/// replaced by `piece`. Where that changes the head of a bind, its tail keeps all that still fits.
/// The result is well formed if the piece is, and it is shorter than the trace's size budget.
bool replace(const Trace& trace, SpanIndex within, std::size_t begin, std::size_t end,
             std::string_view piece, std::string& out, Random* fill = nullptr,
             const BindWatcher* watcher = nullptr);

/// The same for the whole of a span.
inline bool replace(const Trace& trace, SpanIndex span, std::string_view piece, std::string& out,
                    Random* fill = nullptr) {
  return replace(trace, span, trace[span].begin, trace[span].end, piece, out, fill);
}

}  // namespace fgen::detail
