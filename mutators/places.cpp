#include "mutators/places.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "fgen/edits/spans.hpp"
#include "fgen/edits/stretch.hpp"

namespace fgen::detail {
namespace {

using Form = Place::Form;

bool is_digit(std::string_view text, std::size_t at, Form form = Form::Decimal) {
  return at < text.size() && ((text[at] >= '0' && text[at] <= '9') ||
                              (form == Form::Hexadecimal && text[at] >= 'a' && text[at] <= 'f'));
}

/// The number of `size` bytes that has this index in `bytes`.
std::uint64_t unit_of(std::string_view bytes, std::size_t index, std::size_t size) {
  std::uint64_t number = 0;
  std::memcpy(&number, bytes.data() + index * size, size);
  return number;
}

/// Code may have read the number as signed or not, and as wide as `size` bytes, so this tries each.
bool append_fitting(const Node& node, std::uint64_t number, std::size_t size, std::string& out) {
  for (const std::uint64_t value :
       {number, low_bytes(number, size), static_cast<std::uint64_t>(sign_extended(number, size))}) {
    if (!integer_fits(node, value)) continue;
    append_integer(node, value, out);
    return true;
  }
  return false;
}

bool set_integer(Edit& edit, SpanIndex span, std::uint64_t number, std::size_t size) {
  return append_fitting(*edit.input[span].node, number, size, edit.buffers.piece) &&
         edit.commit(span);
}

bool set_float(Edit& edit, SpanIndex span, std::uint64_t bits) {
  const Node& node = *edit.input[span].node;
  append_float(node, bits, edit.buffers.piece);
  return float_fits(node, bits) && edit.commit(span);
}

}  // namespace

std::string spelling(std::uint64_t number, Form form, std::size_t size) {
  if (form == Form::Decimal) return std::to_string(static_cast<std::int64_t>(number));
  if (form == Form::Hexadecimal) {
    char digits[16];
    return {digits, std::to_chars(digits, std::end(digits), number, 16).ptr};
  }
  std::string bytes(reinterpret_cast<const char*>(&number), size);
  if (form == Form::BigEndian) std::reverse(bytes.begin(), bytes.end());
  return bytes;
}

void Places::survey(const Trace& trace) {
  trace_ = &trace;
  wholes_.clear();
  bytes_.clear();
  views_.clear();
  integers_.clear();
  auto speller = trace.spellers().begin();
  SpanIndex spelled_to = 0;
  for (SpanIndex i = 0; i < trace.size(); ++i) {
    const Node& node = *trace[i].node;
    if (has_free_length(node)) wholes_.push_back({i, Form::Length});
    const auto begin = static_cast<std::uint32_t>(bytes_.size());
    for (; speller != trace.spellers().end() && speller->first <= i; ++speller) {
      if (speller->first < i || i < spelled_to) continue;
      views_.push_back({i, begin, true, speller->second});
      bytes_ += speller->second->rendered(trace.choices(trace[i]));
      spelled_to = trace[i].after;
    }
    if (i < spelled_to || node.incidental || (!is_text(node) && !node.is_leaf())) continue;
    views_.push_back({i, begin, is_text(node)});
    for (SpanIndex inner = i; inner < trace[i].after; ++inner) {
      if (is_kind(trace, inner, Kind::Integer)) integers_.push_back(inner);
    }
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

const Places::View& Places::view_of(SpanIndex span) const {
  return *std::partition_point(views_.begin(), views_.end(),
                               [=](const View& view) { return view.span < span; });
}

void Places::find(std::string_view bytes, Form form, std::size_t most, Random& random,
                  std::vector<Place>& found) const {
  const auto size = static_cast<std::uint32_t>(bytes.size());
  if (size == 0) {
    for (std::size_t i = 0; i + 1 < views_.size() && most > 0; ++i) {
      if (!bytes_of(views_[i]).empty() || !views_[i].is_text) continue;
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
      const bool fits =
          form == Form::Decimal || form == Form::Hexadecimal
              ? view.is_text && !is_digit(whole, at - 1, form) && !is_digit(whole, at + size, form)
              : view.is_text || at % size == 0;
      if (!fits || at + size > whole.size()) continue;
      found.push_back({view.span, form, at, size});
      --most;
    }
  }
}

void Places::find_rows(std::string_view bytes, std::size_t most, std::vector<Place>& found) const {
  for (const std::uint32_t size : {4, 8, 2, 1}) {
    const std::size_t count = bytes.size() / size;
    if (count < 2 || bytes.size() % size != 0) continue;
    for (std::uint32_t first = 0; first + count <= integers_.size() && most > 0; ++first) {
      std::size_t same = 0;
      while (same < count && low_bytes(integer_at(*trace_, integers_[first + same]), size) ==
                                 unit_of(bytes, same, size)) {
        ++same;
      }
      if (same < count) continue;
      found.push_back({integers_[first], Form::Row, first, size});
      --most;
    }
  }
}

bool Places::apply_row(const Patch& patch, Edit& edit) const {
  const auto& [span, form, first, size] = patch.place;
  const std::string_view bytes = patch.bytes.value();
  EditBuffers& buffers = edit.buffers;
  buffers.out = edit.input.choices();
  for (std::size_t i = 0; i < bytes.size() / size && first + i < integers_.size(); ++i) {
    const Span& integer = edit.input[integers_[first + i]];
    buffers.piece.clear();
    if (!append_fitting(*integer.node, unit_of(bytes, i, size), size, buffers.piece)) return false;
    buffers.out.replace(integer.begin, integer.size(), buffers.piece);
  }
  buffers.changed_begin = buffers.changed_end = edit.input[span].begin;
  return edit.commit_in_place();
}

std::optional<Place> Places::pick_text(Random& random) const {
  for (int attempt = 0; attempt < 4 && views_.size() > 1; ++attempt) {
    const View& view = views_[random.below(views_.size() - 1)];
    const auto size = static_cast<std::uint32_t>(bytes_of(view).size());
    if (view.is_text) return Place{view.span, Form::LittleEndian, 0, size};
  }
  return std::nullopt;
}

std::optional<Place> Places::pick_in_text(Random& random) const {
  constexpr std::size_t most_digits = 18;
  const std::optional<Place> whole = pick_text(random);
  if (!whole || whole->size == 0) return std::nullopt;
  const std::string_view text = bytes_of(whole->span);
  // Headers come first, so early bytes are favoured.
  auto at = static_cast<std::uint32_t>(
      random.below(random.one_in(2) ? text.size() : 1 + random.below(text.size())));
  if (!is_digit(text, at) || random.one_in(4)) return Place{whole->span, Form::LittleEndian, at, 1};
  std::uint32_t size = 1;
  for (; size < most_digits && is_digit(text, at + size); ++size) {
  }
  for (; size < most_digits && at > 0 && is_digit(text, at - 1); ++size) --at;
  return Place{whole->span, Form::Decimal, at, size};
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
  if (form == Form::Row) return apply_row(patch, edit);
  if (form == Form::Length) return set_length(edit, span, patch.number);
  if (form == Form::Value) {
    if (node.kind == Kind::Integer)
      return set_integer(edit, span, patch.number, size > 0 ? size : 8);
    const auto value = static_cast<double>(static_cast<std::int64_t>(patch.number));
    return set_float(edit, span, float_bits(node, value));
  }
  std::string& bytes = edit.buffers.text.assign(bytes_of(span));
  bytes.replace(at, size, patch.bytes ? *patch.bytes : spelling(patch.number, form, size));
  if (const Node* speller = view_of(span).speller) {
    return speller->parsed(bytes, edit.buffers.piece) && edit.commit(span);
  }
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
