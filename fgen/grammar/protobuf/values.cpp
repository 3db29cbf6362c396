#include "fgen/grammar/protobuf/values.hpp"

#include <limits>

#include "fgen/core/leaf.hpp"

namespace fgen::detail::grammar::proto {
namespace {

struct StringPiece final : Piece {
  explicit StringPiece(std::shared_ptr<const Words> its_words)
      : Piece(Role::value), words(std::move(its_words)) {}

  bool draw_text(Random& random, std::string& drawn) const override {
    return words->draw(random, drawn) && bytes_fit(*this, drawn);
  }

  std::shared_ptr<const Words> words;
};

// The alternatives are sorted, and agree in their first `known` labels.
Labelled choice_among(std::span<const Labelled> alternatives, std::size_t known) {
  if (alternatives[0].labels.size() == known) return alternatives[0];
  std::vector<NodePtr> children;
  std::string labels;
  std::vector<double> weights;
  double total = 0;
  for (auto first = alternatives.begin(); first != alternatives.end();) {
    labels += first->labels[known];
    const auto last = std::find_if(first, alternatives.end(), [&](const Labelled& each) {
      return each.labels[known] != labels.back();
    });
    const Labelled part = choice_among({std::exchange(first, last), last}, known + 1);
    children.push_back(part.piece);
    total += weights.emplace_back(part.weight);
  }
  auto select = std::make_shared<Piece>(Piece::Role::choice);
  init_select(select, std::move(children), labels, std::vector<double>(weights.size(), 1));
  // A weight of 0 that is given to init_select makes the mutator refuse results with that
  // alternative. Here an edit may copy one from an imported file, so the weights are set
  // afterwards.
  select->weights = std::move(weights);
  return {{}, select, total};
}

}  // namespace

void Words::add(std::string_view word) {
  constexpr std::size_t most = 4096;
  const std::lock_guard lock(mutex_);
  if (words_.size() < most) words_.emplace_back(word);
}

bool Words::draw(Random& random, std::string& word) const {
  if (!random.one_in(3)) return false;
  const std::lock_guard lock(mutex_);
  if (!words_.empty()) word = words_[random.below(words_.size())];
  return !words_.empty();
}

PiecePtr labelled_choice(std::vector<Labelled> alternatives) {
  // Labels of weight 0 go last, since a tie for the shortest completion goes to the first.
  std::sort(alternatives.begin(), alternatives.end(), [](const Labelled& a, const Labelled& b) {
    const auto is_late = [](const Labelled& each) { return std::uint8_t(each.labels[0]) < '0'; };
    return is_late(a) != is_late(b) ? is_late(b) : a.labels < b.labels;
  });
  return choice_among(alternatives, 0).piece;
}

PiecePtr Values::of(const Field& field, Type drawn_as) {
  return field.enumeration != nullptr ? enumeration(*field.enumeration, field.is_closed)
                                      : leaf(drawn_as);
}

PiecePtr Values::leaf(Type type) {
  const TypeFacts& facts = facts_of(type);
  const bool is_integer = facts.bits > 1 && type > Type::float32;
  const std::string name =
      is_integer ? (facts.is_signed ? "int" : "uint") + std::to_string(facts.bits) : facts.name;
  PiecePtr& piece = leaves_[name];
  if (piece) return piece;
  if (facts.bits == 0) {
    piece = std::make_shared<StringPiece>(words_);
    init_bytes(piece, type == Type::string ? Alphabet::Utf8 : Alphabet::Any, 0, no_max);
  } else if (type <= Type::float32) {
    const double most = facts.bits == 64 ? std::numeric_limits<double>::max()
                                         : double{std::numeric_limits<float>::max()};
    piece = std::make_shared<Piece>(Piece::Role::value);
    init_float(piece, facts.bits / 8, -most, most, true);
  } else {
    const std::uint64_t most = ~std::uint64_t{0} >> (64 - facts.bits + (facts.is_signed ? 1 : 0));
    piece = std::make_shared<Piece>(Piece::Role::value);
    init_integer(piece, facts.is_signed ? ~most : 0, most, facts.is_signed);
  }
  piece->name = name;
  return piece;
}

PiecePtr Values::enumeration(const Enum& type, bool is_closed) {
  PiecePtr& piece = enums_[{&type, is_closed}];
  if (piece) return piece;
  std::vector<Labelled> alternatives;
  for (const auto& [number, name] : type.names) {
    const auto enumerator = std::make_shared<EnumeratorPiece>();
    enumerator->number = number;
    enumerator->text = name;
    init_pure(enumerator);
    alternatives.push_back({labels_of_number(number, true), enumerator, 1});
  }
  if (!is_closed) {
    const double weight = static_cast<double>(alternatives.size()) / 24;
    alternatives.push_back({{any_enumerator_label}, leaf(Type::int32), weight});
  }
  piece = labelled_choice(std::move(alternatives));
  piece->name = type.name;
  return piece;
}

}  // namespace fgen::detail::grammar::proto
