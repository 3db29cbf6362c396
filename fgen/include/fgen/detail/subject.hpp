// What is being fuzzed, with its types erased: all that the mutator and the verbs know of it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <fgen/detail/printer.hpp>
#include <fgen/detail/reader.hpp>

namespace fgen::detail {

class Trace;

/// A fuzzer sets it at each GTEST_SKIP(), which it does not let GoogleTest record.
extern bool has_skipped;

/// A generator, the code that takes its values, and the corpus files that stand for those values.
/// There are two kinds: ChoiceSubject, whose files hold choices, and GrammarSubject, whose files
/// hold the bytes that the target reads.
class Subject {
 public:
  struct Traits {
    /// Whether a file still means much the same after a few of its bytes are changed.
    bool byte_edits;
    /// Whether fgen builds the value of a file, with the user's functions and predicates, before
    /// the code under test gets it.
    bool builds_values;
  };

  Subject(std::string name, NodePtr root, Traits its_traits)
      : traits(its_traits), name_(std::move(name)), root_(std::move(root)) {}
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;
  virtual ~Subject() = default;

  /// The user's function, or the grammar.
  const std::string& name() const { return name_; }
  const NodePtr& root() const { return root_; }
  const Traits traits;

  // The code under test.

  /// What messages call it.
  virtual std::string target_name() const = 0;
  /// Whether there is any. A bare grammar has none.
  virtual bool runnable() const { return true; }
  /// Does the set-up that serves all runs, which `run` otherwise does at its first call.
  /// `with_suite` is false where GoogleTest calls a fixture's SetUpTestSuite itself. Throws Error.
  virtual void set_up(bool /*with_suite*/) const {}
  virtual void tear_down() const {}
  /// Runs it on a corpus file. False if a `where` kept the value from it.
  virtual bool run(std::string_view file) const = 0;
  /// C++ statements that do the same, for a regression test.
  virtual std::string replay_code(std::string_view file) const = 0;
  /// If set, `run` calls it once the value is built, just before the code under test.
  /// False keeps the value from that code.
  bool (*on_built)() = nullptr;
  /// If set, `run` calls it when that code has returned, before the value is destroyed.
  void (*on_returned)() = nullptr;

  // Corpus files.

  /// The choices of a file, which may need repair. `hash` is the file's `hash_bytes`, by which the
  /// answer may be cached. Good until the next call, and while the file lives.
  virtual std::string_view choices_of(std::string_view file, std::uint64_t hash) const = 0;
  std::string choices_of(std::string_view file) const;
  /// The file for valid choices: the choices themselves, or else `buffer`, which it fills.
  virtual std::string_view file_of(std::string_view choices, std::string& buffer) const = 0;
  std::string file_of(std::string_view choices) const;
  /// The same for an edit of `input`, whose file is given so that parts of it can be copied.
  virtual std::string_view file_after_edit(std::string_view choices, const Trace& /*input*/,
                                           std::string_view /*input_file*/,
                                           std::string& buffer) const {
    return file_of(choices, buffer);
  }
  /// The most bytes of choices that are worth trying for a file of this size.
  virtual std::size_t choices_bound(std::size_t file_size) const = 0;
  /// The value of a file, for people. Empty if a `where` rejects it.
  virtual std::optional<std::string> show(std::string_view file) const = 0;
  /// The parts of a file that reach the code under test as they are, such as its strings.
  virtual std::vector<std::string_view> texts_in(std::string_view file) const = 0;
  /// Why the file does not parse strictly or is not valid. Empty for a good file.
  virtual std::string problem(std::string_view file) const = 0;
  /// Why the file is now read as another value than it was saved as. Empty if it is not.
  virtual std::string staleness(std::string_view file) const = 0;

  /// Offers the names and literals in a dictionary's entry, or in a corpus file, to later draws.
  /// False once no more are wanted.
  enum class WordSource { Dictionary, Corpus };
  virtual bool learn_words(std::string_view /*text*/, WordSource /*source*/) const { return false; }
  /// The punctuation that a name may hold.
  virtual std::string name_marks() const { return {}; }

  // Real files, for `import` and `export`.

  /// Whether values are text or bytes, which `export_bytes` gives and `import_bytes` takes.
  virtual bool can_import() const = 0;
  /// Empty if a `where` rejects the value.
  virtual std::optional<std::string> export_bytes(std::string_view choices) const = 0;
  struct Imported {
    /// Empty if the generator cannot give these bytes at all.
    std::optional<std::string> choices;
    /// Where and why the bytes stop matching; empty if they match in full.
    std::string problem;
  };
  virtual Imported import_bytes(std::string_view bytes) const = 0;

 private:
  std::string name_;
  NodePtr root_;
};

/// The parts of an FGEN_FUZZ or an FGEN_PROPERTY, as the user wrote them.
struct Wording {
  const char* name;
  /// An expression for the function.
  const char* function;
  /// Empty if they are all `arbitrary`.
  const char* generators;
};

/// A subject whose corpus files hold choices.
class ChoiceSubject : public Subject {
 public:
  /// Throws Error if the generator is void.
  ChoiceSubject(const Wording& wording, const NodePtr& root);
  ~ChoiceSubject() override;

  using Subject::choices_of;
  using Subject::file_of;
  std::string target_name() const override;
  std::string replay_code(std::string_view file) const override;
  std::string_view choices_of(std::string_view file, std::uint64_t hash) const override;
  std::string_view file_of(std::string_view choices, std::string& buffer) const override;
  std::size_t choices_bound(std::size_t file_size) const override;
  std::vector<std::string_view> texts_in(std::string_view file) const override;
  std::string problem(std::string_view file) const override;
  std::string staleness(std::string_view file) const override;

 protected:
  /// One argument a line. `tell` reads them again, for a story of those that cannot be printed.
  static std::string show_arguments(std::initializer_list<Printable> arguments,
                                    std::string_view choices,
                                    const std::function<void(Reader&)>& tell);

 private:
  Wording wording_;
};

}  // namespace fgen::detail
