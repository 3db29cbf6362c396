// The verb `sample`.
#include <iostream>
#include <random>

#include "cli/judge.hpp"
#include "corpora/display.hpp"

namespace fgen::detail {

int sample_verb(const Call& call) {
  call.arguments.operands(0, 0, {});
  const std::uint64_t count = call.arguments.count("-n", 10);
  const std::uint64_t seed = call.arguments.count("--seed", std::random_device()());
  const std::optional<std::string> out = call.arguments.text("--out");
  if (out) make_directory(*out);
  const Subject& subject = call.subject;
  ValidValues values(subject.root(), seed, guard_generator(subject, call.program));
  std::optional<AcceptedValues> accepted;
  if (!call.arguments.command().empty()) accepted.emplace(call, values, seed, count, false);
  for (std::uint64_t i = 0; i < count; ++i) {
    const std::optional<std::string> next = accepted ? accepted->next() : values.next();
    if (!next) throw Error("the command accepted only " + counted(i, "value") + accepted->why());
    const std::string& choices = *next;
    if (out) {
      // Numbered, since equal values still get a file each.
      const std::string number = std::to_string(i);
      const std::string padding(6 - std::min<std::size_t>(6, number.size()), '0');
      write_beside(fs::path(*out) / ("sample-" + padding + number), subject.file_of(choices));
    } else {
      std::cout << escape_controls(subject.show(subject.file_of(choices)).value_or(""))
                << std::endl;
    }
  }
  return 0;
}

}  // namespace fgen::detail
