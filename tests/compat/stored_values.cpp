// A program written against the first release, commit 5575b60, which also wrote stored_values.tsv.
// In every later release it must compile and read each line as the same value. So neither file may
// be edited: pin a new feature in a new pair of files.
//
//     stored_values FILE      checks each line: case, choices in hex, how they read, and the value
//     stored_values --write   prints such lines
#include <bit>
#include <fstream>
#include <iostream>

#include <fgen/commands.hpp>
#include <fgen/fgen.hpp>
#include <fgen/names.hpp>

namespace {

using fgen::Gen;
using fgen::in_range;
using Text = Gen<std::string>;

struct Packet {
  unsigned version : 4;
  bool urgent;
  std::int16_t offset;
  std::optional<std::string> note;
  std::variant<std::uint8_t, double> payload;
  std::vector<Packet> parts;
};

struct Link {
  std::unique_ptr<Link> next;
};

// Not fgen::show, whose wording may change.
template <class T>
std::string spell(const T& value) {
  if constexpr (std::is_same_v<T, std::string>) {
    return "<" + value + ">";
  } else if constexpr (std::is_same_v<T, double>) {
    return "d" + std::to_string(std::bit_cast<std::uint64_t>(value));
  } else if constexpr (std::is_integral_v<T>) {
    return std::to_string(value);
  } else if constexpr (std::is_same_v<T, Packet>) {
    return "(" + spell(+value.version) + " " + spell(value.urgent) + " " + spell(value.offset) +
           (value.note ? spell(*value.note) : "-") +
           std::visit([](auto held) { return spell(held); }, value.payload) + spell(value.parts) +
           ")";
  } else if constexpr (std::is_same_v<T, Link>) {
    int links = 0;
    for (const Link* link = &value; link != nullptr; link = link->next.get()) ++links;
    return spell(links);
  } else if constexpr (requires { value.first; }) {
    return spell(value.first) + "=" + spell(value.second);
  } else {
    std::string text = "[";
    for (const auto& element : value) text += spell(element) + " ";
    return text + "]";
  }
}

template <class T>
Text spelled(const Gen<T>& gen) {
  return fgen::map(spell<T>, gen);
}

const char* const calculator = R"(grammar Calculator;
program : statement+ EOF ;
statement : 'let' NAME '=' sum ';' | 'print' sum (',' sum)* ';' | '{' statement* '}' ;
sum : <assoc=right> sum '^' sum | sum ('*' | '/') sum | '-' sum | sum '!' | '(' sum ')' | atom ;
atom : NAME | NUMBER | STRING ;
NAME : [a-z_] [a-z0-9_]* ;
NUMBER : DIGIT+ ('.' DIGIT+)? ;
STRING : '"' (~["\\] | '\\' .)* '"' ;
fragment DIGIT : [0-9] ;
COMMENT : '#' ~[\n]* '\n' -> channel(HIDDEN) ;
SPACE : [ \t\n]+ -> skip ;
)";

const char* const phrases = R"~({
  "<start>": [["<list>"], ["<start>", "|", "<item>"]],
  "<list>": [[], ["<item>", ",", "<list>"]],
  "<item>": ["x", "y<item>", "(<start>)"]
})~";

Text trees(const fgen::Limits& limits) {
  const auto fork = [](const std::string& a, const std::string& b) { return "(" + a + b + ")"; };
  const auto define = [&](const Text& self) {
    return fgen::select<std::string>({{'n', fgen::map(fork, self, self), 3},
                                      {'k', spelled(in_range(0, 9))},
                                      {'z', fgen::pure("z"), 0}});
  };
  return fgen::recursive<std::string>(define, limits);
}

Text blocks() {
  fgen::Rules rules;
  const Text block = rules.declare<std::string>("block");
  const Text step = rules.declare<std::string>("step");
  rules.define(block, fgen::concat({fgen::pure("{"), fgen::join(step, ";"), fgen::pure("}")}));
  rules.define(
      step,
      fgen::one_of(block,
                   fgen::bind(in_range(0, 2),
                              [step](int times) { return fgen::join(step, "+", times, times); }),
                   fgen::element_of({"a", "b"})));
  return rules.finish(block, {.depth = 6, .typical_size = 40});
}

Text declarations() {
  const fgen::Names<char> names("n");
  const Text use = names.use('i', fgen::pure("0"));
  const Text line = fgen::one_of(spelled(names.let('i', use)), names.declare('f'), use,
                                 names.use('f', fgen::pure("nil")));
  const Text inner = names.scope_hiding({'f'}, fgen::join(line, ","));
  return names.scope(fgen::join(fgen::one_of(line, inner), ";", 2, 8));
}

Text queue_steps() {
  fgen::Commands<int, int> queue;
  queue.add(
      'e', [](int& size, int key) { return 100 * ++size + key; }, in_range(0, 20));
  queue.add_if([](int size) { return size > 1; }, 'd', [](int& size) { return -size--; });
  return spelled(queue.sequences(1, 12));
}

Text products() {
  const fgen::Context<int> product;
  const auto times = [](int& so_far, int factor) { return so_far = so_far * factor % 1009; };
  return spelled(product.open(fgen::vector_of(product.map(times, in_range(2, 300))), 1));
}

std::map<std::string, Text> cases(const std::string& folder) {
  const auto digit = in_range(0, 9);
  const fgen::Grammar combined = fgen::Grammar::from_text(calculator);
  std::vector<int> squares(600);
  for (int i = 0; i < 600; ++i) squares[i] = i * i;
  return {
      {"antlr_combined", fgen::from_grammar(combined)},
      {"antlr_changed", fgen::from_grammar(fgen::Grammar(combined)
                                               .replace("NUMBER", spelled(in_range(0, 999)))
                                               .replace("atom", fgen::from_regex("v[0-3]"))
                                               .reweight("statement", {2, 1, 0}),
                                           "statement")},
      {"antlr_words",
       fgen::from_grammar(fgen::Grammar(combined)
                              .add_words({"pi", "3.14"})
                              .replace("STRING", fgen::element_of({"\"a\"", "\"\""})),
                          "sum")},
      {"antlr_split",
       fgen::from_grammar({folder + "PageLexer.g4", folder + "PageParser.g4"}, "page")},
      {"json_grammar", fgen::from_grammar(fgen::Grammar::from_text(phrases))},
      {"regex", fgen::from_regex(R"((0x[0-9a-f]{2,4}|\w+?|[^\s,]|\p{Cyrillic})(,\d*)?.)")},
      {"names", declarations()},
      {"commands", queue_steps()},
      {"context", products()},
      {"corrupt_text", fgen::corrupt(fgen::from_regex("[a-f]{8}"), {"%00"})},
      {"corrupt_bytes", spelled(fgen::corrupt(fgen::bytes(4, 9)))},
      {"array", spelled(fgen::array_of<5>(in_range(-500, 500)))},
      {"large_array", spelled(fgen::arbitrary<std::array<std::uint8_t, 1100>>())},
      {"set", spelled(fgen::set_of(in_range(0, 7), 3, 6))},
      {"map", spelled(fgen::map_of(fgen::printable_strings(0, 2), fgen::set_of(digit), 2, 4))},
      {"bind", spelled(fgen::bind(
                   digit, [](int n) { return fgen::vector_of(in_range(n, 50 * n), n, n); }))},
      {"rules", blocks()},
      {"depth_limit", trees({.depth = 4})},
      {"size_limit", trees({.size = 12})},
      {"tightened", fgen::limited(trees({}), {.depth = 3})},
      {"inner_limit", fgen::limited(trees({.depth = 3}), {.depth = 500})},
      {"default_limit", spelled(fgen::arbitrary<Link>())},
      {"weightless",
       spelled(fgen::vector_of(
           fgen::one_of<int>({digit, fgen::pure(-1), in_range(10, 999)}, {1, 0, 1}), 1, 5))},
      {"wide_select", spelled(fgen::element_of(squares))},
      {"strings", spelled(fgen::pair(fgen::utf8_strings(1, 6), fgen::ascii_strings(3, 300)))},
      {"aggregate", spelled(fgen::limited(fgen::arbitrary<Packet>(), {.typical_size = 48}))},
      {"derivative", fgen::derivative(trees({.depth = 5}), "nk4")},
  };
}

std::string hex(std::string_view bytes) {
  std::string text;
  for (const unsigned char byte : bytes)
    text += {"0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
  return text;
}

/// A long value is cut, and ends with a hash of the whole.
std::string line_for(const std::string& name, const Text& gen, const std::string& choices) {
  std::string line = name + '\t' + hex(choices) + '\t';
  const std::optional<std::string> value = fgen::decode(gen, choices);
  if (!value) return line + "rejected";
  line += fgen::parse(gen, choices) ? "strict\t\"" : "repaired\t\"";
  constexpr std::size_t shown = 48;
  for (const char c : value->substr(0, shown)) {
    line += c >= ' ' && c <= '~' && c != '\\' ? std::string(1, c) : "\\x" + hex({&c, 1});
  }
  std::uint64_t hash = 0;
  for (const unsigned char byte : *value) hash = hash * 1'000'003 + byte + 1;
  return line + '"' + (value->size() > shown ? "..." + std::to_string(hash) : "");
}

void write_lines(const std::string& name, const Text& gen, fgen::Random& random) {
  std::set<std::string> all = {"", "\n", std::string(24, 'n'), std::string(24, '\xff')};
  if (name == "default_limit") all.insert({std::string(127, '1') + "0", std::string(140, '1')});
  for (int round = name == "large_array" ? 1 : 4; round > 0; --round) {
    std::string choices = fgen::sample_choices(gen, random);
    for (int tries = 0; tries < 50 && choices.size() > 120; ++tries)
      choices = fgen::sample_choices(gen, random);
    all.insert(choices);
    all.insert(choices.substr(0, random.below(choices.size())));
    for (char& byte : choices) byte = random.one_in(6) ? static_cast<char>(random.next()) : byte;
    all.insert(choices);
    choices.resize(1 + random.below(30));
    for (char& byte : choices) byte = static_cast<char>(random.next());
    all.insert(choices);
  }
  for (const std::string& choices : all) std::cout << line_for(name, gen, choices) << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const std::string path = argv[1];
  const auto all = cases(path.substr(0, path.rfind('/') + 1));
  if (path == "--write") {
    fgen::Random random(1);
    for (const auto& [name, gen] : all) write_lines(name, gen, random);
    return 0;
  }
  std::ifstream file(path);
  std::set<std::string> met;
  int number = 0;
  int changed = 0;
  for (std::string stored; std::getline(file, stored);) {
    const std::string name = stored.substr(0, stored.find('\t'));
    std::string choices;
    for (std::size_t at = name.size() + 1; stored.at(at) != '\t'; at += 2) {
      choices += static_cast<char>(std::stoi(stored.substr(at, 2), nullptr, 16));
    }
    met.insert(name);
    ++number;
    const std::string now = line_for(name, all.at(name), choices);
    if (now == stored) continue;
    ++changed;
    std::cout << path << ':' << number << ": the case " << name
              << " has changed\n  stored: " << stored << "\n  now:    " << now << '\n';
  }
  std::cout << changed << " of " << number << " values changed, in " << met.size() << " of "
            << all.size() << " cases\n";
  return changed == 0 && met.size() == all.size() ? 0 : 1;
}
