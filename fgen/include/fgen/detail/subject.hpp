// What is being fuzzed, with its types erased: all that the mutator and the verbs know of it.
#pragma once

#include <optional>

#include <fgen/detail/reader.hpp>

namespace fgen::detail {

class Subject {
 public:
  Subject(std::string name, NodePtr root) : name_(std::move(name)), root_(std::move(root)) {}
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;
  virtual ~Subject() = default;

  /// The user's function, or the grammar.
  const std::string& name() const { return name_; }
  const NodePtr& root() const { return root_; }
  /// The generators as the user wrote them. Empty if they are all `arbitrary`, or a grammar.
  virtual std::string generators_text() const { return {}; }

  /// Runs the code under test on a corpus file. False if a `where` kept the value from it.
  virtual bool run(std::string_view file) const = 0;
  /// Whether there is any code under test. A bare grammar has none.
  virtual bool runnable() const { return true; }
  /// The value, for people. Empty if a `where` rejects it.
  virtual std::optional<std::string> show(std::string_view choices) const = 0;

  /// Whether corpus files hold the value's own bytes, and not its choices.
  virtual bool stores_real_bytes() const { return false; }
  /// Whether values are text or bytes, which `export_bytes` gives and `import_bytes` takes.
  virtual bool has_real_bytes() const = 0;
  /// Empty if a `where` rejects the value.
  virtual std::optional<std::string> export_bytes(std::string_view choices) const = 0;

  struct Imported {
    /// Empty if the generator cannot give these bytes at all.
    std::optional<std::string> choices;
    /// Where and why the bytes stop matching; empty if they match in full.
    std::string problem;
  };
  virtual Imported import_bytes(std::string_view bytes) const = 0;

  /// The choices of a corpus file, which for a typed target may need repair.
  std::string choices_of(std::string_view file) const {
    return stores_real_bytes() ? import_bytes(file).choices.value_or("") : std::string(file);
  }
  /// The corpus file for valid choices.
  std::string file_of(std::string_view choices) const {
    return stores_real_bytes() ? export_bytes(choices).value_or("") : std::string(choices);
  }

  /// If set, `run` calls it once the value is built, just before the code under test.
  /// False keeps the value from that code.
  bool (*on_built)() = nullptr;

 private:
  std::string name_;
  NodePtr root_;
};

}  // namespace fgen::detail
