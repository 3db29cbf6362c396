#include "mutators/edge_pool.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

namespace fgen::detail {
namespace {

/// With this many bytes of files, a new edge gets none.
constexpr std::size_t most_bytes = 64 << 20;
/// A file whose run failed counts as this many times its size.
constexpr std::uint64_t failing = 8;

}  // namespace

// `add` is called inside an engine's run; see Findings::Findings.
EdgePool::EdgePool() {
  constexpr std::size_t on_heap = 64;
  edges_.reserve(on_heap);
  reached_.reserve(on_heap);
  files_.reserve(on_heap);
}

EdgePool::Novelty EdgePool::add(std::string_view file, std::span<const Hit> edges,
                                const Merits& merits) {
  const auto [slowness, works, is_trimmed] = merits;
  const auto slow = static_cast<std::uint16_t>(std::clamp(std::round(8 * slowness), 1.0, 6e4));
  const auto offset = static_cast<std::uint32_t>(files_.size());
  const auto size = static_cast<std::uint32_t>(file.size());
  const bool has_room = offset + file.size() <= most_bytes;
  const std::uint64_t burden = std::uint64_t{size} * slow * (works ? 1 : failing);
  bool is_needed = false;
  Novelty novelty;
  for (const auto& [index, count] : edges) {
    if (index >= edges_.size()) edges_.resize(2 * std::size_t{index} + 1);
    Edge& edge = edges_[index];
    const bool is_new = edge.counts == 0;
    const std::uint64_t held =
        std::uint64_t{edge.size} * edge.slowness * (edge.works ? 1 : failing);
    if ((is_new || burden < held) && has_room) {
      edge.is_trimmed = is_trimmed || (edge.is_trimmed && size <= edge.size);
      has_untrimmed_ = has_untrimmed_ || !edge.is_trimmed;
      edge.works = works;
      edge.offset = offset;
      edge.size = size;
      edge.slowness = slow;
      is_needed = true;
      if (is_new) reached_.push_back(index);
    }
    ++edge.runs;
    if ((edge.counts & class_of_count[count]) != 0) continue;
    ++(is_new ? novelty.edges : novelty.counts);
    edge.counts |= class_of_count[count];
  }
  if (is_needed) files_ += file;
  return novelty;
}

/// The rarest of up to 64 random edges, where a slow or a failing file counts against its edge.
std::uint32_t EdgePool::rare_edge(Random& random, bool working) {
  const auto burden = [&](std::uint32_t index) {
    const Edge& edge = edges_[index];
    return std::uint64_t{edge.runs} * edge.slowness * (working && !edge.works ? 64 : 1);
  };
  std::uint32_t rarest = reached_[random.below(reached_.size())];
  for (auto left = random.below(64); left > 0; --left) {
    const std::uint32_t rival = reached_[random.below(reached_.size())];
    if (burden(rival) < burden(rarest)) rarest = rival;
  }
  return rarest;
}

std::optional<std::string_view> EdgePool::pick(Random& random, bool working) {
  if (reached_.empty()) return std::nullopt;
  compact();
  Edge& edge = edges_[rare_edge(random, working)];
  // An edge that every edit loses must not stay the rarest for ever.
  ++edge.runs;
  return file_of(edge);
}

std::optional<std::string_view> EdgePool::trimming() const {
  return trimming_ ? std::optional(file_of(edges_[*trimming_])) : std::nullopt;
}

bool EdgePool::trim_another(Random& random) {
  if (trimming_) {
    const std::uint32_t done = edges_[*std::exchange(trimming_, std::nullopt)].offset;
    has_untrimmed_ = false;
    for (const std::uint32_t index : reached_) {
      if (edges_[index].offset == done) edges_[index].is_trimmed = true;
      has_untrimmed_ = has_untrimmed_ || !edges_[index].is_trimmed;
    }
  }
  for (int attempt = 0; attempt < 4 && has_untrimmed_ && !trimming_; ++attempt) {
    if (const std::uint32_t edge = rare_edge(random, random.one_in(2)); !edges_[edge].is_trimmed)
      trimming_ = edge;
  }
  return trimming_.has_value();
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
