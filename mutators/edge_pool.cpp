#include "mutators/edge_pool.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <unordered_map>
#include <utility>

namespace fgen::detail {
namespace {

/// With this many bytes of files, a new edge gets none.
constexpr std::size_t most_bytes = 64 << 20;

/// The classes of counts that libFuzzer and AFL++ tell apart: 1, 2, 3, 4-7, 8-15, 16-31, 32-127,
/// more.
constexpr auto class_of_count = [] {
  std::array<std::uint8_t, 256> bits{};
  for (unsigned count = 1; count < 256; ++count) {
    const auto width = static_cast<unsigned>(std::bit_width(count));
    bits[count] =
        static_cast<std::uint8_t>(1U << (count < 4 ? count - 1 : width - (count < 64 ? 0 : 1)));
  }
  return bits;
}();

}  // namespace

// `add` is called inside an engine's run; see Findings::Findings.
EdgePool::EdgePool() {
  constexpr std::size_t on_heap = 64;
  edges_.reserve(on_heap);
  reached_.reserve(on_heap);
  trims_.reserve(on_heap);
  files_.reserve(on_heap);
}

EdgePool::Novelty EdgePool::add(std::string_view file, std::span<const Hit> edges,
                                double slowness) {
  const auto slow = static_cast<std::uint16_t>(std::clamp(std::round(slowness), 1.0, 1e4));
  const auto offset = static_cast<std::uint32_t>(files_.size());
  const auto size = static_cast<std::uint32_t>(file.size());
  const bool has_room = offset + file.size() <= most_bytes;
  bool is_needed = false;
  Novelty novelty;
  for (const auto& [index, count] : edges) {
    if (index >= edges_.size()) edges_.resize(2 * std::size_t{index} + 1);
    Edge& edge = edges_[index];
    const bool is_new = edge.counts == 0;
    if ((is_new || std::uint64_t{size} * slow < std::uint64_t{edge.size} * edge.slowness) &&
        has_room) {
      edge.offset = offset;
      edge.size = size;
      edge.slowness = slow;
      is_needed = true;
      if (is_new) reached_.push_back(index);
      if (is_new && novelty.edges == 0) trims_.push_back({index, size});
    }
    ++edge.runs;
    if ((edge.counts & class_of_count[count]) != 0) continue;
    ++(is_new ? novelty.edges : novelty.counts);
    edge.counts |= class_of_count[count];
  }
  if (is_needed) files_ += file;
  return novelty;
}

std::optional<std::string_view> EdgePool::pick(Random& random) {
  constexpr int rivals = 16;
  if (reached_.empty()) return std::nullopt;
  compact();
  Edge* rarest = &edges_[reached_[random.below(reached_.size())]];
  for (auto left = random.below(rivals); left > 0; --left) {
    Edge& rival = edges_[reached_[random.below(reached_.size())]];
    if (std::uint64_t{rival.runs} * rival.slowness < std::uint64_t{rarest->runs} * rarest->slowness)
      rarest = &rival;
  }
  // An edge that every edit loses must not stay the rarest for ever.
  ++rarest->runs;
  return file_of(*rarest);
}

std::optional<std::string_view> EdgePool::next_to_trim() {
  constexpr int patience = 4;
  for (; !trims_.empty(); trims_.pop_back()) {
    Trim& trim = trims_.back();
    const Edge& edge = edges_[trim.edge];
    if (std::exchange(trim.size, edge.size) > edge.size) trim.failures = 0;
    if (trim.failures++ < patience && edge.size > 1) return file_of(edge);
  }
  return std::nullopt;
}

void EdgePool::compact() {
  constexpr std::size_t slack = 1 << 20;
  if (files_.size() < std::min(2 * compacted_size_, (compacted_size_ + most_bytes) / 2) + slack)
    return;
  std::string kept;
  kept.reserve(files_.size());
  std::unordered_map<std::uint32_t, std::uint32_t> moved;
  for (Edge& edge : edges_) {
    if (edge.size == 0) continue;
    const auto [entry, is_first] = moved.emplace(edge.offset, kept.size());
    if (is_first) kept += file_of(edge);
    edge.offset = entry->second;
  }
  files_.swap(kept);
  compacted_size_ = files_.size();
}

}  // namespace fgen::detail
