#pragma once

#include "corpora/files.hpp"
#include "corpora/seeds.hpp"

namespace fgen::detail {

/// Chooses seeds, and says so. Throws an Error that names the predicates if none is valid.
std::vector<std::string> find_seeds(const Subject& subject, const SeedOptions& options);

/// Fills the directory with seeds, in a guarded child. Returns the exit status.
int seed_directory(const Subject& subject, SeedOptions options, const fs::path& directory,
                   const std::string& program, const std::string& artifact_prefix);

}  // namespace fgen::detail
