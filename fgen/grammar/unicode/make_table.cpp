// Writes table.inc from the Unicode Character Database (Debian's unicode-data):
//   c++ -std=c++20 make_table.cpp -o make_table && ./make_table /usr/share/unicode > table.inc
#include <algorithm>
#include <cctype>
#include <charconv>
#include <fstream>
#include <iostream>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace {

using Row = std::vector<std::string>;
using Ranges = std::set<std::pair<int, int>>;  // first, and one past the last

// The fields of each line, in lower case and without spaces, hyphens and underscores.
std::vector<Row> read_rows(const std::string& path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::vector<Row> rows;
  for (std::string line; std::getline(file, line);) {
    Row row(1);
    for (const unsigned char c : line.substr(0, line.find('#'))) {
      if (c == ';') row.emplace_back();
      if (std::isalnum(c) != 0 || c == '.') row.back() += static_cast<char>(std::tolower(c));
    }
    if (row.size() > 1) rows.push_back(row);
  }
  return rows;
}

int hex(const std::string& digits) { return std::stoi(digits, nullptr, 16); }

std::pair<int, int> range_of(const std::string& field) {
  return {hex(field), hex(field.substr(field.rfind('.') + 1)) + 1};
}

std::vector<int> bounds_of(const Ranges& ranges) {
  std::vector<int> bounds;
  for (const auto& [first, end] : ranges) {
    if (!bounds.empty() && first <= bounds.back()) {
      bounds.back() = std::max(bounds.back(), end);
    } else {
      bounds.insert(bounds.end(), {first, end});
    }
  }
  return bounds;
}

std::string packed(const std::vector<int>& numbers) {
  std::string out = "\"";
  int before = 0;
  std::size_t line_start = 0;
  for (const int number : numbers) {
    if (out.size() - line_start > 88) {
      line_start = out.size() + 2;
      out += "\"\n \"";
    }
    char digits[8];
    out.append(digits, std::to_chars(digits, digits + 8, number - before, 36).ptr) += ' ';
    before = number;
  }
  return out + '"';
}

// A property with several values, as in Bidi_Class=L.
struct Enumerated {
  const char* key;
  const char* file;
};
constexpr Enumerated enumerated[] = {
    {"bc", "extracted/DerivedBidiClass.txt"},
    {"ccc", "extracted/DerivedCombiningClass.txt"},
    {"dt", "extracted/DerivedDecompositionType.txt"},
    {"ea", "extracted/DerivedEastAsianWidth.txt"},
    {"gcb", "auxiliary/GraphemeBreakProperty.txt"},
    {"hst", "HangulSyllableType.txt"},
    {"inpc", "IndicPositionalCategory.txt"},
    {"insc", "IndicSyllabicCategory.txt"},
    {"jg", "extracted/DerivedJoiningGroup.txt"},
    {"jt", "extracted/DerivedJoiningType.txt"},
    {"lb", "extracted/DerivedLineBreak.txt"},
    {"nt", "extracted/DerivedNumericType.txt"},
    {"sb", "auxiliary/SentenceBreakProperty.txt"},
    {"vo", "VerticalOrientation.txt"},
    {"wb", "auxiliary/WordBreakProperty.txt"},
};

class Table {
 public:
  explicit Table(std::string folder) : folder_(std::move(folder) + "/") {}

  void print_properties() {
    for (const Row& row : read_rows(folder_ + "extracted/DerivedGeneralCategory.txt")) {
      add(row[1], row[0]);
      add(row[1].substr(0, 1), row[0]);
      if (row[1] == "lu" || row[1] == "ll" || row[1] == "lt") add("lc", row[0]);
    }
    for (const char* file : {"Scripts.txt", "PropList.txt", "DerivedCoreProperties.txt",
                             "emoji/emoji-data.txt", "extracted/DerivedBinaryProperties.txt"}) {
      add_file(file, "");
    }
    add_file("Blocks.txt", "in");
    for (const Enumerated& property : enumerated) {
      add_file(property.file, property.key + std::string("="));
    }
    add_combinations();
    read_aliases();
    std::cout << "constexpr UnicodeProperty unicode_properties[] = {\n";
    for (const auto& [name, ranges] : properties_) {
      aliases_[name].insert(name);
      std::cout << "{\" ";
      for (const std::string& alias : aliases_[name]) std::cout << alias << ' ';
      std::cout << "\",\n " << packed(bounds_of(ranges)) << "},\n";
    }
    std::cout << "};\nconstexpr std::string_view property_keys[][2] = {\n";
    for (const Row& row : read_rows(folder_ + "PropertyAliases.txt")) {
      if (is_enumerated(row[0])) std::cout << "{\"" << row[1] << "=\", \"" << row[0] << "=\"},\n";
    }
    std::cout << "};\n";
  }

  void print_case(const std::string& name, std::size_t field) const {
    std::vector<int> from;
    std::vector<int> to;
    for (const Row& row : read_rows(folder_ + "UnicodeData.txt")) {
      if (row[field].empty()) continue;
      from.push_back(hex(row[0]));
      to.push_back(hex(row[field]));
    }
    std::cout << "constexpr std::string_view has_" << name << " =\n " << packed(from) << ";\n"
              << "constexpr std::string_view its_" << name << " =\n " << packed(to) << ";\n";
  }

 private:
  void add(const std::string& name, const std::string& range) {
    properties_[name].insert(range_of(range));
  }

  void add_file(const std::string& file, const std::string& prefix) {
    for (const Row& row : read_rows(folder_ + file)) add(prefix + row[1], row[0]);
  }

  static bool is_enumerated(const std::string& key) {
    return std::any_of(std::begin(enumerated), std::end(enumerated),
                       [&](const Enumerated& property) { return key == property.key; });
  }

  // Defines `name` as all that is in one of `some`, and in none of `others`.
  void combine(const std::string& name, const Row& some, const Row& others = {}) {
    std::vector<bool> members(0x110000);
    for (const bool is_in : {true, false}) {
      for (const std::string& part : is_in ? some : others) {
        for (const auto& [first, end] : properties_.at(part)) {
          std::fill(members.begin() + first, members.begin() + end, is_in);
        }
      }
    }
    for (int c = 0; c < 0x110000; ++c) {
      if (members[c]) properties_[name].emplace(c, c + 1);
    }
  }

  // The POSIX classes, as Unicode's report on regular expressions defines them, and ANTLR's own.
  void add_combinations() {
    add("any", "0..10ffff");
    add("ascii", "0..7f");
    for (const char* code : {"23", "2a", "30..39", "a9", "ae", "2122", "3030", "303d"}) {
      add("emojirk", code);
    }
    add("blank", "9");
    combine("emojirk", {"gcb=regionalindicator"});
    combine("emojinrk", {"emoji"}, {"emojirk"});
    combine("emojipresentation=emojidefault", {"emojipresentation"});
    combine("emojipresentation=textdefault", {"emoji"}, {"emojipresentation"});
    combine("emojipresentation=text", {"any"}, {"emoji"});
    combine("assigned", {"any"}, {"cn"});
    combine("alnum", {"alphabetic", "nd"});
    combine("blank", {"zs"});
    combine("graph", {"any"}, {"whitespace", "cc", "cs", "cn"});
    combine("print", {"graph", "zs"});
    combine("xdigit", {"nd", "hexdigit"});
  }

  void add_aliases(const Row& names, const std::string& prefix) {
    for (const std::string& name : names) {
      for (const std::string& alias : names) aliases_[prefix + name].insert(prefix + alias);
    }
  }

  void read_aliases() {
    std::map<std::string, std::string> prefixes = {{"gc", ""}, {"sc", ""}, {"blk", "in"}};
    for (const Enumerated& property : enumerated) {
      prefixes[property.key] = property.key + std::string("=");
    }
    for (const Row& row : read_rows(folder_ + "PropertyValueAliases.txt")) {
      if (prefixes.contains(row[0])) add_aliases({row.begin() + 1, row.end()}, prefixes.at(row[0]));
    }
    for (const Row& row : read_rows(folder_ + "PropertyAliases.txt")) {
      if (properties_.contains(row[1])) aliases_[row[1]].insert(row.begin(), row.end());
    }
  }

  std::string folder_;
  std::map<std::string, Ranges> properties_;
  std::map<std::string, std::set<std::string>> aliases_;
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: make_table UNICODE_DATA_FOLDER > table.inc\n";
    return 2;
  }
  std::string version;
  std::getline(std::ifstream(std::string(argv[1]) + "/Blocks.txt"), version);
  std::cout << "// Written by make_table.cpp; do not edit. Derived from the Unicode Character\n"
            << "// Database " << version.substr(9, version.size() - 13)
            << ", copyright Unicode, Inc., under the licence in LICENSE beside this file.\n";
  Table table(argv[1]);
  table.print_properties();
  table.print_case("upper_case", 12);
  table.print_case("lower_case", 13);
}
