// From .proto files, or a descriptor set, to a Language.
#pragma once

#include <fgen/detail/messages.hpp>

#include "fgen/grammar/language/language.hpp"
#include "fgen/grammar/readers/sources.hpp"

namespace fgen::detail::grammar::proto {

// Whether any of the files is a .proto file or a descriptor set.
bool has_messages(const std::deque<Source>& sources);

// The other files are one grammar, whose unused rules each give the values of a field.
Language load_language(std::deque<Source> sources, bool on_disk, const LanguageOptions& options);

// The language of the generated class of a harness.
Language load_language(const MessageType& type, bool is_text);

// The descriptor set of these .proto files. Those that they import are appended. Throws Error.
std::string compile(Sources& sources);

}  // namespace fgen::detail::grammar::proto
