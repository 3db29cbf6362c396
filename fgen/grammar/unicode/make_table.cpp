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

class Table {
 public:
  explicit Table(std::string folder) : folder_(std::move(folder) + "/") {}

  void print_properties() {
    for (const Row& row : read_rows(folder_ + "extracted/DerivedGeneralCategory.txt")) {
      add(row[1], row[0]);
      add(row[1].substr(0, 1), row[0]);
      if (row[1] == "lu" || row[1] == "ll" || row[1] == "lt") add("lc", row[0]);
    }
    for (const char* file :
         {"Scripts.txt", "PropList.txt", "DerivedCoreProperties.txt", "emoji/emoji-data.txt"}) {
      add_file(file, "");
    }
    add_file("Blocks.txt", "in");
    add_file("auxiliary/GraphemeBreakProperty.txt", "graphemeclusterbreak=");
    add_file("extracted/DerivedEastAsianWidth.txt", "eastasianwidth=");
    add("any", "0..10ffff");
    add("ascii", "0..7f");
    read_aliases();
    std::cout << "constexpr UnicodeProperty unicode_properties[] = {\n";
    for (const auto& [name, ranges] : properties_) {
      aliases_[name].insert(name);
      std::cout << "{\" ";
      for (const std::string& alias : aliases_[name]) std::cout << alias << ' ';
      std::cout << "\",\n " << packed(bounds_of(ranges)) << "},\n";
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

  void add_aliases(const Row& names, const std::string& prefix) {
    for (const std::string& name : names) {
      for (const std::string& alias : names) aliases_[prefix + name].insert(prefix + alias);
    }
  }

  void read_aliases() {
    const std::map<std::string, std::string> prefixes = {{"gc", ""},
                                                         {"sc", ""},
                                                         {"blk", "in"},
                                                         {"gcb", "graphemeclusterbreak="},
                                                         {"ea", "eastasianwidth="}};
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
