// What one mutation of a message of 100 nodes costs, bytes in and bytes out, beside libprotobuf's
// parse and serialize of the same messages. docs/benchmarks/protobuf.md explains the table.
#include <google/protobuf/text_format.h>
#include <shapes.pb.h>

#include <cstdio>

#include "corpora/grammar_subject.hpp"
#include "fgen/core/environment.hpp"
#include "fgen/grammar/protobuf/loading.hpp"
#include "mutators/mutator.hpp"

namespace {

using fgen::Random;
using google::protobuf::TextFormat;

constexpr std::size_t nodes_in_each = 100;

std::string name(Random& random) {
  std::string letters(3 + random.below(10), '\0');
  for (char& letter : letters) letter = static_cast<char>('a' + random.below(26));
  return letters;
}

/// Of every magnitude.
std::int32_t number(Random& random) {
  const auto bits = static_cast<std::uint32_t>(random.next());
  return static_cast<std::int32_t>(bits >> random.below(32));
}

void fill(shapes::Tree& tree, std::size_t nodes, Random& random) {
  tree.set_op(static_cast<shapes::Tree::Op>(random.below(4)));
  tree.set_value(number(random));
  const std::size_t left = random.below(nodes--);
  if (left > 0) fill(*tree.mutable_left(), left, random);
  if (left < nodes) fill(*tree.mutable_right(), nodes - left, random);
}

void fill(shapes::Expr& expr, std::size_t nodes, Random& random) {
  if (nodes == 1) {
    return random.one_in(2) ? expr.set_number(number(random)) : expr.set_variable(name(random));
  }
  expr.mutable_call()->set_name(name(random));
  for (nodes -= 2; nodes > 0;) {
    const std::size_t taken = 1 + random.below(nodes);
    fill(*expr.mutable_call()->add_arguments(), taken, random);
    nodes -= taken;
  }
}

void fill(shapes::Table& table, std::size_t nodes, Random& random) {
  for (; nodes >= 5; nodes -= 5) {
    shapes::Table::Row& row = *table.add_rows();
    row.set_id(static_cast<std::uint32_t>(number(random)));
    row.set_name(name(random));
    row.set_score(random.unit());
    for (auto tags = 1 + random.below(3); tags > 0; --tags) row.add_tags(number(random));
  }
}

void fill(shapes::List& list, std::size_t nodes, Random& random) {
  while (nodes-- > 0) list.add_values(number(random));
}

/// Calls some work on the files in turn, and keeps the time of its quickest round.
class Timer {
 public:
  template <class Work>
  void add_round(const std::vector<std::string>& files, std::size_t calls, Work work) {
    const double begin = fgen::detail::clock_seconds();
    for (std::size_t i = 0; i < calls; ++i) work(files[next_++ % files.size()]);
    const double each = (fgen::detail::clock_seconds() - begin) / static_cast<double>(calls);
    if (next_ > files.size()) microseconds = std::min(microseconds, each * 1e6);
  }

  double microseconds = 1e9;

 private:
  std::size_t next_ = 0;
};

template <class M>
void measure(bool is_text, std::size_t count) {
  const auto serialize = [&](const M& message, std::string& out) {
    is_text ? TextFormat::PrintToString(message, &out) : message.SerializePartialToString(&out);
  };
  Random random(1);
  std::vector<std::string> files(count);
  for (std::string& file : files) {
    M message;
    fill(message, nodes_in_each, random);
    serialize(message, file);
  }
  const fgen::detail::GrammarSubject subject(
      fgen::detail::grammar::proto::load_language(fgen::detail::type_of_message<M>(), is_text));
  fgen::detail::Mutator mutator(subject);
  std::string out(1 << 16, '\0');
  std::string again;
  Timer ours;
  Timer theirs;
  // Rounds alternate, so that a busy machine slows both alike.
  const std::size_t calls = is_text ? 200 : 2000;
  for (std::size_t round = 0; round < count / calls + 30; ++round) {
    ours.add_round(files, calls, [&](const std::string& file) {
      mutator.mutate(file, out.size(), random).copy(out.data(), out.size());
    });
    theirs.add_round(files, calls, [&](const std::string& file) {
      M message;
      is_text ? TextFormat::ParseFromString(file, &message) : message.ParsePartialFromString(file);
      serialize(message, again);
    });
  }
  std::printf("| %-5s | %s | %6zu | %5zu | %7.2f | %7.2f | %.2f |\n",
              M::descriptor()->name().c_str(), is_text ? "text" : "wire", count, files[0].size(),
              ours.microseconds, theirs.microseconds, ours.microseconds / theirs.microseconds);
}

template <class M>
void measure_all() {
  for (const std::size_t count : {2, 640, 20'000}) measure<M>(false, count);
  measure<M>(true, 640);
}

}  // namespace

int main() {
  std::puts("| Message | Format | Files | Bytes | fgen, µs | libprotobuf, µs | Ratio |");
  std::puts("|---|---|---|---|---|---|---|");
  measure_all<shapes::Tree>();
  measure_all<shapes::Expr>();
  measure_all<shapes::Table>();
  measure_all<shapes::List>();
}
