// Compiles a regular expression in Ruby's syntax, and searches a few texts with it.
#include "harness.hpp"

#include <oniguruma.h>

#include <vector>

/// The step cap; see capped_matcher.c.
extern "C" int matcher_steps_left;

namespace targets {
namespace {

/// Exactly sized, so that a sanitizer sees a read past either end.
using Bytes = std::vector<OnigUChar>;

void search(OnigRegex regex, const Bytes& text) {
  const OnigUChar* begin = text.data();
  const OnigUChar* end = begin + text.size();
  OnigRegion* region = onig_region_new();
  matcher_steps_left = 2000;
  onig_search(regex, begin, end, begin, end, region, ONIG_OPTION_NONE);
  onig_region_free(region, 1);
}

}  // namespace

Outcome run_input(std::string_view input) {
  constexpr std::string_view texts[] = {"aab abc\nA1_", "ßſé \u212a\u3042\U0001f600"};
  if (input.empty()) return {};
  onig_set_match_stack_limit_size(10'000);
  const Bytes pattern(input.begin(), input.end());
  OnigRegex regex = nullptr;
  OnigErrorInfo error;
  const int status = onig_new(&regex, pattern.data(), pattern.data() + pattern.size(),
                              ONIG_OPTION_NONE, ONIG_ENCODING_UTF8, ONIG_SYNTAX_RUBY, &error);
  if (status != ONIG_NORMAL) {
    OnigUChar message[ONIG_MAX_ERROR_MESSAGE_LEN];
    onig_error_code_to_str(message, status, &error);
    return {};
  }
  for (const std::string_view text : texts) search(regex, Bytes(text.begin(), text.end()));
  onig_free(regex);
  return {.accepted = 1};
}

}  // namespace targets
