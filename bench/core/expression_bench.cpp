// What decoding and one mutation cost, beside a hand-written decoder that builds the same AST.
// A node has an operator, an integer and up to two children.
#include <benchmark/benchmark.h>

#include <cstdio>
#include <cstdlib>

#include <fgen/detail/typed_subject.hpp>
#include "mutators/mutator.hpp"

namespace {
std::size_t allocations = 0;
}

void* operator new(std::size_t size) {
  ++allocations;
  if (void* memory = std::malloc(size)) return memory;
  throw std::bad_alloc();
}
// Not inlined, or GCC takes the free() for a mismatch.
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace {

struct Expr;
using ExprPtr = std::unique_ptr<Expr>;
struct Expr {
  Expr(int its_op, std::int32_t its_value, ExprPtr&& its_left, ExprPtr&& its_right)
      : op(its_op), value(its_value), left(std::move(its_left)), right(std::move(its_right)) {}
  int op;
  std::int32_t value;
  ExprPtr left;
  ExprPtr right;
};

fgen::Gen<ExprPtr> expressions() {
  const auto make = [](int op, std::int32_t value, ExprPtr&& left, ExprPtr&& right) {
    return std::make_unique<Expr>(op, value, std::move(left), std::move(right));
  };
  return fgen::recursive<ExprPtr>([&](const fgen::Gen<ExprPtr>& child) {
    return fgen::select<ExprPtr>({{'l', fgen::pure(ExprPtr())},
                                  {'n', fgen::map(make, fgen::in_range(0, 3),
                                                  fgen::integers<std::int32_t>(), child, child)}});
  });
}

ExprPtr decode_by_hand(const char*& at, const char* end, int depth = 0) {
  if (at == end || *at++ != 'n' || end - at < 5 || depth == 128) return nullptr;
  const int op = (*at++ - '0') & 3;
  std::int32_t value = 0;
  std::memcpy(&value, at, 4);
  at += 4;
  ExprPtr left = decode_by_hand(at, end, depth + 1);
  ExprPtr right = decode_by_hand(at, end, depth + 1);
  return std::make_unique<Expr>(op, value, std::move(left), std::move(right));
}

void append_tree(std::size_t nodes, fgen::Random& random, std::string& out) {
  out += nodes == 0 ? 'l' : 'n';
  if (nodes == 0) return;
  out += static_cast<char>('0' + random.below(4));
  for (int i = 0; i < 4; ++i) out += static_cast<char>(random.next());
  const std::size_t left = random.below(nodes);
  append_tree(left, random, out);
  append_tree(nodes - 1 - left, random, out);
}

/// Calls `work` on trees of one size in turn. They are either two, whose branches the processor
/// learns and whose traces the mutator keeps, or varied: too many nodes to learn at every size.
template <class Work>
void measure(benchmark::State& state, Work work) {
  const auto nodes = static_cast<std::size_t>(state.range(0));
  fgen::Random random(1);
  std::vector<std::string> trees(state.range(1) != 0 ? std::max<std::size_t>(64'000 / nodes, 640)
                                                     : 2);
  for (std::string& tree : trees) append_tree(nodes, random, tree);
  for (int i = 0; i < 2000; ++i) work(trees[i % trees.size()]);
  const std::size_t before = allocations;
  std::size_t next = 0;
  for ([[maybe_unused]] auto iteration : state) {
    work(trees[next]);
    next = next + 1 == trees.size() ? 0 : next + 1;
  }
  const auto made = static_cast<double>(allocations - before);
  state.counters["allocations"] = benchmark::Counter(made, benchmark::Counter::kAvgIterations);
}

void by_hand(benchmark::State& state) {
  measure(state, [](const std::string& tree) {
    const char* at = tree.data();
    benchmark::DoNotOptimize(decode_by_hand(at, at + tree.size()));
  });
}

void decode(benchmark::State& state) {
  const auto gen = expressions();
  measure(state,
          [&](const std::string& tree) { benchmark::DoNotOptimize(fgen::decode(gen, tree)); });
}

void mutate(benchmark::State& state) {
  const auto subject = FGEN_DETAIL_SUBJECT(
      +[](const ExprPtr&) {}, expressions());
  fgen::detail::Mutator mutator(*subject);
  fgen::Random random(2);
  std::string out(1 << 14, '\0');
  measure(state, [&](const std::string& tree) {
    benchmark::DoNotOptimize(mutator.mutate(tree, out.size(), random).copy(out.data(), out.size()));
  });
}

void sizes(benchmark::internal::Benchmark* family) {
  family->ArgNames({"nodes", "varied"})->ArgsProduct({{10, 100, 1000}, {0, 1}});
}

BENCHMARK(by_hand)->Apply(sizes);
BENCHMARK(decode)->Apply(sizes);
BENCHMARK(mutate)->Apply(sizes);

}  // namespace

BENCHMARK_MAIN();
