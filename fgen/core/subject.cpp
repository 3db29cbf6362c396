#include <fgen/detail/subject.hpp>

#include <fgen/detail/story.hpp>
#include <fgen/print.hpp>
#include "fgen/core/hash.hpp"
#include "fgen/core/leaf.hpp"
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

std::string Subject::choices_of(std::string_view file) const {
  return std::string(choices_of(file, hash_bytes(file)));
}

std::string Subject::file_of(std::string_view choices) const {
  std::string buffer;
  return std::string(file_of(choices, buffer));
}

bool has_skipped = false;

ChoiceSubject::ChoiceSubject(const Wording& wording, const NodePtr& root)
    : Subject(wording.name, root, {.byte_edits = false, .builds_values = true}), wording_(wording) {
  if (root->kind == Kind::Void) throw Error(name() + ": a generator is void, and gives no value");
}

ChoiceSubject::~ChoiceSubject() = default;

std::string ChoiceSubject::show_arguments(std::initializer_list<Printable> arguments,
                                          std::string_view choices,
                                          const std::function<void(Reader&)>& tell) {
  std::vector<std::string> texts;
  bool is_complete = true;
  for (const Printable& argument : arguments) {
    Printer printer;
    argument.print(printer, argument.value);
    texts.push_back(std::move(printer.text));
    is_complete = is_complete && printer.is_complete;
  }
  if (!is_complete && tell) {
    Story story;
    Reader reader(choices);
    reader.story = &story;
    tell(reader);
    if (story.last_parts().size() == texts.size()) texts = story.last_parts();
  }
  std::string lines;
  for (const std::string& text : texts)
    lines.append(&text == texts.data() ? "" : "\n").append(text);
  return lines;
}

std::string ChoiceSubject::target_name() const { return name(); }

std::string ChoiceSubject::replay_code(std::string_view file) const {
  return std::string("  fgen::replay(") + wording_.function + ", " + fgen::quoted(file) +
         (*wording_.generators == '\0' ? "" : ", ") + wording_.generators + ");\n";
}

std::string_view ChoiceSubject::choices_of(std::string_view file, std::uint64_t /*hash*/) const {
  return file;
}

std::string_view ChoiceSubject::file_of(std::string_view choices, std::string& /*buffer*/) const {
  return choices;
}

std::size_t ChoiceSubject::choices_bound(std::size_t file_size) const { return file_size; }

std::vector<std::string_view> ChoiceSubject::texts_in(std::string_view file) const {
  Trace trace;
  trace.scan(*root(), file);
  std::vector<std::string_view> texts;
  for (const Span& span : trace.spans()) {
    if (span.node->kind == Kind::Bytes)
      texts.push_back(stored_text(file.substr(span.begin, span.size())));
  }
  return texts;
}

// No predicate runs here, other than in the heads of binds.
std::string ChoiceSubject::staleness(std::string_view file) const {
  Trace trace;
  if (trace.scan(*root(), file)) {
    // An engine needs one byte even of a generator that makes no choice.
    const std::size_t used = trace.choices().size();
    if (used == file.size() || root()->kind == Kind::Pure) return {};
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

std::string ChoiceSubject::problem(std::string_view file) const {
  std::string why = staleness(file);
  if (Rejection rejection; why.empty() && !is_valid(*root(), file, &rejection)) {
    why = "it is not valid: " + describe(rejection.site) + " rejects it";
  }
  return why;
}

}  // namespace fgen::detail
