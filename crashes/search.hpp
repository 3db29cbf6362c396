// Proposes smaller files. It runs in a child of its own: the shrinker calls the user's generators
// and predicates, which may crash, and whose state must not reach the code under test.
#pragma once

#include <functional>

#include <fgen/detail/subject.hpp>

namespace fgen::detail {

using FileTest = std::function<bool(std::string_view)>;

/// How a search edits files. If the user's generator or predicate crashes in one mode, the next
/// runs less of it.
enum class SearchMode { Choices, ChoicesWithoutPredicates, Bytes };

/// Offers files to `still_fails`. The last that it accepts is the result.
void search_smaller(const Subject& subject, std::string file, SearchMode mode,
                    const FileTest& still_fails);

/// The same in a child, with `still_fails` called here. `waiting` is called often, and ends the
/// search by returning false. False if the search crashed or hung.
bool search_in_child(const Subject& subject, const std::string& file, SearchMode mode,
                     const FileTest& still_fails, const std::function<bool()>& waiting);

/// Deletes lines, words and bytes, and returns what is left.
std::string shrink_bytes(std::string file, const FileTest& still_fails);

}  // namespace fgen::detail
