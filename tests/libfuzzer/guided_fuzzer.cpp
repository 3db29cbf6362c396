// Bugs that only feedback from the run can find. The variable SCENARIO says which one is there.
#include <cstdlib>
#include <cstring>
#include <map>

#include <fgen/fuzz.hpp>
#include "fgen/core/feedback.hpp"

/// In a shared library. It is true for one text, and has a branch for each of its letters.
bool library_knows(const std::string& text);

namespace {

struct Record {
  std::uint32_t number;
  double weight;
  std::string text;
  std::vector<Record> parts;
};

std::uint64_t hash_of(std::string_view text) { return std::hash<std::string_view>()(text); }

// The compiler cannot fold these into the comparisons.
volatile std::uint32_t factor = 37;
const char* volatile password = "open sesame";

const std::map<std::string, bool (*)(const Record&)> bugs = {
    {"none", [](const Record&) { return false; }},
    {"unheard", [](const Record&) { return !fgen::detail::listener.engine_hears; }},
    {"product", [](const Record& r) { return r.number * factor + 11 == 0x600dcafe; }},
    {"float", [](const Record& r) { return r.weight == 273.15; }},
    {"word", [](const Record& r) { return hash_of(r.text) == hash_of(password); }},
    {"strcmp",
     [](const Record& r) {
       return std::strcmp(r.text.c_str(), std::to_string(factor * 1001).append("th").c_str()) == 0;
     }},
    {"long",
     [](const Record& r) {
       return hash_of(std::string(r.text.size(), ' ')) == hash_of(std::string(9000, ' '));
     }},
    {"library", [](const Record& r) { return library_knows(r.text); }},
    {"score",
     [](const Record& r) {
       // No branch, and no comparison, tells how near this is.
       const int score = __builtin_popcount(r.number ^ 0x5a17c3e9);
       fgen::maximize(score, "bits");
       return static_cast<double>(score) > 31.5;
     }},
    {"events",
     [](const Record& r) {
       fgen::event("always");
       fgen::event(std::string("residue <") + static_cast<char>('a' + r.number % 20) + ">");
       return false;
     }},
};

const auto has_bug = bugs.at(std::getenv("SCENARIO") != nullptr ? std::getenv("SCENARIO") : "none");

void check(const Record& record) {
  if (has_bug(record)) std::abort();
}

fgen::Gen<Record> records() {
  return fgen::recursive<Record>([](const fgen::Gen<Record>& self) {
    // This branch is the generator's, so it must not count as coverage.
    const auto number = fgen::map([](std::uint32_t n) { return n % 3 == 0 ? n : n + factor - 37; },
                                  fgen::integers<std::uint32_t>());
    return fgen::construct<Record>(number, fgen::arbitrary<double>(), fgen::strings(0, 9000),
                                   fgen::vector_of(self, 0, 3));
  });
}

}  // namespace

FGEN_FUZZ(check, records());
