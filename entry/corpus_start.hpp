#pragma once

#include <fgen/detail/subject.hpp>
#include "entry/flags.hpp"

namespace fgen::detail {

/// Before libFuzzer reads the corpus: seeds an empty or absent one, or says how much of an existing
/// one no longer fits the generator. Returns 0, or the status to exit with.
int prepare_corpus(Subject& subject, const Flags& flags, const std::string& program);

}  // namespace fgen::detail
