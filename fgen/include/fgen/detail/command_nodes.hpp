#pragma once

#include <fgen/detail/typed.hpp>

namespace fgen::detail {

/// Offers each alternative of the select in turn, until one is taken. Each reads its arguments from
/// the choices of the one that was not legal, which start at `begin` and end at the reader.
void try_other_commands(const Node& commands, Reader& reader, std::size_t begin,
                        const std::function<bool(const NodePtr& command, Reader&)>& is_taken);

/// Reads a select of commands, and if the chosen one gives no step, tries the others.
template <class Step, class Attempt = std::optional<Step>>
struct LegalCommandNode final : WrapNode<Attempt> {
  FGEN_NO_COVERAGE Built<Attempt> read(Reader& reader) const override {
    const std::size_t begin = reader.offset();
    Built<Attempt> attempt = WrapNode<Attempt>::read(reader);
    if (!attempt || *attempt) return attempt;
    const auto is_taken = [&](const NodePtr& command, Reader& again) FGEN_NO_COVERAGE {
      Built<Attempt> other = read_as<Attempt>(command, again);
      if (other && *other) attempt->emplace(std::move(**other));
      return attempt->has_value();
    };
    try_other_commands(*this->children[0], reader, begin, is_taken);
    return attempt;
  }
};

}  // namespace fgen::detail
