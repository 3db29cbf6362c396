// Proposes smaller files. It runs in a child of its own: the shrinker calls the user's generators
// and predicates, which may crash, and whose state must not reach the code under test.
#pragma once

#include <optional>
#include <span>

#include <fgen/detail/subject.hpp>
#include "crashes/byte_search.hpp"

namespace fgen::detail {

/// How a search edits files. If the user's generator or predicate crashes in one mode, the next
/// runs less of it.
enum class SearchMode { Choices, ChoicesWithoutPredicates, Bytes };

/// Offers files to `still_fails`. The last that it accepts is the result.
void search_smaller(const Subject& subject, std::string file, SearchMode mode,
                    const FileTest& still_fails);

/// What a search in a child asks of this process.
class Referee {
 public:
  /// The verdict on a file, if it takes no run.
  virtual std::optional<bool> recall(std::string_view file) const = 0;
  /// How many files are worth running at once now.
  virtual std::size_t width() const = 0;
  /// Runs the files, so that `recall` knows them.
  virtual void run(std::span<const std::string> files) = 0;
  /// The search has taken this failing file for its best.
  virtual void adopt(std::string_view file) = 0;
  /// Called often. False ends the search.
  virtual bool may_go_on() = 0;

 protected:
  ~Referee() = default;
};

/// The same search in a child. With each file that the search needs a verdict on, the referee may
/// run those that would come next if all passed. The result is the same for any width. False if the
/// search crashed or hung.
bool search_in_child(const Subject& subject, const std::string& file, SearchMode mode,
                     Referee& referee);

}  // namespace fgen::detail
