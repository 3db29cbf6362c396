// The exactness, time and memory of import.
#include <malloc.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "bench/grammar/bench.hpp"

namespace {

std::size_t heap_bytes = 0;
std::size_t peak_heap_bytes = 0;

}  // namespace

void* operator new(std::size_t size) {
  void* block = std::malloc(std::max<std::size_t>(size, 1));
  if (block == nullptr) throw std::bad_alloc();
  peak_heap_bytes = std::max(peak_heap_bytes, heap_bytes += malloc_usable_size(block));
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
  heap_bytes -= malloc_usable_size(block);
  std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }

namespace fgen::bench {
namespace {

struct Cost {
  double seconds = 1e9;
  double bytes = 0;
};

void time_import(const Language& language, const std::string& text, Cost& cost) {
  // As in a new process: otherwise only the small input would find its pages already mapped.
  malloc_trim(0);
  const std::size_t heap_before = peak_heap_bytes = heap_bytes;
  const double before = cpu_seconds();
  if (!language.import(text).whole) throw Error("the joined examples do not import");
  cost.seconds = std::min(cost.seconds, cpu_seconds() - before);
  cost.bytes = static_cast<double>(peak_heap_bytes - heap_before);
}

}  // namespace

void measure_json_suite(const Entry& json, const fs::path& suite) {
  const Language language = json.load();
  for (const char* folder : {"valid", "invalid"}) {
    const std::vector<fs::path> paths = detail::list_files({suite / folder});
    std::size_t whole = 0;
    std::size_t exact = 0;
    for (const fs::path& path : paths) {
      const std::string text = detail::read_file(path);
      const detail::grammar::Import imported = language.import(text);
      whole += imported.whole;
      exact += language.render(imported.choices) == text;
    }
    std::printf("JSON suite, %s: %zu of %zu match wholly, %zu export exactly\n", folder, whole,
                paths.size(), exact);
  }
}

void measure_import_speed(const Entry& entry, const std::string& open, const std::string& separator,
                          const std::string& close) {
  constexpr std::size_t small_size = 200'000;
  constexpr int rounds = 7;
  std::string small;
  while (small.size() < small_size) {
    for (const fs::path& path : detail::list_files({entry.folder / "examples"})) {
      small += detail::read_file(path) + separator;
    }
  }
  std::string large;
  for (int i = 0; i < 10; ++i) large += small;
  const Language language = entry.load();
  Cost of_small;
  Cost of_large;
  for (int round = 0; round < rounds; ++round) {
    time_import(language, open + small + close, of_small);
    time_import(language, open + large + close, of_large);
  }
  std::printf(
      "import of %s: %.1f MB/s and %.1f bytes of heap a byte at %zu bytes; that is %.1f "
      "times the time and %.1f times the memory of a tenth\n",
      entry.name.c_str(), static_cast<double>(large.size()) / of_large.seconds / 1e6,
      of_large.bytes / static_cast<double>(large.size()), large.size(),
      of_large.seconds / of_small.seconds, of_large.bytes / of_small.bytes);
}

}  // namespace fgen::bench
