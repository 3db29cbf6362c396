// The harness that DEFINE_PROTO_FUZZER writes. It is inline so that it uses the user's own copy of
// libprotobuf.
#pragma once

#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>
#include <google/protobuf/text_format.h>

#include <map>
#include <random>

#include <fgen/detail/messages.hpp>

namespace fgen::detail {

namespace pb = google::protobuf;

/// Never destroyed, since a fuzzer may still run while the program exits.
inline auto& post_processors() {
  static auto& all =
      *new std::multimap<const pb::Descriptor*, std::function<void(pb::Message*, unsigned)>>;
  return all;
}

FGEN_NO_COVERAGE inline bool has_post_processors() { return !post_processors().empty(); }

FGEN_NO_COVERAGE inline void set_to_default(pb::Message& message,
                                            const pb::FieldDescriptor* field) {
  using Field = pb::FieldDescriptor;
  const pb::Reflection& by = *message.GetReflection();
  pb::Message* const to = &message;
  switch (field->cpp_type()) {
    case Field::CPPTYPE_INT32: return by.SetInt32(to, field, field->default_value_int32());
    case Field::CPPTYPE_INT64: return by.SetInt64(to, field, field->default_value_int64());
    case Field::CPPTYPE_UINT32: return by.SetUInt32(to, field, field->default_value_uint32());
    case Field::CPPTYPE_UINT64: return by.SetUInt64(to, field, field->default_value_uint64());
    case Field::CPPTYPE_DOUBLE: return by.SetDouble(to, field, field->default_value_double());
    case Field::CPPTYPE_FLOAT: return by.SetFloat(to, field, field->default_value_float());
    case Field::CPPTYPE_BOOL: return by.SetBool(to, field, field->default_value_bool());
    case Field::CPPTYPE_ENUM: return by.SetEnum(to, field, field->default_value_enum());
    case Field::CPPTYPE_STRING: return by.SetString(to, field, by.GetString(message, field));
    case Field::CPPTYPE_MESSAGE: by.MutableMessage(to, field);
  }
}

/// Fills in required fields and runs the post-processors, inner messages first. The order and the
/// seeds are those of libprotobuf-mutator, so that its crash files give the same messages here.
class PostProcessing {
 public:
  explicit PostProcessing(unsigned seed) : seeds_(seed) {}

  FGEN_NO_COVERAGE void run(pb::Message& message, int levels = 200) {
    const pb::Descriptor& type = *message.GetDescriptor();
    const pb::Reflection& by = *message.GetReflection();
    for (int i = 0; i < type.field_count() && levels > 0; ++i) {
      const pb::FieldDescriptor* field = type.field(i);
      if (field->is_required() && !by.HasField(message, field)) set_to_default(message, field);
      run_within(message, field, levels - 1);
    }
    std::vector<const pb::FieldDescriptor*> present;
    if (type.extension_range_count() > 0 && levels > 0) by.ListFields(message, &present);
    for (const pb::FieldDescriptor* field : present) {
      if (field->is_extension()) run_within(message, field, levels - 1);
    }
    if (type.full_name() == "google.protobuf.Any" && levels > 0) run_packed(message, levels - 1);
    for (auto [each, end] = post_processors().equal_range(&type); each != end; ++each) {
      each->second(&message, static_cast<unsigned>(seeds_()));
    }
  }

 private:
  FGEN_NO_COVERAGE void run_within(pb::Message& message, const pb::FieldDescriptor* field,
                                   int levels) {
    const pb::Reflection& by = *message.GetReflection();
    if (field->message_type() == nullptr) return;
    if (!field->is_repeated()) {
      if (by.HasField(message, field)) run(*by.MutableMessage(&message, field), levels);
      return;
    }
    for (int i = 0; i < by.FieldSize(message, field); ++i) {
      run(*by.MutableRepeatedMessage(&message, field, i), levels);
    }
  }

  FGEN_NO_COVERAGE void run_packed(pb::Message& any, int levels) {
    const pb::Descriptor& type = *any.GetDescriptor();
    const pb::Reflection& by = *any.GetReflection();
    const std::string url = by.GetString(any, type.field(0));
    const pb::Descriptor* held =
        type.file()->pool()->FindMessageTypeByName(url.substr(url.rfind('/') + 1));
    if (held == nullptr) return;
    const std::unique_ptr<pb::Message> message(by.GetMessageFactory()->GetPrototype(held)->New());
    if (!message->ParsePartialFromString(by.GetString(any, type.field(1)))) return;
    run(*message, levels);
    by.SetString(&any, type.field(1), message->SerializePartialAsString());
  }

  std::minstd_rand seeds_;
};

FGEN_NO_COVERAGE inline bool load_message(bool is_binary, std::string_view file, unsigned seed,
                                          pb::Message& message) {
  if (is_binary) {
    if (!message.ParsePartialFromArray(file.data(), static_cast<int>(file.size()))) return false;
  } else {
    pb::TextFormat::Parser parser;
    parser.SetRecursionLimit(100);
    parser.AllowPartialMessage(true);
    parser.AllowUnknownField(true);
    if (!parser.ParseFromString(std::string(file), &message)) return false;
  }
  if (has_post_processors() || !message.IsInitialized()) PostProcessing(seed).run(message);
  return true;
}

template <class M, bool IsBinary>
FGEN_NO_COVERAGE void post_process_file(std::string& file, unsigned seed) {
  M message;
  if (!load_message(IsBinary, file, seed, message)) return;
  IsBinary ? message.SerializePartialToString(&file)
           : pb::TextFormat::PrintToString(message, &file);
}

template <class Parameter>
std::remove_cvref_t<Parameter> parameter_of(void (*function)(Parameter));

}  // namespace fgen::detail

#define FGEN_DETAIL_PROTO_FUZZER(is_binary, parameter)                                    \
  static void TestOneProtoInput(parameter);                                               \
  using FuzzerProtoType = decltype(::fgen::detail::parameter_of(TestOneProtoInput));      \
  using PostProcessorRegistration =                                                       \
      ::protobuf_mutator::libfuzzer::PostProcessorRegistration<FuzzerProtoType>;          \
  extern "C" const ::fgen::detail::ProtoHarness fgen_proto_harness{                       \
      is_binary, ::fgen::detail::type_of_message<FuzzerProtoType>,                        \
      ::fgen::detail::has_post_processors,                                                \
      ::fgen::detail::post_process_file<FuzzerProtoType, is_binary>};                     \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {     \
    FuzzerProtoType message;                                                              \
    if (::protobuf_mutator::libfuzzer::LoadProtoInput(is_binary, data, size, &message)) { \
      TestOneProtoInput(message);                                                         \
    }                                                                                     \
    return 0;                                                                             \
  }                                                                                       \
  static void TestOneProtoInput(parameter)
