#pragma once

#include <fgen/names.hpp>

#include "phrases.hpp"

namespace targets {

/// Brings fgen::Names to phrases, in which § stands for the name. It adds the wrappers
///
///     @scope{...}    what is declared inside is not visible after
///     @source{...}   the phrase, perhaps corrupted, as a string literal to compile at run time
class Variables {
 public:
  explicit Variables(Phrases& phrases);

  /// For a kind K, adds
  ///
  ///     @new_K{...}    declares a name, visible in the phrase and after it
  ///     @let_K{...}    declares a name, visible only after the phrase
  ///     @use_K{...}    the phrase if a name is visible, and otherwise nothing
  ///     @K_name        a visible name, or else the fallback
  void kind(const std::string& name, std::string_view fallback = "");

  /// Adds a wrapper like @scope, in which outer names of these kinds are not visible.
  void barrier(const std::string& wrapper, const std::vector<std::string>& kinds);

 private:
  Phrases& phrases_;
  fgen::Names<int> names_;
  std::map<std::string, int> kinds_;
};

}  // namespace targets
