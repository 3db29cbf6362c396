// The last step of an import: from the parser's decisions to choices in the generator graph.
#pragma once

#include "fgen/grammar/drawing/graph.hpp"
#include "fgen/grammar/import/parser.hpp"

namespace fgen::detail::grammar {

// Walks the graph and writes the choice that each decision of the derivation stands for. If the
// text matched only in part, the decisions run out, and the rest is the shortest completion. The
// texts of tokens are written for Spacing::wide.
class ChoiceWriter {
 public:
  struct Options {
    // Null if the terminals are the bytes.
    const Vocabulary* vocabulary;
    // The derivation is by the rules that flatten_lists gave.
    bool is_flat;
  };

  ChoiceWriter(std::string_view text, const Derivation& derivation, Options options)
      : text_(text), tokens_(derivation.tokens), derivation_(derivation), options_(options) {}

  void write(const Piece& piece, int depth);
  // The leaf for the text after the last token.
  void write_trailer();
  // How many terminals the choices hold.
  std::size_t taken() const { return at_; }

  std::string choices;
  const char* problem = nullptr;  // set if it could not follow the derivation
  bool is_too_deep = false;

 private:
  bool has_terminal() const { return problem == nullptr && at_ < tokens_.size(); }
  bool has_decision() const { return problem == nullptr && next_ < derivation_.decisions.size(); }
  std::uint32_t decision() { return derivation_.decisions[next_++]; }
  // Where the first `count` terminals end.
  std::size_t end_of(std::size_t count) const { return count == 0 ? 0 : tokens_[count - 1].end; }
  std::string_view between(std::size_t begin, std::size_t end) const {
    return text_.substr(begin, end - begin);
  }

  void give_up(const char* why);
  bool goes_on(const Piece& repeat, std::size_t count);
  void write_token();
  void write_leaf(const Token& token, std::size_t previous_end, std::size_t end);
  void write_foreign(const Piece& piece, int depth);

  std::string_view text_;
  const std::vector<Token>& tokens_;
  const Derivation& derivation_;
  Options options_;
  std::size_t at_ = 0;
  std::size_t next_ = 0;
  bool within_foreign_ = false;
  std::string leaf_;
};

}  // namespace fgen::detail::grammar
