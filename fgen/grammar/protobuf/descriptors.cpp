// From a FileDescriptorSet to a Schema. The numbers are those of descriptor.proto.
#include <optional>
#include <set>

#include "fgen/grammar/protobuf/schema.hpp"
#include "fgen/grammar/syntax.hpp"

namespace fgen::detail::grammar::proto {
namespace {

[[noreturn]] void fail_damaged(const Schema& schema) {
  schema.fail("this is not a descriptor set. Write one with `protoc --include_imports -o FILE`.");
}

// One message of descriptor.proto.
class Entry {
 public:
  Entry(std::string_view bytes, const Schema& schema) : schema_(&schema) {
    for (WireReader in(bytes); !in.at_end();) {
      if (!in.record(records_.emplace_back(), max_levels)) fail_damaged(schema);
    }
  }

  std::optional<std::uint64_t> number(std::uint32_t field) const {
    const Record* found = last(field);
    return found != nullptr ? std::optional(found->word) : std::nullopt;
  }
  std::string_view text(std::uint32_t field) const {
    const Record* found = last(field);
    return found != nullptr ? found->bytes : std::string_view();
  }
  Entry part(std::uint32_t field) const { return {text(field), *schema_}; }
  std::vector<std::string_view> all(std::uint32_t field) const {
    std::vector<std::string_view> found;
    for (const Record& record : records_) {
      if (record.number == field) found.push_back(record.bytes);
    }
    return found;
  }
  std::string name() const {
    const std::string_view name = text(1);
    const auto fits = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
    if (name.empty() || is_digit(name[0]) || !std::all_of(name.begin(), name.end(), fits)) {
      fail_damaged(*schema_);
    }
    return std::string(name);
  }

 private:
  const Record* last(std::uint32_t field) const {
    const auto found = std::find_if(records_.rbegin(), records_.rend(),
                                    [&](const Record& each) { return each.number == field; });
    return found != records_.rend() ? &*found : nullptr;
  }

  const Schema* schema_;
  std::vector<Record> records_;
};

class SchemaReader {
 public:
  explicit SchemaReader(Schema& schema) : schema_(schema) {}

  void read(std::string_view bytes) {
    std::vector<Entry> files;
    std::set<std::string_view> imported;
    for (const std::string_view file : Entry(bytes, schema_).all(1)) {
      for (const std::string_view name : files.emplace_back(file, schema_).all(3)) {
        imported.insert(name);
      }
    }
    for (const Entry& file : files) {
      const std::string package(file.text(2));
      const std::string_view syntax = file.text(12);
      if (syntax == "editions") {
        schema_.fail(quote(file.text(1)) + " uses editions. Write it in proto2 or proto3.");
      }
      const Scope scope{package.empty() ? "" : package + ".", syntax == "proto3",
                        imported.contains(file.text(1))};
      read_types(scope, file.all(4), file.all(5), file.all(7));
    }
    // A field may name a type that comes after it.
    for (const Pending& pending : pending_) read_field(pending);
    for (auto& [name, message] : schema_.messages) index_fields(message);
  }

 private:
  using Entries = std::vector<std::string_view>;
  struct Scope {
    std::string prefix;
    bool is_proto3;
    bool is_imported;
    int depth = 0;
  };
  struct Pending {
    std::string_view bytes;
    Scope scope;
    Message* owner;  // null for an extension
  };

  void read_types(const Scope& scope, const Entries& messages, const Entries& enums,
                  const Entries& extensions) {
    constexpr std::size_t longest_prefix = 1024;
    if (scope.depth > max_group_nesting || scope.prefix.size() > longest_prefix) {
      schema_.fail("the names within " + quote(scope.prefix) + " are too long. Nest them less.");
    }
    for (const std::string_view bytes : extensions) add_field({bytes, scope, nullptr});
    for (const std::string_view bytes : enums) read_enum(scope, {bytes, schema_});
    for (const std::string_view bytes : messages) {
      const Entry entry(bytes, schema_);
      Message& message = declare(schema_.messages, scope.prefix + entry.name());
      message.is_map_entry = entry.part(7).number(7).value_or(0) != 0;
      message.is_message_set = entry.part(7).number(1).value_or(0) != 0;
      message.is_imported = scope.is_imported;
      const Scope inner{message.name + ".", scope.is_proto3, scope.is_imported, scope.depth + 1};
      for (const std::string_view field : entry.all(2)) add_field({field, inner, &message});
      read_types(inner, entry.all(3), entry.all(4), entry.all(6));
    }
  }

  void add_field(Pending pending) {
    if (pending_.size() >= max_elements) {
      schema_.fail("there are more than " + std::to_string(max_elements) +
                   " fields. Give fewer files.");
    }
    pending_.push_back(std::move(pending));
  }

  void read_enum(const Scope& scope, const Entry& entry) {
    Enum& type = declare(schema_.enums, scope.prefix + entry.name());
    type.is_open = scope.is_proto3;
    for (const std::string_view bytes : entry.all(2)) {
      const Entry value(bytes, schema_);
      const auto number = static_cast<std::int32_t>(value.number(2).value_or(0));
      if (!type.numbers.emplace(value.name(), number).second) fail_damaged(schema_);
      type.names.emplace(number, value.name());
    }
    if (type.names.empty()) fail_damaged(schema_);
  }

  template <class Types>
  typename Types::mapped_type& declare(Types& types, const std::string& name) {
    const auto [found, is_new] = types.try_emplace(name);
    if (!is_new) schema_.fail(quote(name) + " is defined twice. Give each file once.");
    if (types.size() > max_rules) {
      schema_.fail("there are more than " + std::to_string(max_rules) +
                   " messages or enums. Give fewer files.");
    }
    found->second.name = name;
    return found->second;
  }

  template <class Types>
  typename Types::mapped_type& look_up(Types& types, std::string_view dotted) {
    const auto found = types.find(std::string(dotted.substr(dotted.empty() ? 0 : 1)));
    if (found != types.end()) return found->second;
    schema_.fail("a field uses " + quote(dotted) +
                 ", which the set lacks. Write it with `protoc --include_imports`.");
  }

  void read_field(const Pending& pending) {
    enum Label { required = 2, repeated };
    const Entry entry(pending.bytes, schema_);
    const bool is_proto3 = pending.scope.is_proto3;
    const std::uint64_t number = entry.number(3).value_or(0);
    const std::uint64_t label = entry.number(4).value_or(0);
    const std::uint64_t type = entry.number(5).value_or(0);
    // Only the items of a MessageSet have such numbers, and those are never drawn.
    if (number >> 29 != 0 && pending.owner == nullptr) return;
    if (number == 0 || number >> 29 != 0 || type == 0 || type > std::uint64_t(Type::sint64)) {
      fail_damaged(schema_);
    }
    Message& owner =
        pending.owner != nullptr ? *pending.owner : look_up(schema_.messages, entry.text(2));
    Field& field = owner.fields.emplace_back();
    field.number = static_cast<std::uint32_t>(number);
    field.type = static_cast<Type>(type);
    const TypeFacts& facts = facts_of(field.type);
    field.wire = facts.wire;
    field.bits = facts.bits;
    field.is_signed = facts.is_signed;
    field.name = entry.name();
    field.full_name = pending.scope.prefix + field.name;
    if (field.type == Type::message || field.type == Type::group) {
      field.message = &look_up(schema_.messages, entry.text(6));
    } else if (field.type == Type::enumeration) {
      field.enumeration = &look_up(schema_.enums, entry.text(6));
      field.is_closed = !is_proto3 || !field.enumeration->is_open;
    }
    if (pending.owner == nullptr) {
      const bool is_item = owner.is_message_set && field.message != nullptr &&
                           pending.scope.prefix == field.message->name + ".";
      field.name = "[" + (is_item ? field.message->name : field.full_name) + "]";
    } else if (field.type == Type::group) {
      field.name = field.message->name.substr(field.message->name.rfind('.') + 1);
    }
    const std::optional<std::uint64_t> oneof = entry.number(9);
    field.is_required = label == required && !oneof;
    field.checks_utf8 = is_proto3 && field.type == Type::string;
    field.has_presence = !is_proto3 || oneof || field.message != nullptr ||
                         pending.owner == nullptr || label == repeated;
    if (label == repeated) {
      field.is_packed = field.is_number() && entry.part(8).number(2).value_or(is_proto3) != 0;
      return;
    }
    field.slot =
        oneof ? oneofs_.try_emplace({&owner, *oneof}, owner.slots).first->second : owner.slots;
    if (field.slot == owner.slots) ++owner.slots;
  }

  static void index_fields(Message& message) {
    std::vector<Field>& fields = message.fields;
    std::stable_sort(fields.begin(), fields.end(),
                     [](const Field& a, const Field& b) { return a.number < b.number; });
    // protoc only warns if two files extend a message with the same number.
    fields.erase(std::unique(fields.begin(), fields.end(),
                             [](const Field& a, const Field& b) { return a.number == b.number; }),
                 fields.end());
    for (const Field& field : fields) message.by_name.emplace(field.name, &field);
  }

  Schema& schema_;
  std::vector<Pending> pending_;
  // The slot of each oneof, by its message and its index there.
  std::map<std::pair<const Message*, std::uint64_t>, std::uint32_t> oneofs_;
};

}  // namespace

Schema::Schema(const Source& descriptors) : file_(descriptors.name) {
  SchemaReader(*this).read(descriptors.text);
}

}  // namespace fgen::detail::grammar::proto
