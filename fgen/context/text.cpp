#include <fgen/text.hpp>

#include <fgen/combinators.hpp>

namespace fgen {
namespace {

/// Appends to the text so far, taking over the buffer of a first part. False if it is rejected.
bool append_part(const detail::NodePtr& part, detail::Reader& reader, std::string& text) {
  detail::Built<std::string> more = detail::read_as<std::string>(part, reader);
  if (!more) return false;
  if (text.empty()) {
    text = std::move(*more);
  } else {
    text += *more;
  }
  return true;
}

struct ConcatNode final : detail::Typed<std::string> {
  detail::Built<std::string> read(detail::Reader& reader) const override {
    std::string text;
    for (std::size_t i = 0; i < children.size(); ++i) {
      if (constants[i] != nullptr) {
        text += *constants[i];
      } else if (!append_part(children[i], reader, text)) {
        return std::nullopt;
      }
    }
    return text;
  }
  /// For each child, its text if it is `pure`.
  std::vector<const std::string*> constants;
};

struct JoinNode final : detail::Typed<std::string> {
  detail::Built<std::string> read(detail::Reader& reader) const override {
    std::string text;
    for (std::size_t count = 0; reader.more(*this, count); ++count) {
      if (count > 0) text += separator;
      if (!append_part(children[0], reader, text)) return std::nullopt;
    }
    return text;
  }
  std::string separator;
};

}  // namespace

Gen<std::string> concat(const std::vector<Gen<std::string>>& parts) {
  if (parts.size() == 1) return parts[0];
  const auto node = std::make_shared<ConcatNode>();
  std::vector<detail::NodePtr> children;
  for (const Gen<std::string>& part : parts) {
    using Constant = detail::PureNode<std::string>;
    const detail::Node& child = *part.node();
    node->constants.push_back(child.is_constant ? &static_cast<const Constant&>(child).value
                                                : nullptr);
    children.push_back(part.node());
  }
  detail::init_sequence(node, std::move(children));
  return Gen<std::string>(node);
}

Gen<std::string> join(const Gen<std::string>& parts, std::string separator, std::size_t min,
                      std::size_t max) {
  const auto node = std::make_shared<JoinNode>();
  node->separator = std::move(separator);
  detail::init_repeat(node, parts.node(), min, max);
  return Gen<std::string>(node);
}

}  // namespace fgen
