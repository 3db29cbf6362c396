// ABNF (RFC 5234 and 7405): reading one file.
#pragma once

#include "fgen/grammar/readers/sources.hpp"

namespace fgen::detail::grammar {

// Names are not linked yet. A prose value is the use of a rule whose name has the angle brackets.
struct AbnfRule : Rule {
  bool extends = false;  // it has "=/"
  std::string wording;   // without blanks and comments, to tell whether two definitions agree
};

std::vector<AbnfRule> read_abnf_file(const Source& source, std::vector<std::string>& warnings);

// Whether the text starts as "name =" does, blanks apart.
bool starts_abnf_rule(std::string_view text);

}  // namespace fgen::detail::grammar
