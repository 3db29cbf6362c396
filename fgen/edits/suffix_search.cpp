#include "fgen/edits/suffix_search.hpp"

#include <algorithm>

#include "fgen/core/weightless.hpp"
#include "fgen/core/writer.hpp"

namespace fgen::detail {

bool search_valid_suffix(const NodePtr& root, std::string_view prefix, std::size_t max_size,
                         std::size_t calls, Random& random, std::string& out,
                         std::string_view except, void (*before_call)(std::string_view)) {
  constexpr std::size_t wide_samples = 4;
  const BindWatcher watcher = before_call;
  // Short suffixes are the likeliest to be valid, so the room is often small.
  const auto sample = [&](std::string_view given) {
    const std::size_t room = given.size() + (std::size_t{1} << random.below(7));
    out.clear();
    Writer writer(out, &random, given);
    writer.watch(watcher);
    if (!writer.write(*root, Limits::max_depth, std::min(room, max_size)) ||
        out.size() > max_size || out == except) {
      return false;
    }
    if (before_call != nullptr) before_call(out);
    return is_valid(*root, out);
  };
  const Cursor start = Cursor(root).after(prefix);
  if (start.is_void() || calls == 0) return false;
  if (start.finished()) return sample(prefix);

  for (Cursor cursor = start;;) {
    std::vector<std::string> gradient = cursor.next_choices(random, wide_samples);
    std::erase_if(gradient,
                  [&](const std::string& choice) { return is_shunned(cursor.next(), choice); });
    if (gradient.empty()) return false;
    std::rotate(gradient.begin(),
                gradient.begin() + static_cast<std::ptrdiff_t>(random.below(gradient.size())),
                gradient.end());
    const std::string made = cursor.choices();
    for (const std::string& choice : gradient) {
      if (calls-- == 0) return false;
      if (sample(made + choice)) return true;
    }
    cursor = cursor.after(gradient.front());
    if (cursor.is_void() || cursor.finished()) cursor = start;
  }
}

}  // namespace fgen::detail
