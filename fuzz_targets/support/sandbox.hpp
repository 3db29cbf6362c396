#pragma once

#include <cstddef>
#include <functional>

namespace targets {

/// Runs an interpreter written in C, which must take all its memory from `reallocate`.
///
/// Its own step cap does not see everything: patterns backtrack in native code, and finalizers run
/// with hooks off. So after some 40 ms of CPU time the work is abandoned, with no destructors run,
/// and its memory is freed. It must therefore call nothing that takes a lock, as rand does.
void run_sandboxed(const std::function<void()>& work);

/// As realloc, but size 0 frees, and it fails once 4 MiB are in use.
void* reallocate(void* block, std::size_t size);

}  // namespace targets
