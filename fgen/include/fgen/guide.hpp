// Calls by which the code under test tells the fuzzer what coverage cannot. They do nothing outside
// a fuzzer. This header needs no other of fgen's, and also compiles as C and as older C++.
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

/// The calls below, for C. A null name is the empty one.
void fgen_maximize(double score, const char* name);
void fgen_event(const char* name);
void fgen_accepted(int accepted);

#ifdef __cplusplus
}

namespace fgen {

/// Says that larger is better. The largest score of a run counts. The fuzzer keeps each input that
/// sets a record, and spends a share of its time on the best one. Each of up to 32 names has its
/// own record; further names are ignored, and so is NaN. To minimize a number, negate it.
///
///     int open = 0;
///     for (const int step : {1, 1, -1}) fgen::maximize(open += step, "nesting");
///     open;  // gives 1
template <class Number>
void maximize(Number score, const char* name = "") {
  fgen_maximize(static_cast<double>(score), name);
}

/// Names an event that is worth keeping an input for, as if it were a new branch. The name may be
/// made at run time, as a C string or a std::string. The verb `report` counts the events.
///
///     const int evicted = 2;
///     if (evicted > 0) fgen::event("evicted " + std::to_string(evicted));
///     evicted;  // gives 2
inline void event(const char* name) { fgen_event(name); }
template <class String>
auto event(const String& name) -> decltype(fgen_event(name.c_str())) {
  fgen_event(name.c_str());
}

/// Says whether the code under test took the input, or a part of it, without an error. One `false`
/// counts for the whole run. Only a drop-in fuzzer learns from it.
///
///     const int errors = 0;
///     fgen::accepted(errors == 0);
///     errors;  // gives 0
inline void accepted(bool without_error) { fgen_accepted(without_error ? 1 : 0); }

}  // namespace fgen
#endif
