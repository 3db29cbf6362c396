#include <fgen/commands.hpp>

namespace fgen::detail {

void try_other_commands(const Node& commands, Reader& reader, std::size_t begin,
                        const std::function<bool(const NodePtr& command, Reader&)>& is_taken) {
  const std::string_view stored(reinterpret_cast<const char*>(reader.begin) + begin,
                                reader.offset() - begin);
  const std::size_t count = commands.children.size();
  // Starting after the command that was chosen spreads its share over the others.
  const std::size_t chosen = stored.empty() ? 0 : commands.labels.find(stored[0]) % count;
  for (std::size_t step = 1; step <= count; ++step) {
    Reader again(stored.substr(stored.empty() ? 0 : 1));
    again.state = reader.state;
    again.depth = reader.depth;
    again.story = reader.story;
    const bool taken = is_taken(commands.children[(chosen + step) % count], again);
    take_owners(again.owners, reader.owners);
    if (taken) return;
  }
}

}  // namespace fgen::detail
