// The untyped generator graph, which every interpretation walks.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <fgen/detail/reflect.hpp>
#include <fgen/error.hpp>
#include <fgen/limits.hpp>
#include <fgen/random.hpp>

// Templates are compiled with the user's flags. This keeps them out of the coverage map, and spares
// them the checks that would double the time to compile them.
#if !defined(__clang__)
#define FGEN_NO_COVERAGE
#elif defined(FGEN_DETAIL_CHECK_HEADERS)
#define FGEN_NO_COVERAGE __attribute__((no_sanitize("coverage")))
#else
#define FGEN_NO_COVERAGE __attribute__((no_sanitize("coverage", "undefined", "address")))
#endif
// For a template that builds, prints or inverts, and so is not worth optimizing.
#define FGEN_COLD __attribute__((cold)) FGEN_NO_COVERAGE
// For one that is a step or two.
#define FGEN_THIN [[gnu::always_inline]] FGEN_NO_COVERAGE

namespace fgen {

/// One of the next choices, and how likely it is.
struct WeightedChoice {
  char label;
  double weight;
};

}  // namespace fgen

namespace fgen::detail {

enum class Kind : std::uint8_t {
  // Leaves: selects too wide to list.
  Integer,
  Float,
  Bytes,
  Select,
  Repeat,
  /// The paper's pair and map, of any arity. Names and predicates are sequences of one.
  Sequence,
  /// Makes no choice.
  Pure,
  /// One level of recursion. It does not own the body that it leads to.
  Ref,
  Budget,
  Bind,
  /// Draws its part from an external distribution.
  Steer,
  /// What remains of a generator after a prefix of choices.
  Derived,
  Void,
};

enum class Alphabet : std::uint8_t { Any, Ascii, Printable, Utf8 };

inline constexpr char more_label = ',';
inline constexpr char stop_label = '.';
/// Added to a one-byte integer or length, so that 0 to 9 are stored as their digits.
inline constexpr std::uint8_t digit_bias = '0';
inline constexpr std::size_t max_alternatives = 255;
inline constexpr std::uint8_t no_alternative = 255;
inline constexpr std::size_t no_max = 0xffffffff;
/// The cost of a node that has no completion.
inline constexpr std::uint64_t endless = std::uint64_t{1} << 62;

struct Node;
struct Reader;
struct Inverter;
class RuleSet;
class Cursor;
using NodePtr = std::shared_ptr<Node>;

/// The last two leaves before a choice. Either may be null.
struct Preceding {
  void add(const Node& leaf) { *this = {&leaf, last}; }

  const Node* last = nullptr;
  const Node* earlier = nullptr;
};

/// An element of a repeat that is yet to be drawn: its first labels, and the node that they lead
/// to.
struct Planned {
  std::string_view labels;
  const Node* rest;
};

/// Collects the elements of one set or map while it is drawn.
struct Keys {
  virtual ~Keys() = default;
  /// Builds an element from its choices. False if its key is taken or a predicate rejects it.
  virtual bool add(std::string_view choices) = 0;
};

/// What only a few nodes need. It is kept out of Node because a bind builds nodes on every read.
struct NodeExtras {
  /// Budget.
  Limits limits;
  /// Budget: a fresh draw with fewer bytes than min_size plus this is nearly always drawn again.
  std::size_t least_drawn = 0;
  /// Budget: owns the bodies that the Refs below it lead to.
  std::shared_ptr<RuleSet> rules;
  /// Derived, and Pure when a derivative has ended.
  std::shared_ptr<const Cursor> cursor;
  /// The choices of values that the user gave as seeds.
  std::vector<std::string> examples;
};

/// Filled in by one of the init_ functions below, and constant once no recursion is open.
struct Node {
  Node();
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;
  virtual ~Node();

  /// Builds the value and drops it. False if a predicate rejects it.
  virtual bool accepts(Reader& reader) const;
  /// Appends choices that give the value, which is of the node's type. After false, the caller
  /// discards what was appended. Unless overridden, it serves a select, a Ref and a node that
  /// `wraps`.
  virtual bool write_at(const void* value, Inverter& inverter) const;
  /// Bind: what follows these choices of the head. Null if a predicate rejects the head.
  virtual NodePtr continuation(std::string_view head) const;
  /// Steer: rewrites the weights of the next choice, which the node `at` makes.
  virtual void weigh(const Node& at, std::string_view history,
                     std::span<WeightedChoice> next) const;
  /// Bytes: draws a text of its own, such as one of the user's words or a token of a grammar.
  /// If it returns false, random characters of the alphabet are drawn instead.
  virtual bool draw_text(Random& random, std::string& text) const;
  /// Select, Repeat, if it `leans`: changes the weights of its next choice.
  virtual void lean(Preceding preceding, std::span<WeightedChoice> next) const;
  /// Bytes, if it `leans`: draws its text.
  virtual std::string draw_leaning(Preceding preceding, Random& random) const;
  /// Repeat: an empty collection, if it is a set or map.
  virtual std::unique_ptr<Keys> keys() const;
  /// Repeat, if it `plans`: chooses the elements of a draw of about `room` bytes, and returns their
  /// count.
  virtual std::size_t plan(Random& random, std::size_t room, std::span<Planned> planned) const;
  /// If it `spells`: the text of these choices, and the choices of a text. `parsed` is false for a
  /// text that the node cannot give.
  virtual std::string rendered(std::string_view choices) const;
  virtual bool parsed(std::string_view text, std::string& choices) const;

  bool is_leaf() const { return kind <= Kind::Bytes; }
  /// Only for a Budget.
  const Limits& limits() const { return extras->limits; }
  /// Null unless the node is a derivative.
  const Cursor* cursor() const { return extras ? extras->cursor.get() : nullptr; }
  std::span<const std::string> examples() const {
    return extras ? extras->examples : std::span<const std::string>();
  }
  /// Creates `extras` if the node has none yet.
  NodeExtras& make_extras();

  Kind kind = Kind::Void;
  /// Integer, Float: bytes stored.
  std::uint8_t width = 0;
  bool is_signed = false;
  /// Select: the user chose the labels, so they mean the same in other selects of this type.
  bool labelled = false;
  /// Select, Repeat: if not 0, the alternatives or elements that it allowed in an earlier format.
  /// A bad label is repaired as it was then.
  std::uint8_t formerly = 0;
  /// Select: the alternative that starts the shortest completion.
  std::uint8_t shortest = 0;
  std::uint8_t shortest_label = 0;
  /// Select: the alternative that starts the shortest completion with no alternative of weight 0.
  /// Where there is no such completion, it is `shortest`.
  std::uint8_t weighted_shortest = 0;
  /// Select: it has no such completion, as when the only way out of a recursion weighs 0.
  bool ends_weightless = false;
  /// Select: its value is that of the chosen child, so a reader may go straight there.
  bool plain = false;
  /// Its value is that of its one child, or of a Ref's body.
  bool wraps = false;
  /// It is a PassNode, so a reader may go through it with no virtual call.
  bool passes = false;
  /// Pure: its value is a null smart pointer.
  bool gives_null = false;
  /// Select, Ref: the label of an alternative that only gives a null pointer, or -1.
  std::int16_t null_label = -1;
  Alphabet alphabet = Alphabet::Any;
  /// Float: NaN is allowed.
  bool non_finite = false;
  /// A leaf that does not change what the value means, such as the spaces before a keyword. Edits
  /// and reports pass over it.
  bool incidental = false;
  /// Bytes: a token of a grammar that is an identifier.
  bool is_name = false;
  /// Its odds depend on the leaves before it, as those of a tuned grammar may.
  bool leans = false;
  /// Budget: its choices stand for a text, as those of a grammar or a regular expression do.
  bool spells = false;
  /// If it `spells`: code gets the values of its leaves rather than that text, as with a protobuf.
  bool encodes = false;
  /// Repeat: its elements are not drawn one by one, since some exclude or require others.
  bool plans = false;
  /// It is a grammar::Piece, or a PureNode. A user's nodes may lack the RTTI to tell.
  bool is_piece = false;
  bool is_constant = false;

  // What this node or one below it holds.
  bool unbounded = false;    ///< A recursion or a bind.
  bool filtered = false;     ///< Something that may reject a value.
  bool dynamic = false;      ///< Structure that depends on values.
  bool steered = false;      ///< An external distribution.
  bool exemplified = false;  ///< Examples.
  bool shuns = false;        ///< An alternative of weight 0.
  bool open = false;         ///< A recursion still being defined.

  /// The structure: children as their shapes. A sequence leaves out those that make no choice.
  std::vector<const Node*> parts;
  /// Select: the alternative for each byte, or no_alternative.
  std::vector<std::uint8_t> by_label;
  /// Bounds, inclusive. Integer: the values, sign-extended. Float: the bits of doubles.
  /// Bytes, Repeat: the length.
  std::uint64_t min = 0;
  std::uint64_t max = 0;
  /// Integer: the minimum as it is stored, and the bits that are stored.
  std::uint64_t stored_min = 0;
  std::uint64_t stored_mask = 0;

  /// Itself, or for a sequence with one part, that part.
  const Node* shape = this;
  /// Choices in the shortest completion. A bind, whose tail is unknown, counts as very many.
  std::uint64_t cost = endless;
  /// The same for the completion that follows `weighted_shortest`.
  std::uint64_t weighted_cost = endless;
  /// Bytes in the shortest completion.
  std::uint32_t min_size = 0;
  /// Select: the largest min_size of an alternative.
  std::uint32_t widest = 0;

  std::string labels;             ///< Select.
  std::vector<double> weights;    ///< Select; empty when uniform.
  double more = 0;                ///< Repeat, Bytes: the chance of one more.
  std::vector<NodePtr> children;  ///< Owned, one for each alternative or argument.
  const Node* body = nullptr;     ///< Ref; null before its definition and after its rules are gone.
  /// Sequence: a leaf that it has twice. A draw repeats the first with the chance `more`.
  const Node* twin = nullptr;
  const TypeTag* type = nullptr;
  std::string name;
  /// A hash of the structure, the same in every run and for every tail of a bind that is built
  /// alike.
  std::uint64_t fingerprint = 0;
  /// Null in most nodes.
  std::unique_ptr<NodeExtras> extras;
};

NodePtr adopt(Node* node);

/// std::make_shared would compile a dozen functions more for each type of node.
template <class N, class... Args>
NodePtr make_node(Args&&... args) {
  return adopt(new N(static_cast<Args&&>(args)...));
}

// The smart constructors. Each keeps the simplified form: only Void has a Void child, and a node
// that makes no choice is Pure. Each throws Error for arguments that describe nothing. Set
// `filtered` before the call on a node that can itself reject a value.

void init_pure(const NodePtr& node);
void init_sequence(const NodePtr& node, std::vector<NodePtr> children);
/// With no labels, positions are the labels. With no weights, the select is uniform.
/// Void alternatives are dropped from `children`, and the others keep their labels.
void init_select(const NodePtr& node, std::vector<NodePtr> children, std::string labels = {},
                 std::vector<double> weights = {});
void init_repeat(const NodePtr& node, NodePtr element, std::size_t min, std::size_t max);
void init_integer(const NodePtr& node, std::uint64_t min, std::uint64_t max, bool is_signed);
void init_float(const NodePtr& node, int width, double min, double max, bool non_finite);
void init_bytes(const NodePtr& node, Alphabet alphabet, std::size_t min, std::size_t max);
void init_bind(const NodePtr& node, NodePtr head);
void init_budget(const NodePtr& node, NodePtr child, const Limits& limits);
void init_steer(const NodePtr& node, NodePtr child);

/// The label of the alternative at a position below max_alternatives: digits, letters, the rest.
char positional_label(std::size_t position);

/// Owns the bodies of mutually recursive rules. Whatever uses the rules must keep it alive.
class RuleSet {
 public:
  RuleSet() = default;
  RuleSet(const RuleSet&) = delete;
  RuleSet& operator=(const RuleSet&) = delete;
  ~RuleSet();

  /// Makes `ref` a Ref, whose body comes later.
  void declare(const NodePtr& ref, std::string name);
  void define(const NodePtr& ref, NodePtr body);
  /// Finds the shortest completions. Throws for a rule that is undefined or cannot end.
  void close();

 private:
  std::vector<NodePtr> refs_;
  std::vector<NodePtr> bodies_;
};

[[noreturn]] void throw_unbound(const Node& ref);

/// The node's name, or else its kind and type, for messages.
std::string describe(const Node& node);

}  // namespace fgen::detail
