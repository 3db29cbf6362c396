#pragma once

#include <google/protobuf/text_format.h>
#include <shop/new.pb.h>

#include "tests/grammar/support.hpp"
#include "tests/support/process.hpp"

namespace fgen::grammar_test {

using google::protobuf::TextFormat;
using namespace std::string_literals;

inline const std::string shop_file = FGEN_SOURCE_DIR "/tests/protobuf/protos/shop/new.proto";

inline Language shop_language(const std::string& start) {
  return Language::from_files({shop_file}, {.start = start});
}

// The messages of a proto2 file.
inline Language proto2(const std::string& messages, const std::string& start = {}) {
  return Language::from_sources({{"m.proto", "syntax = \"proto2\";\n" + messages}},
                                {.start = start});
}

template <class M>
M from_text(const std::string& text) {
  M message;
  EXPECT_TRUE(TextFormat::ParseFromString(text, &message)) << text;
  return message;
}

}  // namespace fgen::grammar_test
