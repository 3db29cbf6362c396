#pragma once

#include <fgen/detail/subject.hpp>
#include <fgen/interpret.hpp>

/// A subject with no target. With `as_text`, the generator gives strings, and they are the files.
class BareSubject : public fgen::detail::ChoiceSubject {
 public:
  template <class T>
  explicit BareSubject(const fgen::Gen<T>& gen, bool as_text = false)
      : ChoiceSubject({"bare", "bare", ""}, gen.node()), as_text_(as_text) {}

  bool run(std::string_view /*file*/) const override { return true; }
  std::optional<std::string> show(std::string_view /*file*/) const override { return {}; }
  std::string_view file_of(std::string_view choices, std::string& buffer) const override {
    return as_text_ ? buffer = export_bytes(choices).value() : choices;
  }
  std::size_t choices_bound(std::size_t size) const override {
    return as_text_ ? 4 * size + 256 : size;
  }
  bool can_import() const override { return as_text_; }
  std::optional<std::string> export_bytes(std::string_view choices) const override {
    return fgen::decode(fgen::Gen<std::string>(root()), choices);
  }
  Imported import_bytes(std::string_view /*bytes*/) const override { return {}; }

 private:
  bool as_text_;
};
