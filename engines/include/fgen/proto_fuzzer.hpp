// The interface of libprotobuf-mutator's libfuzzer_macro.h, served by fgen. Corpus and crash files
// are the same as there. See docs/migrating.md.
#pragma once

#ifndef FGEN_DETAIL_CHECK_HEADERS
#pragma GCC system_header
#endif

#include <fgen/detail/proto_harness.hpp>

/// Defines a fuzzer whose files hold a message in the text format. Its function gets each file that
/// parses, with any missing required field filled in, after the post-processors.
///
///     DEFINE_PROTO_FUZZER(const Person& person) { register_person(person); }
#define DEFINE_PROTO_FUZZER(parameter) DEFINE_TEXT_PROTO_FUZZER(parameter)
#define DEFINE_TEXT_PROTO_FUZZER(parameter) FGEN_DETAIL_PROTO_FUZZER(false, parameter)
/// The same for files of wire bytes.
#define DEFINE_BINARY_PROTO_FUZZER(parameter) FGEN_DETAIL_PROTO_FUZZER(true, parameter)

namespace protobuf_mutator {

namespace protobuf = google::protobuf;

namespace libfuzzer {

/// Has the function called on each message of this type, at any depth, in each new input and before
/// each run. It should take any randomness from the seed.
inline void RegisterPostProcessor(const protobuf::Descriptor* type,
                                  std::function<void(protobuf::Message*, unsigned seed)> process) {
  fgen::detail::post_processors().emplace(type, std::move(process));
}

/// Registers a post-processor when it is constructed.
template <class M>
struct [[maybe_unused]] PostProcessorRegistration {
  PostProcessorRegistration(std::function<void(M*, unsigned seed)> process) {
    RegisterPostProcessor(M::descriptor(), [=](protobuf::Message* message, unsigned seed) {
      process(static_cast<M*>(message), seed);
    });
  }
};

/// Reads a corpus file as the fuzzer does. False if it does not parse.
template <class M>
bool LoadProtoInput(bool binary, const std::uint8_t* data, std::size_t size, M* message) {
  return fgen::detail::load_message(binary, {reinterpret_cast<const char*>(data), size},
                                    static_cast<unsigned>(size), *message);
}

}  // namespace libfuzzer
}  // namespace protobuf_mutator
