// From files to a Syntax, whichever notation they are in.
#pragma once

#include <deque>

#include "fgen/grammar/syntax.hpp"

namespace fgen::detail::grammar {

// The files of one grammar, as a reader gets them. Their texts are already UTF-8.
struct Sources {
  // The file called `name` that the grammar `user` refers to, or null. If it is not among `files`,
  // it is read from the first of `folders` that has it, relative to `user`, and added to them.
  const Source* find(const std::string& name, const Source& user,
                     std::initializer_list<const char*> folders);
  // Converts a file to UTF-8 and adds it. Throws Error past the limits.
  void add(Source source);

  std::deque<Source>& files;
  bool on_disk;  // if false, `find` opens no file
};

Syntax read_regex(const Source& source);

// Throws Error if the file cannot be read. It stops reading just past max_source_bytes, and
// read_syntax then refuses the source.
Source read_source(const std::string& path);

// Converts the sources to UTF-8 in place and reads them. The Syntax points into them. With
// `from_files`, their names are paths, and the files that they import are read and appended.
Syntax read_syntax(std::deque<Source>& sources, bool from_files);

}  // namespace fgen::detail::grammar
