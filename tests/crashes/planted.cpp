// A fuzzer with a bug of every kind. A list fails if it holds a number from 1000 up, in the way
// that this number selects, with three positive numbers before it.
#include <sys/random.h>
#include <unistd.h>

#include <algorithm>
#include <cassert>
#include <climits>
#include <cstdlib>
#include <stdexcept>

#include <fgen/fuzz.hpp>
#include "tests/crashes/planted.hpp"

namespace {

using planted::Bug;
using Numbers = std::vector<int>;

int calls = 0;
volatile int sink = 0;
char* volatile kept = nullptr;

[[gnu::noinline]] void require(bool condition) {
  if (!condition) std::abort();
}

[[gnu::noinline]] int recurse(int depth) {  // NOLINT(misc-no-recursion)
  if (sink < 0) return 0;
  sink = recurse(depth + 1);
  return depth;
}

[[gnu::noinline]] int descend(std::size_t levels) {
  if (levels == 0) std::abort();
  sink = levels % 2 == 0 ? descend(levels - 1) + 1 : descend(levels - 1) * 3;
  return sink;
}

[[gnu::noinline]] void allocate(std::size_t bytes) {
  kept = static_cast<char*>(std::malloc(bytes));
  for (std::size_t i = 0; i < bytes; i += 4096) kept[i] = 1;
}

[[noreturn, gnu::noinline]] void wait_forever() {
  for (;;) pause();
}

[[noreturn, gnu::noinline]] void spin() {
  for (;;) sink = 0;
}

bool coin() {
  unsigned char byte = 0;
  return getrandom(&byte, 1, 0) == 1 && byte % 2 == 0;
}

void misbehave(Bug bug, std::size_t size) {
  switch (bug) {
    case Bug::Segfault: *kept = 1; break;
    case Bug::Overflow:
      allocate(4);
      sink = kept[4 + sink];  // NOLINT(bugprone-signed-char-misuse)
      break;
    case Bug::SignedOverflow:
      sink = INT_MAX;
      sink = sink + 1;
      break;
    case Bug::Throw: throw std::runtime_error("a list of " + std::to_string(size));
    case Bug::Leak:
      allocate(4);
      kept = nullptr;
      break;
    case Bug::Hang: wait_forever();
    case Bug::Spin: spin();
    case Bug::Hunger: allocate(std::size_t{160} << 20); break;
    case Bug::Recursion: recurse(0); break;
    case Bug::Exit: std::exit(0);
    case Bug::Flaky: require(coin()); break;
    case Bug::FirstCall: require(calls > 1); break;
    case Bug::Deep: descend(size); break;
    case Bug::Slow: usleep(50'000); std::abort();
    default: break;
  }
}

/// Two bugs that end alike, where the second needs less and hides behind the first.
void fail_in_pairs(Bug bug, std::ptrdiff_t positive) {
  if (bug == Bug::TwoAborts) {
    if (positive >= 3) std::abort();
    sink = 1;
    if (positive >= 1) std::abort();
  } else if (bug == Bug::TwoChecks) {
    require(positive < 3);
    require(positive < 1);
  } else if (bug == Bug::TwoAssertions) {
    assert(positive < 3);
    assert(positive < 1);
  }
}

std::ptrdiff_t count_positive(Numbers::const_iterator first, Numbers::const_iterator last) {
  return std::count_if(first, last, [](int n) { return n > 0; });
}

void survives(const Numbers& numbers) {
  ++calls;
  const auto found = std::find_if(numbers.begin(), numbers.end(), [](int n) { return n >= 1000; });
  if (found == numbers.end()) return;
  const std::ptrdiff_t positive = count_positive(numbers.begin(), found);
  fail_in_pairs(static_cast<Bug>(*found), positive);
  if (positive >= 3) misbehave(static_cast<Bug>(*found), numbers.size());
}

bool is_allowed(const Numbers& numbers) {
  const auto has = [&](Bug bug) {
    return std::count(numbers.begin(), numbers.end(), int(bug)) > 0;
  };
  require(!has(Bug::InPredicate) || count_positive(numbers.begin(), numbers.end()) < 4);
  return !has(Bug::Rejected);
}

}  // namespace

FGEN_FUZZ(survives, planted::lists().where(is_allowed));
