// A use after free that needs four operations in order, for timing `minimize`.
// With FGEN_WRITE_CRASH set, it writes a failing input of over 5,000 choices to that file.
#include <cstdlib>
#include <fstream>

#include <fgen/fuzz.hpp>

namespace {

enum class Action { Put, Get, Pin, Evict, ReadPinned };
struct Operation {
  Action action;
  int key;
  int value;
};
using Operations = std::vector<Operation>;

class Cache {
 public:
  int apply(const Operation& operation) {
    std::unique_ptr<int>& entry = entries_[operation.key];
    switch (operation.action) {
      case Action::Put:
        if (!entry) entry = std::make_unique<int>();
        return *entry = operation.value;
      case Action::Get: return entry ? *entry : 0;
      case Action::Pin: pinned_ = entry.get(); return 0;
      case Action::Evict:
        // The bug: the pin of a large value is left dangling.
        if (entry.get() == pinned_ && entry && *entry < 900) pinned_ = nullptr;
        entry.reset();
        return 0;
      case Action::ReadPinned: return pinned_ != nullptr ? *pinned_ : 0;
    }
    return 0;
  }
  bool dangles() const {
    const auto is_pinned = [&](const auto& entry) { return entry.second.get() == pinned_; };
    return pinned_ != nullptr && std::none_of(entries_.begin(), entries_.end(), is_pinned);
  }

 private:
  std::map<int, std::unique_ptr<int>> entries_;
  int* pinned_ = nullptr;
};

fgen::Gen<Operation> operations() {
  using enum Action;
  return fgen::construct<Operation>(fgen::element_of({Put, Get, Pin, Evict, ReadPinned}),
                                    fgen::in_range(0, 15), fgen::in_range(0, 1000));
}

void survives(const Operations& script) {
  Cache cache;
  for (const Operation& operation : script) {
    [[maybe_unused]] volatile int result = cache.apply(operation);
  }
}

/// Random operations, of which only a late one reads a dangling pin.
std::string draw_crash(fgen::Random& random) {
  constexpr int length = 1250;
  const fgen::Gen<Operation> gen = operations();
  Cache cache;
  std::string choices;
  for (int count = 0;;) {
    const std::string next = fgen::sample_choices(gen, random);
    const Operation operation = fgen::decode(gen, next).value();
    const bool crashes = operation.action == Action::ReadPinned && cache.dangles();
    if (crashes && count < length) continue;
    if (!crashes && count == length + 20) return draw_crash(random);
    if (count >= length && operation.action == Action::Pin && cache.dangles()) continue;
    choices += "," + next;
    ++count;
    if (crashes) return choices + ".";
    cache.apply(operation);
  }
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  const char* path = std::getenv("FGEN_WRITE_CRASH");
  if (path == nullptr) return 0;
  fgen::Random random(1);
  std::ofstream(path, std::ios::binary) << draw_crash(random);
  std::exit(0);
}

FGEN_FUZZ(survives, fgen::vector_of(operations()));
