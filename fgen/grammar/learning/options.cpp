#include "fgen/grammar/learning/options.hpp"

#include <cmath>
#include <unordered_set>

#include "fgen/grammar/lexing/layout.hpp"

namespace fgen::detail::grammar {
namespace {

using Role = Piece::Role;

constexpr std::size_t name_width = 48;

Piece& child_of(const Piece& piece, std::size_t index) {
  return static_cast<Piece&>(*piece.children[index]);
}

// A name that the sequence has twice, as an XML element has in its two tags.
const Node* twin_in(const Piece& sequence) {
  for (const Node* part : sequence.parts) {
    if (part->is_name && std::count(sequence.parts.begin(), sequence.parts.end(), part) == 2) {
      return part;
    }
  }
  return nullptr;
}

}  // namespace

Options::Options(Piece& start, const Vocabulary* vocabulary) : start_(start) {
  if (vocabulary != nullptr) {
    const std::vector<TokenType>& types = vocabulary->lexer.lexicon().types;
    std::unordered_set<std::string> taken;
    token_names_.emplace_back("the start");
    for (std::uint32_t type = end_type + 1; type < types.size(); ++type) {
      const std::vector<std::uint32_t>& patterns = vocabulary->speller.patterns_of(type);
      const bool is_fixed = !patterns.empty() && vocabulary->speller.is_fixed(type);
      const std::string text = is_fixed ? quote(vocabulary->speller.shortest(patterns[0])) : "";
      const bool is_clear = is_fixed && text.find_first_of(" \\") == text.npos;
      token_names_.push_back(is_clear && taken.insert(text).second ? text : types[type].name);
    }
    add(nullptr, "any token: ", {{{way::spaced, 1}, "spaced"}, {{way::tight, 1}, "tight"}});
  }
  std::unordered_set<const Piece*> seen;
  for (std::vector<Piece*> pending{&start}; !pending.empty();) {
    Piece& rule = *pending.back();
    pending.pop_back();
    if (seen.insert(&rule).second) survey(rule, pending);
  }
}

// Adds the options of a rule or a token, and appends those that it uses to `pending`.
void Options::survey(Piece& rule, std::vector<Piece*>& pending) {
  if (rule.role == Role::reference) return pending.push_back(const_cast<Piece*>(&rule.target()));
  for (std::vector<Piece*> inner{&rule}; !inner.empty();) {
    Piece& piece = *inner.back();
    inner.pop_back();
    if (&piece != &rule && (!piece.name.empty() || piece.role == Role::reference)) {
      pending.push_back(&piece);
    } else if (piece.role != Role::foreign) {
      add_options(piece, rule.name);
      for (std::size_t i = piece.children.size(); i-- > 0;) inner.push_back(&child_of(piece, i));
    }
  }
}

void Options::add_options(Piece& piece, const std::string& owner) {
  std::vector<std::pair<WeightedChoice, std::string>> ways;
  std::string prefix = owner + ": ";
  if (piece.role == Role::choice) {
    for (std::size_t i = 0; i < piece.children.size(); ++i) {
      ways.push_back({{piece.labels[i], piece.weights.empty() ? 1 : piece.weights[i]},
                      outline(piece.child(i), name_width)});
    }
  } else if (piece.role == Role::repeat && piece.min < piece.max) {
    const std::string element = outline(piece.child(0), name_width);
    ways = {{{stop_label, 1 - piece.more}, (piece.max == 1 ? "without " : "no more ") + element},
            {{more_label, piece.more}, (piece.max == 1 ? "with " : "one more ") + element}};
  } else if (piece.role == Role::token) {
    prefix = token_names_[piece.token_type] + ": ";
    constexpr const char* names[] = {"spaced", "tight", "usual", "plain", "odd"};
    for (const WeightedChoice choice : piece.token_ways()) {
      ways.emplace_back(choice, names[static_cast<unsigned char>(choice.label)]);
    }
    tokens_.push_back(&piece);
    options_.push_back({&piece, way::usual, static_cast<std::uint32_t>(size()), 1, 1, {}});
    const auto spellings = ways.begin() + way::usual;
    add(&piece, prefix, {ways.begin(), spellings});
    ways.erase(ways.begin(), spellings);
  } else if (const Node* twin = piece.role == Role::sequence ? twin_in(piece) : nullptr) {
    prefix += "second " + twin->name + " in " + outline_inside(piece, name_width / 2);
    ways = {{{stop_label, 0.98}, " differs"}, {{more_label, 0.02}, " is the same"}};
  }
  add(&piece, prefix, ways);
}

void Options::add(Piece* piece, const std::string& prefix,
                  const std::vector<std::pair<WeightedChoice, std::string>>& ways) {
  const std::uint32_t first = options_.size();
  if (!ways.empty()) first_options_.emplace(piece, first);
  for (const auto& [choice, words] : ways) {
    std::string name = prefix + words;
    for (int number = 2; !by_name_.emplace(name, options_.size()).second; ++number) {
      name = prefix + words + " #" + std::to_string(number);
    }
    options_.push_back({piece, choice.label, first, static_cast<std::uint32_t>(ways.size()),
                        choice.weight, std::move(name)});
  }
}

// The piece in the notation of a grammar, down to the names in it.
std::string Options::outline(const Piece& piece, std::size_t width) const {
  if (piece.role == Role::token) return token_names_[piece.token_type];
  if (piece.role == Role::foreign) return outline(*piece.replaced, width);
  return piece.name.empty() ? outline_inside(piece, width) : piece.name;
}

std::string Options::outline_inside(const Piece& piece, std::size_t width) const {
  if (piece.role == Role::literal) return quote(piece.text);
  if (piece.role == Role::byte) return "[" + quote(piece.text.substr(0, 1)) + "...]";
  if (piece.role == Role::end) return "EOF";
  std::string text;
  for (std::size_t i = 0; i < piece.children.size(); ++i) {
    if (i > 0) text += piece.role == Role::choice ? " | " : " ";
    if (text.size() >= width) {
      text += "...";
      break;
    }
    text += outline(piece.child(i), width - text.size());
  }
  if (piece.role == Role::sequence) return text.empty() ? "()" : text;
  const bool is_enclosed = piece.role == Role::repeat && piece.child(0).role == Role::choice;
  if (text.find(' ') != text.npos && !is_enclosed) text = "(" + text + ")";
  return piece.role == Role::choice ? text
                                    : text + (piece.min > 0    ? "+"
                                              : piece.max == 1 ? "?"
                                                               : "*");
}

bool Options::is_structure(std::uint32_t option) const {
  const Piece* piece = options_[option].piece;
  return piece != nullptr && piece->role != Role::token;
}

bool Options::is_spacing(std::uint32_t option) const {
  return !is_structure(option) && options_[option].label <= way::tight;
}

std::uint32_t Options::first_of(const Piece& piece) const {
  const auto found = first_options_.find(&piece);
  return found == first_options_.end() ? unbounded : found->second;
}

std::uint32_t Options::find(const std::string& name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? unbounded : found->second;
}

std::uint32_t Options::word(std::uint32_t spelling, std::string_view text) {
  constexpr std::size_t most_words = 100;
  Piece& token = *options_[spelling].piece;
  const std::string prefix = token_names_[token.token_type] + ": ";
  const std::string quoted = "\"" + std::string(text) + "\"";
  std::vector<std::string>& words = token.leanings.words;
  if (!by_name_.contains(prefix + quoted) && words.size() < most_words) {
    words.emplace_back(text);
    add(&token, prefix, {{token.token_ways().back(), quoted}});
  }
  return find(prefix + quoted);
}

void Options::apply(const LearnedOdds& odds) {
  std::vector<double> weights;
  for (const Option& option : options_) {
    weights.push_back(option.weight);
    if (option.piece == nullptr) continue;
    option.piece->leanings.rows.clear();
    option.piece->leans = option.piece->role == Role::token;
  }
  // What holds in every context goes into the graph's own weights, which every search reads.
  for (const auto& [key, factor] : odds.factors) {
    const Use use = Use::from_key(key);
    const Option& option = options_[use.option];
    const Leanings::Row row{option.label, use.context, factor};
    if (option.piece == nullptr) {
      for (Piece* token : tokens_) token->leanings.rows.push_back(row);
    } else if (option.piece->role == Role::token || use.context.last != TokenContext::any) {
      option.piece->leanings.rows.push_back(row);
      option.piece->leans = true;
    } else {
      weights[use.option] *= factor;
      option.piece->leans = true;
    }
  }
  for (std::uint32_t first = 0; first < options_.size(); first += options_[first].count) {
    Piece* piece = options_[first].piece;
    if (piece == nullptr || piece->role == Role::token) continue;
    const double* own = &weights[first];
    if (piece->role == Role::choice) {
      piece->weights.assign(own, own + options_[first].count);
      continue;
    }
    if (piece->role == Role::sequence) piece->twin = twin_in(*piece);
    const double more = own[1] * (piece->max > 1 ? odds.growth : 1);
    piece->more = more / (own[0] + more);
  }
}

class Options::Walk {
 public:
  Walk(const Options& options, std::string_view choices, std::vector<Use>& uses, Texts* texts)
      : options_(options), reader_(choices), uses_(uses), texts_(texts) {}

  void read(const Piece& piece) {
    switch (piece.role) {
      case Role::sequence: return read_sequence(piece);
      case Role::choice: {
        const std::size_t index = reader_.select(piece);
        use(piece, index);
        return read(piece.child(index));
      }
      case Role::repeat:
        for (std::size_t count = 0;; ++count) {
          const bool more = reader_.more(piece, count);
          if (count >= piece.min && count < piece.max) use(piece, more ? 1 : 0);
          if (!more) return;
          read(piece.child(0));
        }
      case Role::reference: {
        const Level level(reader_);
        return read(piece.target());
      }
      case Role::token: return read_token(piece);
      case Role::byte:
      case Role::value:
        if (piece.kind == detail::Kind::Integer) reader_.integer(piece);
        if (piece.kind == detail::Kind::Float) reader_.float_bits(piece);
        if (piece.kind == detail::Kind::Bytes) reader_.bytes(piece);
        return;
      case Role::foreign:
        preceding_.add(piece.child(0));
        reader_.bytes(piece.child(0));
        piece.children[1]->accepts(reader_);
        return;
      default: return;
    }
  }

 private:
  void use(const Piece& piece, std::size_t index) {
    const std::uint32_t option = options_.first_options_.at(&piece) + index;
    uses_.push_back(
        {option, piece.role == Role::sequence ? TokenContext() : TokenContext::of(preceding_)});
  }

  void read_sequence(const Piece& piece) {
    const Node* twin = options_.first_options_.contains(&piece) ? twin_in(piece) : nullptr;
    std::optional<std::string> first;
    for (std::size_t i = 0; i < piece.children.size(); ++i) {
      read(piece.child(i));
      if (piece.child(i).shape != twin) continue;
      if (first) use(piece, *first == spelling_ ? 1 : 0);
      first = spelling_;
    }
  }

  [[gnu::noinline]] void read_token(const Piece& piece) {
    std::string_view text = reader_.bytes(piece);
    const bool is_tight = text.starts_with(tight_mark);
    uses_.push_back({options_.presence_of(piece), {}});
    use(piece, is_tight ? way::tight : way::spaced);
    uses_.push_back({is_tight ? 1U : 0U, TokenContext::of(preceding_)});
    if (piece.vocabulary) {
      text.remove_prefix(std::min(text.find_first_not_of("\b \t\r\n"), text.size()));
      spelling_ = text;
      if (texts_ != nullptr) texts_->emplace_back(uses_.size(), text);
      const char its_way = piece.vocabulary->way_of(piece.token_type, text);
      // A usual name, such as `a`, is refused only if the text already has it. So its first use
      // counts as a plain spelling, and only repeats can be blamed as usual.
      const bool is_new = piece.is_name && its_way == way::usual && names_.insert(spelling_).second;
      use(piece, is_new ? static_cast<char>(way::plain) : its_way);
      const std::vector<std::string>& words = piece.leanings.words;
      if (texts_ == nullptr && std::count(words.begin(), words.end(), text) != 0) {
        uses_.back().option =
            options_.find(options_.token_names_[piece.token_type] + ": \"" + spelling_ + "\"");
      }
    }
    preceding_.add(piece);
  }

  const Options& options_;
  Reader reader_;
  std::vector<Use>& uses_;
  Texts* texts_;
  Preceding preceding_;
  std::unordered_set<std::string> names_;
  std::string spelling_;  // of the latest token that has several
};

std::vector<Use> Options::uses_in(std::string_view choices, Texts* texts) const {
  std::vector<Use> uses;
  Walk(*this, choices, uses, texts).read(start_);
  return uses;
}

}  // namespace fgen::detail::grammar
