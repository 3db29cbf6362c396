// For its time to compile: a fuzzer of eleven structs that refer to each other.
#include <fgen/fuzz.hpp>

struct Term;
struct Query;
struct Literal {
  long number;
};
struct Column {
  std::string name;
};
struct Operation {
  char sign;
  std::unique_ptr<Term> left, right;
};
struct Function {
  std::string name;
  std::vector<Term> arguments;
};
struct Term {
  std::variant<Literal, Column, Operation, Function> form;
};
struct Table {
  std::string name;
  std::map<std::string, bool> columns;
};
struct Filter {
  Term condition;
  std::vector<Query> sources;
};
struct Union {
  std::vector<Query> first;
  std::optional<std::vector<Query>> except;
};
struct Query {
  std::variant<Table, Filter, Union> form;
};
struct View {
  std::vector<std::string> names;
  Query query;
  std::optional<Term> limit;
};
struct Script {
  std::vector<View> views;
};

void runs(const Script& /*script*/) {}
FGEN_FUZZ(runs);
