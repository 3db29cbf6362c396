#include <fgen/detail/story.hpp>

#include <algorithm>

#include <fgen/detail/reader.hpp>

namespace fgen::detail {
namespace {

/// Whether more than one alternative builds something, so that the label tells them apart.
bool needs_label(const Node& select) {
  return std::count_if(select.children.begin(), select.children.end(),
                       [](const NodePtr& child) { return child->kind != Kind::Pure; }) > 1 ||
         std::all_of(select.children.begin(), select.children.end(),
                     [](const NodePtr& child) { return child->kind == Kind::Pure; });
}

}  // namespace

std::string Story::Entry::text() const {
  std::string all = head + (labels.empty() ? "" : "#" + labels);
  if (brackets == nullptr) return all;
  all += brackets[0];
  for (const std::string& part : parts) all.append(&part == parts.data() ? "" : ", ").append(part);
  return all + brackets[1];
}

Story::Mark Story::begin(const Reader& reader) const {
  return {entries_.size(), reader.pos != reader.end ? *reader.pos : -1};
}

void Story::end(Mark mark, const Node& node, Printable value, Form form) {
  std::vector<Entry> inner(
      std::make_move_iterator(entries_.begin() + static_cast<std::ptrdiff_t>(mark.entries)),
      std::make_move_iterator(entries_.end()));
  entries_.resize(mark.entries);
  // Such as the state of a Context.
  if (form == Form::pointer && node.kind == Kind::Pure && inner.empty()) return;

  Printer printer;
  value.print(printer, value.value);
  Entry entry;
  const bool holds_one = inner.size() == 1 && inner[0].brackets != nullptr;
  if (printer.is_complete) {
    entry.head = std::move(printer.text);
  } else if (node.kind == Kind::Bind && inner.size() == 2) {
    entry = std::move(inner[1]);
    entry.head = inner[0].text() + " -> " + entry.head;
  } else if (!inner.empty() && (node.plain || node.wraps)) {
    entry = std::move(inner.back());
    if (node.plain && form != Form::variant && needs_label(node)) {
      const bool fits = mark.label >= 0 && node.by_label[mark.label] != no_alternative;
      entry.labels.insert(0, 1, fits ? static_cast<char>(mark.label) : '?');
    }
    if (!node.passes && !node.name.empty() && entry.brackets != nullptr) entry.head = node.name;
  } else if (holds_one && (form == Form::wrapper || form == Form::variant)) {
    entry = std::move(inner[0]);
  } else {
    const bool is_list = node.kind == Kind::Repeat || form == Form::braces;
    if (!is_list) entry.head = short_name(node.type->name);
    entry.brackets = is_list || form == Form::named_braces ? "{}" : "()";
    for (const Entry& part : inner) entry.parts.push_back(part.text());
  }
  entries_.push_back(std::move(entry));
}

std::vector<std::string> Story::last_parts() const {
  return entries_.empty() ? std::vector<std::string>() : entries_.back().parts;
}

}  // namespace fgen::detail
