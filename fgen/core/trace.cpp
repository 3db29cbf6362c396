#include "fgen/core/trace.hpp"

#include <algorithm>
#include <utility>

#include "fgen/core/leaf.hpp"
#include "fgen/core/writer.hpp"

namespace fgen::detail {

// This runs once for every mutation. Each function takes the offset to read at and returns the
// offset after what it read, or `failed`, so that the offset stays in a register.
struct Trace::Scanner {
  using Offset = std::uint32_t;
  static constexpr Offset failed = 0xffffffff;
  /// Null bytes put after the choices during a scan, so that a word can be loaded at any offset.
  static constexpr std::size_t padding = 8;

  explicit Scanner(Trace& its_trace)
      : trace(its_trace),
        bytes(reinterpret_cast<const std::uint8_t*>(trace.choices_.data())),
        size(trace.choices_.size() - padding),
        spans(trace.spans_.data()),
        capacity(trace.spans_.size()) {}

  [[gnu::noinline]] void grow() {
    trace.spans_.resize(2 * capacity + 64, default_init);
    spans = trace.spans_.data();
    capacity = trace.spans_.size();
  }

  SpanIndex open(Kind kind, const Node& node, Offset begin, Offset end, int depth,
                 SpanIndex parent) {
    if (count == capacity) [[unlikely]]
      grow();
    const auto index = static_cast<SpanIndex>(count++);
    spans[index] = {&node, begin, end, parent, index + 1, depth};
    met[static_cast<std::size_t>(kind)] = 1;
    return index;
  }

  Offset close(SpanIndex index, Offset end) {
    spans[index].end = end;
    spans[index].after = static_cast<SpanIndex>(count);
    return end;
  }

  [[gnu::cold]] Offset fail(const Node& node, Offset at) {
    trace.misfit_node_ = &node;
    trace.misfit_offset_ = at;
    return failed;
  }

  [[gnu::always_inline]] Offset visit(const Node* node, Offset at, int depth, SpanIndex parent) {
    if (node->kind == Kind::Integer) return integer(*node, at, depth, parent);
    if (node->kind == Kind::Ref && node->body != nullptr) {
      depth = descend(depth, at >= limit);
      const int null_label = node->null_label;
      node = node->parts[0];
      // Whether a child is null is the branch that is hardest to predict, so it waits for few
      // loads.
      if (null_label >= 0 && node->kind == Kind::Select) {
        if (bytes[at] != null_label || at == size) return select(*node, at, depth, parent);
        open(Kind::Select, *node, at, at + 1, depth, parent);
        return at + 1;
      }
    }
    switch (node->kind) {
      case Kind::Select:
        // The commonest case needs no call and no table; SelectNode says why that matters.
        if (at < size && bytes[at] == node->shortest_label &&
            node->parts[node->shortest]->kind == Kind::Pure) {
          open(Kind::Select, *node, at, at + 1, depth, parent);
          return at + 1;
        }
        return select(*node, at, depth, parent);
      case Kind::Sequence: return sequence(*node, at, depth, parent);
      case Kind::Repeat: return repeat(*node, at, depth, parent);
      case Kind::Bytes: return string(*node, at, depth, parent);
      case Kind::Float:
        if (!node->non_finite || at + node->width > size) return other(*node, at, depth, parent);
        open(Kind::Float, *node, at, at + node->width, depth, parent);
        return at + node->width;
      default: return other(*node, at, depth, parent);
    }
  }

  [[gnu::always_inline]] Offset integer(const Node& node, Offset at, int depth, SpanIndex parent) {
    const Offset end = at + node.width;
    if (end > size || stored_offset(node, load_word(bytes + at)) > node.max - node.min)
      return fail(node, at);
    open(Kind::Integer, node, at, end, depth, parent);
    return end;
  }

  [[gnu::always_inline]] Offset parts(const Node& node, Offset at, int depth, SpanIndex parent) {
    for (const Node* part : node.parts) {
      at = visit(part, at, depth, parent);
      if (at == failed) break;
    }
    return at;
  }

  Offset select(const Node& node, Offset at, int depth, SpanIndex parent) {
    return select_here(node, at, depth, parent);
  }

  [[gnu::always_inline]] Offset select_here(const Node& node, Offset at, int depth,
                                            SpanIndex parent) {
    const std::uint8_t index = at < size ? node.by_label[bytes[at]] : no_alternative;
    if (index == no_alternative || !allows(node, index, depth)) return fail(node, at);
    const SpanIndex self = open(Kind::Select, node, at, at + 1, depth, parent);
    const Node* taken = node.parts[index];
    if (taken->kind == Kind::Sequence) [[likely]]
      return close(self, parts(*taken, at + 1, depth, self));
    return taken->kind == Kind::Pure ? at + 1 : close(self, visit(taken, at + 1, depth, self));
  }

  Offset sequence(const Node& node, Offset at, int depth, SpanIndex parent) {
    const SpanIndex self = open(Kind::Sequence, node, at, at, depth, parent);
    return close(self, parts(node, at, depth, self));
  }

  /// Passes over the well-formed integers that start a container, if they are many, and gives some
  /// of them spans. Returns how many it passed.
  [[gnu::noinline]] std::size_t skim(const Node& node, Offset at, int depth, SpanIndex self) {
    constexpr std::size_t many = 128;
    constexpr std::size_t spanned = 16;
    const Node& element = *node.parts[0];
    const std::size_t stride = element.width + 1;
    const std::size_t most = std::min<std::size_t>(node.max, (size - at) / stride);
    const std::uint8_t* const first = bytes + at;
    if (most < many || first[(many - 1) * stride] != more_label) return 0;
    std::size_t found = 0;
    if (element.max - element.min < element.stored_mask) {
      while (found < most && first[found * stride] == more_label &&
             stored_offset(element, load_word(first + found * stride + 1)) <=
                 element.max - element.min) {
        ++found;
      }
    } else {
      constexpr std::uint64_t four = 0x0001000100010001;
      while (stride == 2 && found + 4 <= most &&
             (load_word(first + 2 * found) & 0xff * four) == more_label * four) {
        found += 4;
      }
      while (found < most && first[found * stride] == more_label) ++found;
    }
    if (found < many) return 0;
    for (std::size_t i = 0; i < spanned; ++i) {
      const std::size_t from = i * found / spanned;
      const std::size_t index = from + trace.thinning->below((i + 1) * found / spanned - from);
      const auto begin = static_cast<Offset>(at + index * stride + 1);
      open(Kind::Integer, element, begin, begin + element.width, depth, self);
    }
    trace.thin_ = true;
    return found;
  }

  Offset repeat(const Node& node, Offset at, int depth, SpanIndex parent) {
    const SpanIndex self = open(Kind::Repeat, node, at, at, depth, parent);
    std::size_t elements = 0;
    if (trace.thinning != nullptr && node.parts[0]->kind == Kind::Integer) {
      elements = skim(node, at, depth, self);
      at += static_cast<Offset>(elements * (node.parts[0]->width + 1));
    }
    const Node& element = *node.parts[0];
    const bool has_fields = node.plans;
    for (; at < size && bytes[at] == more_label; ++elements) {
      if (!allows_more(node, elements, depth)) return fail(node, at);
      // The fields of a message are many and small, so they save the call.
      at = has_fields ? select_here(element, at + 1, depth, self)
                      : visit(&element, at + 1, depth, self);
      if (at == failed) return failed;
    }
    if (at == size || bytes[at] != stop_label || elements < node.min) return fail(node, at);
    return close(self, at + 1);
  }

  Offset string(const Node& node, Offset at, int depth, SpanIndex parent) {
    const std::size_t length = static_cast<std::uint8_t>(bytes[at] - digit_bias);
    if (length >= short_lengths || at + length >= size ||
        !bytes_fit(node, {trace.choices_.data() + at + 1, length})) {
      return opaque(node, at, depth, parent);
    }
    const auto end = static_cast<Offset>(at + 1 + length);
    open(Kind::Bytes, node, at, end, depth, parent);
    return end;
  }

  /// A node whose inside is not traced.
  Offset opaque(const Node& node, Offset at, int depth, SpanIndex parent) {
    Reader reader(std::string_view(trace.choices_).substr(at, size - at));
    if (node.kind == Kind::Float) {
      reader.float_bits(node);
    } else if (node.kind == Kind::Bytes) {
      reader.bytes(node);
    } else {
      std::string unused;
      Writer writer(unused, reader.rest());
      reader.misfit = !writer.write(node) || writer.given().misfit;
      reader.pos += writer.given().offset();
    }
    if (reader.misfit) return fail(node, at);
    const auto end = static_cast<Offset>(at + reader.offset());
    open(node.kind, node, at, end, depth, parent);
    return end;
  }

  Offset bind(const Node& node, Offset at, int depth, SpanIndex parent) {
    const SpanIndex self = open(Kind::Bind, node, at, at, depth, parent);
    const Offset middle = visit(node.parts[0], at, depth, self);
    if (middle == failed) return failed;
    NodePtr tail = node.continuation(std::string_view(trace.choices_).substr(at, middle - at));
    depth = descend(depth, middle >= limit);
    if (!tail || depth < runaway_depth) return fail(node, at);
    const Node* shape = trace.tails_.emplace_back(std::move(tail))->shape;
    return close(self, shape->kind == Kind::Pure ? middle : visit(shape, middle, depth, self));
  }

  [[gnu::noinline]] Offset other(const Node& node, Offset at, int depth, SpanIndex parent) {
    switch (node.kind) {
      case Kind::Pure: open(Kind::Pure, node, at, at, depth, parent); return at;
      case Kind::Float:
      case Kind::Bytes:
      case Kind::Derived: return opaque(node, at, depth, parent);
      case Kind::Bind: return bind(node, at, depth, parent);
      case Kind::Steer: {
        const SpanIndex self = open(Kind::Steer, node, at, at, depth, parent);
        return close(self, visit(node.parts[0], at, depth, self));
      }
      case Kind::Budget: {
        const std::size_t outer = limit;
        apply_limits(node.limits(), at, depth, limit);
        if (node.spells && !node.encodes && node.min_size > 0)
          trace.spellers_.emplace_back(count, &node);
        trace.size_budget_ = std::min(trace.size_budget_, node.limits().size);
        at = visit(node.parts[0], at, depth, parent);
        limit = outer;
        return at;
      }
      case Kind::Void: return fail(node, at);
      case Kind::Ref:
        if (node.body == nullptr) throw_unbound(node);
        [[fallthrough]];
      default: return visit(&node, at, depth, parent);
    }
  }

  Trace& trace;
  const std::uint8_t* bytes;
  // Of another type than a span's fields, so that writing a span does not make them reload.
  std::size_t size;
  Span* spans;
  std::size_t capacity;
  std::size_t count = 0;
  /// 1 for each Kind that has a span. Unlike setting a bit, a plain store waits for no earlier one.
  std::size_t met[static_cast<std::size_t>(Kind::Void)] = {};
  std::size_t limit = no_max;
};

bool Trace::scan(const Node& root, std::string_view bytes) {
  root_ = &root;
  // Offsets have 32 bits.
  choices_.assign(bytes.substr(0, no_max / 2)).append(Scanner::padding, '\0');
  // The old spans go with their tails, even if a bind's function throws.
  count_ = 0;
  kinds_ = 0;
  thin_ = false;
  tails_.clear();
  size_budget_ = no_max;
  spellers_.clear();
  Scanner scanner(*this);
  const Scanner::Offset end = scanner.other(*root.shape, 0, Limits::max_depth, no_span);
  const bool fits = end != Scanner::failed;
  count_ = fits ? static_cast<SpanIndex>(scanner.count) : 0;
  for (std::size_t kind = 0; fits && kind < std::size(scanner.met); ++kind) {
    kinds_ |= static_cast<unsigned>(scanner.met[kind] << kind);
  }
  choices_.resize(fits ? end : scanner.size);
  return fits;
}

bool Trace::scan_repaired(const Node& root, std::string_view bytes) {
  return scan(root, bytes) || (normalize(root, choices_, repaired_) && scan(root, repaired_));
}

bool Trace::scan_mended(const Node& root, std::string_view bytes) {
  return scan(root, bytes) || (mend(root, choices_, repaired_) && scan(root, repaired_));
}

}  // namespace fgen::detail
