#pragma once

#include <optional>

#include "fgen/core/cursor.hpp"

namespace fgen::detail {

/// Lists the choice sequences that follow a cursor, depth first. The caller says which branches to
/// go down: `next` gives the derivative by each next choice in turn, and `enter` goes into one.
class Enumerator {
 public:
  /// Each next choice of this cursor, which is neither void nor finished, comes before the rest.
  void enter(Cursor cursor) { path_.push_back({std::move(cursor), {}}); }

  /// Empty once every cursor that was entered has had all its choices.
  std::optional<Cursor> next() {
    while (!path_.empty() && !path_.back().cursor.advance_choice(path_.back().choice)) {
      path_.pop_back();
    }
    if (path_.empty()) return std::nullopt;
    return path_.back().cursor.after(path_.back().choice);
  }

  /// How many choices led to the latest cursor. The last of them is `choice`, made by `chooser`.
  std::size_t depth() const { return path_.size(); }
  const Node& chooser() const { return path_.back().cursor.next(); }
  const std::string& choice() const { return path_.back().choice; }

 private:
  struct Step {
    Cursor cursor;
    std::string choice;
  };

  std::vector<Step> path_;
};

}  // namespace fgen::detail
