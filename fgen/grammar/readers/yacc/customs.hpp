// What the names of tokens customarily mean. Each function takes a name or an alias in lower case.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fgen::detail::grammar {

// T_WHILE, tWHILE, WHILE_KW and WHILE_P all give "while". This one takes the name as it is.
std::string stem_of(const std::string& name);

// "lparen" gives "(", and "ne" both "!=" and "<>". Empty for a name that is not customary.
std::vector<std::string> customary_texts(std::string_view stem);
// Reads "less_less", "add_assign" or "perly_comma" word by word. Empty unless all the words but a
// first are signs.
std::string signs_in(const std::string& stem);

enum class ValueKind { identifier, integer, real, number, string, hex, blob, variable, none };
ValueKind customary_value(std::string_view stem);
// As the body of an ANTLR lexer rule.
std::string pattern_for(ValueKind kind);

}  // namespace fgen::detail::grammar
