// Generators of protobuf's generated classes. All of libprotobuf is reached through the class
// itself, so this needs none of its headers, and serves whichever copy of it the user links.
#pragma once

#include <cstdlib>

#include <fgen/detail/printer.hpp>
#include <fgen/gen.hpp>

namespace fgen::detail {

namespace grammar::proto {

/// A user's generator for one field. It gives strings: for a number those of the text format, and
/// for a message its wire bytes.
struct FieldGenerator {
  enum class Form : std::uint8_t { text, number, message };

  std::string field;
  NodePtr node;
  Form form = Form::text;
  /// The full name of the message that it gives, if any.
  std::string message = {};
};

struct MessageType {
  /// Takes a serialized FileDescriptorProto.
  void add_file(std::string_view descriptor);

  std::string name;
  /// A FileDescriptorSet.
  std::string descriptors = {};
};

/// A generator of strings: the wire bytes of such messages. Throws Error.
Handle wire_bytes(const MessageType& type, std::vector<FieldGenerator> generators);

}  // namespace grammar::proto

using grammar::proto::FieldGenerator;
using grammar::proto::MessageType;

/// What DEFINE_PROTO_FUZZER tells the engine's adapter.
struct ProtoHarness {
  bool is_binary;
  MessageType (*type)();
  /// A harness may register a post-processor at any time.
  bool (*post_processes)();
  void (*post_process)(std::string& file, unsigned seed);
};

/// The file `own`, and every file that it leads to through imports and extensions.
template <class File>
FGEN_COLD std::vector<const File*> files_around(const File* own) {
  std::vector<const File*> files{own};
  std::vector<decltype(own->message_type(0))> messages;
  const auto add = [&](const File* file) {
    for (const File* known : files) {
      if (known == file) return;
    }
    files.push_back(file);
  };
  for (std::size_t next = 0; next < files.size(); ++next) {
    const File& file = *files[next];
    for (int i = 0; i < file.dependency_count(); ++i) add(file.dependency(i));
    for (int i = 0; i < file.message_type_count(); ++i) messages.push_back(file.message_type(i));
    while (!messages.empty()) {
      const auto& message = *messages.back();
      messages.pop_back();
      for (int i = 0; i < message.nested_type_count(); ++i)
        messages.push_back(message.nested_type(i));
      std::vector<decltype(message.field(0))> extensions;
      if (message.extension_range_count() > 0)
        file.pool()->FindAllExtensions(&message, &extensions);
      for (const auto* extension : extensions) add(extension->file());
    }
  }
  return files;
}

/// FileDescriptorProto is an incomplete type here, so its object is made by reflection.
template <class File, class Proto, class Message>
FGEN_COLD void copy_file(const File& file, void (File::*copy)(Proto*) const, Message& to) {
  (file.*copy)(static_cast<Proto*>(static_cast<void*>(&to)));
}

template <class M>
FGEN_COLD MessageType type_of_message() {
  const auto* own = M::descriptor()->file();
  using File = std::remove_cvref_t<decltype(*own)>;
  const auto* prototype = M::GetReflection()->GetMessageFactory()->GetPrototype(
      own->pool()->FindMessageTypeByName("google.protobuf.FileDescriptorProto"));
  MessageType type{std::string(M::descriptor()->full_name())};
  for (const File* file : detail::files_around(own)) {
    const std::unique_ptr<std::remove_cvref_t<decltype(*prototype)>> copy(prototype->New());
    detail::copy_file(*file, &File::CopyTo, *copy);
    type.add_file(copy->SerializePartialAsString());
  }
  return type;
}

/// A number or a message as the string that a FieldGenerator gives. `from_field_text` converts it
/// back, and is false if the string is no T.
template <class T>
FGEN_COLD std::string field_text(const T& value) {
  if constexpr (ProtoMessage<T>) {
    return value.SerializePartialAsString();
  } else if constexpr (std::is_floating_point_v<T>) {
    return float_text(value);
  } else if constexpr (std::is_enum_v<T>) {
    return std::to_string(static_cast<std::int64_t>(value));
  } else {
    return std::to_string(+value);
  }
}
template <class T>
FGEN_COLD bool from_field_text(const std::string& text, T& value) {
  char* end = nullptr;
  if constexpr (ProtoMessage<T>) {
    return value.ParsePartialFromString(text);
  } else if constexpr (std::is_floating_point_v<T>) {
    value = static_cast<T>(std::strtod(text.c_str(), &end));
    return true;
  } else {
    value = static_cast<T>(std::strtoull(text.c_str(), &end, 10));
    return detail::field_text(value) == text;
  }
}

/// The text of a value of its one child.
template <class T>
struct FieldTextNode final : Typed<std::string> {
  FGEN_NO_COVERAGE Built<std::string> read(Reader& reader) const override {
    const Built<T> value = typed<T>(children[0]).read(reader);
    if (!value) return std::nullopt;
    return detail::field_text(*value);
  }
  FGEN_COLD bool write_at(const void* text, Inverter& inverter) const override {
    T value{};
    return detail::from_field_text(*static_cast<const std::string*>(text), value) &&
           typed<T>(children[0]).write(value, inverter);
  }
};

/// Parses the wire bytes that its one child gives.
template <class M>
struct ParsedNode final : Typed<M> {
  FGEN_NO_COVERAGE Built<M> read(Reader& reader) const override {
    const std::size_t begin = reader.offset();
    const Built<std::string> bytes = typed<std::string>(this->children[0]).read(reader);
    Built<M> message(std::in_place);
    if (bytes && (*message).ParsePartialFromString(*bytes)) return message;
    if (bytes) reader.reject({"libprotobuf (it refuses what a field's generator gave)"}, begin);
    message.reset();
    return message;
  }
  FGEN_COLD bool write_at(const void* message, Inverter& inverter) const override {
    return typed<std::string>(this->children[0])
        .write(static_cast<const M*>(message)->SerializePartialAsString(), inverter);
  }
};

template <class M>
FGEN_COLD Gen<M> messages_with(std::vector<FieldGenerator> generators) {
  const Handle bytes = grammar::proto::wire_bytes(type_of_message<M>(), std::move(generators));
  return Gen<M>(new_sequence(new ParsedNode<M>, {&bytes.node}));
}

}  // namespace fgen::detail
