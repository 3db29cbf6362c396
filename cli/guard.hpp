// Keeps the input when the user's generator or predicate crashes outside an engine.
#pragma once

#include <functional>

#include <fgen/detail/subject.hpp>

namespace fgen::detail {

/// To be called with the choices that the user's code is about to run on.
using BeforeCall = void (*)(std::string_view choices);

/// Runs `work` in a child process and returns its status. If it crashes, or one call of the user's
/// code hangs, the choices are saved as `artifact_prefix` + "crash-..." and the status is not 0.
/// An Error that `work` throws is thrown again here.
int guard_generator(const Subject& subject, const std::string& program,
                    const std::string& artifact_prefix, const std::function<int(BeforeCall)>& work);

/// Writes the file as libFuzzer would name it, and returns the path.
std::string save_crash(std::string_view file, const std::string& artifact_prefix);

/// The lines that tell how to minimize a saved crash.
std::string minimize_advice(const std::string& program, const std::string& path);

inline constexpr std::string_view generator_crash_headline =
    "the crash is in your generator or predicate, not in the code under test";

}  // namespace fgen::detail
