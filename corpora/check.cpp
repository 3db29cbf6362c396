#include "corpora/check.hpp"

#include <fgen/print.hpp>
#include "fgen/core/rejections.hpp"
#include "fgen/core/trace.hpp"
#include "fgen/core/writer.hpp"

namespace fgen::detail {
namespace {

std::string expectation(const Node& node) {
  const auto number = [&](std::uint64_t value) {
    return node.is_signed ? std::to_string(static_cast<std::int64_t>(value))
                          : std::to_string(value);
  };
  const std::string bounds =
      number(node.min) +
      (node.kind != Kind::Integer && node.max == no_max ? " or more" : " to " + number(node.max));
  switch (node.kind) {
    case Kind::Select: return ", whose labels are " + fgen::quoted(node.labels);
    case Kind::Integer: return ", which is " + bounds;
    case Kind::Repeat: return ", which has " + bounds + " elements";
    case Kind::Bytes: return ", which has " + bounds + " bytes";
    default: return {};
  }
}

}  // namespace

std::string strictness_problem(const Subject& subject, std::string_view file) {
  if (subject.stores_real_bytes()) return subject.import_bytes(file).problem;
  const Node& root = *subject.root();
  Trace trace;
  if (trace.scan(root, file)) {
    // An engine needs one byte even of a generator that makes no choice.
    const std::size_t used = trace.choices().size();
    if (used == file.size() || root.kind == Kind::Pure) return {};
    return "the value ends at byte " + std::to_string(used) + " of " + std::to_string(file.size());
  }
  const Node& node = trace.misfit_node();
  const std::size_t at = trace.misfit_offset();
  const std::string place = "at byte " + std::to_string(at);
  if (at >= file.size()) return "the choices run out " + place + ", in " + describe(node);
  const std::string choice = fgen::quoted(file.substr(at, std::max<std::size_t>(node.width, 1)));
  if (node.kind == Kind::Select && node.labels.find(file[at]) != std::string::npos) {
    return "the choice " + choice + " " + place + " takes " + describe(node) + " past its limits";
  }
  return "the choice " + choice + " " + place + " does not fit " + describe(node) +
         expectation(node);
}

std::string file_problem(const Subject& subject, std::string_view file) {
  std::string problem = strictness_problem(subject, file);
  Rejection rejection;
  if (problem.empty() && !subject.stores_real_bytes() &&
      !is_valid(*subject.root(), file, &rejection)) {
    problem = "it is not valid: " + describe(rejection.site) + " rejects it";
  }
  return problem;
}

}  // namespace fgen::detail
