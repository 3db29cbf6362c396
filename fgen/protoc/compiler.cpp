// libfgen_proto.so: reads .proto files with libprotobuf.
#include "fgen/grammar/protobuf/compiler.hpp"

#include <google/protobuf/compiler/parser.h>
#include <google/protobuf/descriptor.pb.h>
#include <google/protobuf/io/tokenizer.h>
#include <google/protobuf/io/zero_copy_stream_impl_lite.h>

#include <deque>
#include <optional>
#include <utility>

namespace fgen::detail::grammar::proto {
namespace {

namespace pb = google::protobuf;

// libprotobuf counts lines and columns from 0, in bytes, with a tab stop at every eighth.
struct Complaint {
  int line = 0;
  int column = 0;
  std::string problem;
};

std::size_t offset_of(const Complaint& complaint, std::string_view text) {
  std::size_t at = 0;
  for (int line = 0; line < complaint.line && at < text.size(); ++at) line += text[at] == '\n';
  for (int column = 0; column < complaint.column && at < text.size(); ++at) {
    column += text[at] == '\t' ? 8 - column % 8 : 1;
  }
  return at;
}

// Many of libprotobuf's messages say only what is wrong.
std::string with_remedy(std::string problem) {
  constexpr std::pair<std::string_view, const char*> remedies[] = {
      {"is not defined.", "Define it, or import the file that does."},
      {"is already defined", "Rename one of the two."},
      {"has already been used", "Give it another number."},
      {"Unrecognized syntax", "Write one of those."},
      {"Interpreting non ascii", "Outside strings and comments, write only ASCII."},
      {"Invalid control characters", "Remove them. Is this a .proto file?"},
      {"Expected \"required\"", "Add one, or start the file with: syntax = \"proto3\";"},
      {"Expected", "Add it here, or mend what comes before."},
      {"please", ""},
      {"", "Correct it, so that protoc accepts the file."},
  };
  for (char& c : problem) c = c == '\n' ? ' ' : c;
  if (!problem.ends_with('.')) problem += '.';
  const auto* row = remedies;
  while (problem.find(row->first) == std::string::npos) ++row;
  return *row->second == '\0' ? problem : problem + " " + row->second;
}

// One file. It keeps the first complaint about itself.
struct Unit final : pb::io::ErrorCollector, pb::DescriptorPool::ErrorCollector {
  void AddError(int line, int column, const std::string& problem) override {
    if (!complaint) complaint = {line, column, with_remedy(problem)};
  }
  void AddError(const std::string& /*file*/, const std::string& element, const pb::Message* part,
                ErrorLocation location, const std::string& problem) override {
    int line = 0;
    int column = 0;
    if (!places.Find(part, location, &line, &column)) {
      places.Find(part, NAME, &line, &column) || places.FindImport(part, element, &line, &column);
    }
    AddError(line, column, problem);
  }

  pb::FileDescriptorProto parsed;
  pb::compiler::SourceLocationTable places;
  std::optional<Complaint> complaint;
  bool is_started = false;
  bool is_built = false;
};

class Compiler {
 public:
  explicit Compiler(ProtoFiles& files) : files_(files) {}

  std::string run() {
    for (std::size_t file = 0; file < files_.size(); ++file) build(file);
    return set_.SerializeAsString();
  }

 private:
  // Files are known by their paths, since two imports may spell the name of one file differently.
  void build(std::size_t file) {
    if (units_.size() <= file) units_.resize(file + 1);
    Unit& unit = units_[file];
    if (std::exchange(unit.is_started, true)) return;
    parse(files_.text(file), unit);
    check(file);
    unit.parsed.set_name(files_.path(file));
    for (std::string& name : *unit.parsed.mutable_dependency()) name = import(name, file);
    const pb::FileDescriptor* built = pool_.BuildFileCollectingErrors(unit.parsed, &unit);
    check(file);
    built->CopyTo(set_.add_file());
    unit.is_built = true;
  }

  static void parse(const std::string& text, Unit& unit) {
    check_nesting(text, unit);
    if (unit.complaint) return;
    pb::io::ArrayInputStream stream(text.data(), static_cast<int>(text.size()));
    pb::io::Tokenizer tokens(&stream, &unit);
    pb::compiler::Parser parser;
    parser.RecordErrorsTo(&unit);
    parser.RecordSourceLocationsTo(&unit.places);
    if (!parser.Parse(&tokens, &unit.parsed)) unit.AddError(0, 0, "This cannot be read");
    unit.parsed.clear_source_code_info();
  }

  // libprotobuf's parsers recurse with no limit.
  static void check_nesting(const std::string& text, Unit& unit) {
    constexpr int most = 100;
    pb::io::ArrayInputStream stream(text.data(), static_cast<int>(text.size()));
    pb::io::Tokenizer tokens(&stream, &unit);
    for (int depth = 0, count = 0; !unit.complaint && tokens.Next(); ++count) {
      const pb::io::Tokenizer::Token& token = tokens.current();
      if (token.text == "{" || token.text == "<") ++depth;
      if ((token.text == "}" || token.text == ">") && depth > 0) --depth;
      const char* problem = nullptr;
      if (depth > most) problem = "braces nest more than 100 deep here. Flatten them.";
      if (count == 0 && token.text == "edition")
        problem = "editions are not supported. Write the file in proto2 or proto3.";
      if (problem != nullptr) unit.complaint = {token.line, token.column, problem};
    }
  }

  // Builds the imported file, and returns the name that it has in the pool.
  std::string import(const std::string& name, std::size_t user) {
    std::size_t found = files_.find(name, user, false);
    if (found == ProtoFiles::none) {
      if (const pb::FileDescriptor* own = well_known(name)) return copy(*own)->name();
      found = files_.find(name, user, true);
    }
    if (found != ProtoFiles::none) {
      build(found);
      if (units_[found].is_built) return files_.path(found);
    }
    Complaint& complaint = units_[user].complaint.emplace();
    units_[user].places.FindImport(&units_[user].parsed, name, &complaint.line, &complaint.column);
    complaint.problem =
        found == ProtoFiles::none
            ? "cannot find \"" + name +
                  "\". Give that file too, or name its root in FGEN_PROTO_PATH."
            : "\"" + name + "\" leads back to this file. Remove one of the imports.";
    check(user);
    return {};
  }

  // libprotobuf has these compiled in.
  static const pb::FileDescriptor* well_known(const std::string& name) {
    if (!name.starts_with("google/protobuf/")) return nullptr;
    return pb::DescriptorPool::generated_pool()->FindFileByName(name);
  }

  // If the user has given a copy of the file under another name, that one serves.
  const pb::FileDescriptor* copy(const pb::FileDescriptor& file) {
    const pb::FileDescriptor* same =
        pool_.FindFileContainingSymbol(file.message_type(0)->full_name());
    if (same != nullptr) return same;
    pb::FileDescriptorProto copied;
    file.CopyTo(&copied);
    for (int i = 0; i < file.dependency_count(); ++i) {
      copied.set_dependency(i, copy(*file.dependency(i))->name());
    }
    Unit errors;
    const pb::FileDescriptor* built = pool_.BuildFileCollectingErrors(copied, &errors);
    if (built == nullptr) files_.fail(0, 0, file.name() + ": " + errors.complaint->problem);
    *set_.add_file() = copied;
    return built;
  }

  void check(std::size_t file) const {
    if (const std::optional<Complaint>& complaint = units_[file].complaint) {
      files_.fail(file, offset_of(*complaint, files_.text(file)), complaint->problem);
    }
  }

  ProtoFiles& files_;
  std::deque<Unit> units_;
  pb::DescriptorPool pool_;
  pb::FileDescriptorSet set_;
};

}  // namespace

extern "C" [[gnu::visibility("default")]] void fgen_compile_proto_1(ProtoFiles& files,
                                                                    std::string& descriptors) {
  const pb::LogSilencer quiet;
  descriptors = Compiler(files).run();
}

}  // namespace fgen::detail::grammar::proto
