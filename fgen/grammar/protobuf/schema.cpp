// Looking up types, messages and fields.
#include "fgen/grammar/protobuf/schema.hpp"

#include <fgen/error.hpp>
#include <set>

namespace fgen::detail::grammar::proto {
namespace {

// Whether `name` is the last parts of `full_name`.
bool ends_in(std::string_view full_name, std::string_view name) {
  return full_name.ends_with(name) &&
         (full_name.size() == name.size() || full_name[full_name.size() - name.size() - 1] == '.');
}

// As in "'a', 'b' or 'c'".
std::string any_of(const std::vector<std::string_view>& names) {
  constexpr std::size_t most = 6;
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i) {
    list.append(i == 0 ? "'" : i + 1 == names.size() ? " or '" : ", '").append(names[i]) += "'";
  }
  return names.size() > most ? list + " or another" : list;
}

// A rule of ANTLR has no dots and starts in lower case, so `person_email` must match Person.email.
// Both give "person.email".
std::string as_rule(std::string_view name) {
  std::string rule = lower_case(name);
  std::replace(rule.begin(), rule.end(), '_', '.');
  return rule;
}

}  // namespace

const TypeFacts& facts_of(Type type) {
  static constexpr TypeFacts table[] = {
      {"double", Wire::fixed64, 64},         {"float", Wire::fixed32, 32},
      {"int64", Wire::varint, 64, true},     {"uint64", Wire::varint, 64},
      {"int32", Wire::varint, 32, true},     {"fixed64", Wire::fixed64, 64},
      {"fixed32", Wire::fixed32, 32},        {"bool", Wire::varint, 1},
      {"string", Wire::delimited},           {"group", Wire::group},
      {"message", Wire::delimited},          {"bytes", Wire::delimited},
      {"uint32", Wire::varint, 32},          {"enum", Wire::varint, 32, true},
      {"sfixed32", Wire::fixed32, 32, true}, {"sfixed64", Wire::fixed64, 64, true},
      {"sint32", Wire::varint, 32, true},    {"sint64", Wire::varint, 64, true},
  };
  return table[static_cast<int>(type) - 1];
}

const Field* Message::search(std::uint32_t number) const {
  const auto found = std::partition_point(fields.begin(), fields.end(),
                                          [&](const Field& each) { return each.number < number; });
  return found != fields.end() && found->number == number ? &*found : nullptr;
}

bool Message::is_any() const {
  return name == "google.protobuf.Any" && fields.size() == 2 && slots == 2 &&
         fields[0].type == Type::string && fields[1].type == Type::bytes && fields[1].number == 2;
}

void Schema::fail(const std::string& problem) const { throw Error(file_ + ": " + problem); }

const Message& Schema::start(std::string_view name) const {
  if (name.starts_with('.')) name.remove_prefix(1);
  if (const auto found = messages.find(name); found != messages.end()) return found->second;
  std::set<const Message*> used;
  for (const auto& [its_name, message] : messages) {
    for (const Field& field : message.fields) {
      if (field.message != &message) used.insert(field.message);
    }
  }
  std::vector<std::string_view> own;
  std::vector<std::string_view> unused;
  std::vector<std::string_view> named;
  std::vector<std::string_view> similar;
  const std::string last_part = lower_case(name.substr(name.rfind('.') + 1));
  for (const auto& [its_name, message] : messages) {
    if (!message.is_imported && !message.is_map_entry) own.push_back(its_name);
    if (!message.is_imported && !used.contains(&message)) unused.push_back(its_name);
    if (ends_in(its_name, name)) named.push_back(its_name);
    if (ends_in(lower_case(its_name), last_part)) similar.push_back(its_name);
  }
  const std::vector<std::string_view>& fitting = name.empty() ? unused : named;
  if (fitting.size() == 1) return messages.find(fitting[0])->second;
  if (own.empty()) fail("this defines no message. Give a file that does.");
  const std::string problem = name.empty()    ? "no start is given"
                              : named.empty() ? "there is no message " + quote(name)
                                              : "several messages are called " + quote(name);
  fail(problem + ". Start from " +
       any_of(!similar.empty() ? similar
              : unused.empty() ? own
                               : unused) +
       ".");
}

const Field* Schema::find_field(std::string_view name, const Message& start) const {
  std::vector<const Field*> found;
  for (const bool is_loose : {false, true}) {
    const std::string wanted = is_loose ? as_rule(name) : std::string(name);
    for (const auto& [its_name, message] : messages) {
      for (const Field& field : message.fields) {
        if (!ends_in(is_loose ? as_rule(field.full_name) : field.full_name, wanted)) continue;
        if (field.full_name == name || (&message == &start && field.name == name)) return &field;
        found.push_back(&field);
      }
    }
    if (!found.empty()) break;
  }
  if (found.size() <= 1) return found.empty() ? nullptr : found[0];
  std::vector<std::string_view> names;
  names.reserve(found.size());
  for (const Field* field : found) names.push_back(field->full_name);
  fail("several fields are called " + quote(name) + ". Write " + any_of(names) + ".");
}

}  // namespace fgen::detail::grammar::proto
