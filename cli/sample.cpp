// The verb `sample`.
#include <iostream>
#include <random>

#include <fgen/interpret.hpp>
#include "cli/display.hpp"
#include "cli/guard.hpp"
#include "cli/verbs.hpp"
#include "fgen/core/writer.hpp"

namespace fgen::detail {
namespace {

std::string draw_valid(const Node& root, Random& random, BeforeCall before_call) {
  for (Patience patience;;) {
    Rejection rejection;
    if (const std::optional<std::string> choices = draw_choices(root, random)) {
      before_call(*choices);
      if (is_valid(root, *choices, &rejection)) return *choices;
    }
    patience.rejected(rejection);
  }
}

}  // namespace

int sample_verb(const Call& call) {
  call.arguments.operands(0, 0, {});
  const std::uint64_t count = call.arguments.count("-n", 10);
  Random random(call.arguments.count("--seed", std::random_device()()));
  const std::optional<std::string> out = call.arguments.text("--out");
  if (out) make_directory(*out);
  const Subject& subject = call.subject;
  return guard_generator(subject, call.program, "", [&](BeforeCall before_call) {
    for (std::uint64_t i = 0; i < count; ++i) {
      const std::string choices = draw_valid(*subject.root(), random, before_call);
      if (out) {
        // Numbered, since equal values still get a file each.
        const std::string number = std::to_string(i);
        const std::string padding(6 - std::min<std::size_t>(6, number.size()), '0');
        write_beside(fs::path(*out) / ("sample-" + padding + number), subject.file_of(choices));
      } else {
        std::cout << escape_controls(subject.show(choices).value_or("")) << "\n";
      }
    }
    return 0;
  });
}

}  // namespace fgen::detail
