#include "mutators/places.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "fgen/edits/spans.hpp"
#include "fgen/edits/stretch.hpp"

namespace fgen::detail {
namespace {

using Form = Place::Form;

bool is_digit(std::string_view text, std::size_t at) {
  return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

/// Code may have read the number as signed or not, and as wide as `size` bytes, so this tries each.
bool set_integer(Edit& edit, SpanIndex span, std::uint64_t number, std::size_t size) {
  const Node& node = *edit.input[span].node;
  for (const std::uint64_t value :
       {number, low_bytes(number, size), static_cast<std::uint64_t>(sign_extended(number, size))}) {
    if (!integer_fits(node, value)) continue;
    append_integer(node, value, edit.buffers.piece);
    return edit.commit(span);
  }
  return false;
}

bool set_float(Edit& edit, SpanIndex span, std::uint64_t bits) {
  const Node& node = *edit.input[span].node;
  append_float(node, bits, edit.buffers.piece);
  return float_fits(node, bits) && edit.commit(span);
}

}  // namespace

std::string spelling(std::uint64_t number, Form form, std::size_t size) {
  if (form == Form::Decimal) return std::to_string(static_cast<std::int64_t>(number));
  std::string bytes(reinterpret_cast<const char*>(&number), size);
  if (form == Form::BigEndian) std::reverse(bytes.begin(), bytes.end());
  return bytes;
}

void Places::survey(const Trace& trace) {
  trace_ = &trace;
  wholes_.clear();
  bytes_.clear();
  views_.clear();
  for (SpanIndex i = 0; i < trace.size(); ++i) {
    const Node& node = *trace[i].node;
    if (has_free_length(node)) wholes_.push_back({i, Form::Length});
    if (!is_text(node) && !node.is_leaf()) continue;
    views_.push_back({i, static_cast<std::uint32_t>(bytes_.size())});
    if (is_text(node)) {
      append_content(trace, i, bytes_);
      i = trace[i].after - 1;
      continue;
    }
    wholes_.push_back({i, Form::Value});
    // A number of one byte has no part that is not its whole value.
    if (node.width > 1) bytes_ += trace.choices(trace[i]);
  }
  views_.push_back({no_span, static_cast<std::uint32_t>(bytes_.size())});
}

std::string_view Places::bytes_of(const View& view) const {
  return std::string_view(bytes_).substr(view.begin, (&view)[1].begin - view.begin);
}

std::string_view Places::bytes_of(SpanIndex span) const {
  return bytes_of(*std::partition_point(views_.begin(), views_.end(),
                                        [=](const View& view) { return view.span < span; }));
}

void Places::find(std::string_view bytes, Form form, std::size_t most, Random& random,
                  std::vector<Place>& found) const {
  const auto size = static_cast<std::uint32_t>(bytes.size());
  if (size == 0) {
    for (std::size_t i = 0; i + 1 < views_.size() && most > 0; ++i) {
      if (!bytes_of(views_[i]).empty() || !is_text(*(*trace_)[views_[i].span].node)) continue;
      found.push_back({views_[i].span, form});
      --most;
    }
    return;
  }
  const std::size_t start = random.below(bytes_.size());
  for (const auto& [from, to] :
       {std::pair(start, bytes_.size()), std::pair(std::size_t{0}, start)}) {
    const std::string_view searched = std::string_view(bytes_).substr(0, to + size - 1);
    for (std::size_t hit = from; most > 0 && (hit = searched.find(bytes, hit)) != searched.npos;
         ++hit) {
      const View& view = std::partition_point(
          views_.begin(), views_.end(), [=](const View& each) { return each.begin <= hit; })[-1];
      const std::string_view whole = bytes_of(view);
      const auto at = static_cast<std::uint32_t>(hit - view.begin);
      const bool in_text = is_text(*(*trace_)[view.span].node);
      const bool fits = form == Form::Decimal
                            ? in_text && !is_digit(whole, at - 1) && !is_digit(whole, at + size)
                            : in_text || at % size == 0;
      if (!fits || at + size > whole.size()) continue;
      found.push_back({view.span, form, at, size});
      --most;
    }
  }
}

std::optional<Place> Places::pick_in_text(Random& random) const {
  constexpr std::size_t most_digits = 18;
  for (int attempt = 0; attempt < 4 && !bytes_.empty(); ++attempt) {
    const View& view = views_[random.below(views_.size() - 1)];
    const std::string_view text = bytes_of(view);
    if (text.empty() || !is_text(*(*trace_)[view.span].node)) continue;
    // Headers come first, so early bytes are favoured.
    auto at = static_cast<std::uint32_t>(
        random.below(random.one_in(2) ? text.size() : 1 + random.below(text.size())));
    if (!is_digit(text, at) || random.one_in(4)) return Place{view.span, Form::LittleEndian, at, 1};
    std::uint32_t size = 1;
    for (; size < most_digits && is_digit(text, at + size); ++size) {
    }
    for (; size < most_digits && at > 0 && is_digit(text, at - 1); ++size) --at;
    return Place{view.span, Form::Decimal, at, size};
  }
  return std::nullopt;
}

std::uint64_t Places::number_at(const Place& place) const {
  if (place.form == Form::Length) return length_at(*trace_, place.span);
  if (place.form == Form::Value) {
    if (is_kind(*trace_, place.span, Kind::Integer)) return integer_at(*trace_, place.span);
    const double value = float_at(*trace_, place.span);
    return std::abs(value) < 0x1p63 ? static_cast<std::int64_t>(value) : 0;
  }
  const std::string_view bytes = bytes_of(place.span).substr(place.at, place.size);
  std::uint64_t number = 0;
  if (place.form == Form::Decimal) {
    std::from_chars(bytes.data(), bytes.data() + bytes.size(), number);
    return number;
  }
  std::memcpy(&number, bytes.data(), bytes.size());
  return place.form == Form::BigEndian ? __builtin_bswap64(number) >> (64 - 8 * bytes.size())
                                       : number;
}

bool Places::apply(const Patch& patch, Edit& edit) const {
  const auto& [span, form, at, size] = patch.place;
  const Node& node = *edit.input[span].node;
  edit.buffers.piece.clear();
  if (form == Form::Length) return set_length(edit, span, patch.number);
  if (form == Form::Value) {
    if (node.kind == Kind::Integer)
      return set_integer(edit, span, patch.number, size > 0 ? size : 8);
    const auto value = static_cast<double>(static_cast<std::int64_t>(patch.number));
    return set_float(edit, span, float_bits(node, value));
  }
  std::string& bytes = edit.buffers.text.assign(bytes_of(span));
  bytes.replace(at, size, patch.bytes ? *patch.bytes : spelling(patch.number, form, size));
  if (is_text(node)) {
    append_fitted(node, bytes, edit.buffers.piece);
    return edit.commit(span);
  }
  std::uint64_t word = 0;
  std::memcpy(&word, bytes.data(), std::min<std::size_t>(bytes.size(), node.width));
  return node.kind == Kind::Float ? set_float(edit, span, word)
                                  : set_integer(edit, span, word, node.width);
}

}  // namespace fgen::detail
