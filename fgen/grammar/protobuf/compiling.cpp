// Finds the files that a .proto file imports, and the module that reads them.
#include <dlfcn.h>

#include <fgen/error.hpp>
#include <filesystem>

#include "fgen/core/environment.hpp"
#include "fgen/grammar/protobuf/compiler.hpp"
#include "fgen/grammar/protobuf/loading.hpp"

namespace fgen::detail::grammar::proto {
namespace {

namespace fs = std::filesystem;

fs::path resolved(const fs::path& path) {
  std::error_code failed;
  const fs::path result = fs::weakly_canonical(fs::absolute(path, failed), failed);
  return failed ? path : result;
}

class Imports final : public ProtoFiles {
 public:
  explicit Imports(Sources& sources) : sources_(sources) {
    // A file that is given twice would define its messages twice.
    std::erase_if(sources_.files, [&](const Source& file) {
      return !numbers_.emplace(identity(file.name), numbers_.size()).second;
    });
    given_ = sources_.files.size();
  }

  std::size_t size() const override { return sources_.files.size(); }
  const std::string& path(std::size_t file) const override { return sources_.files[file].name; }
  const std::string& text(std::size_t file) const override { return sources_.files[file].text; }
  void fail(std::size_t file, std::size_t offset, const std::string& problem) const override {
    Place{&sources_.files[file], offset}.fail(problem);
  }

  std::size_t find(const std::string& name, std::size_t user, bool guesses) override {
    const std::string wanted = guesses ? fs::path(name).filename().string() : name;
    for (const fs::path& folder : folders_for(user, guesses)) {
      const fs::path path = (folder / wanted).lexically_normal();
      std::error_code absent;
      if (!fs::is_regular_file(path, absent)) continue;
      const auto [found, is_new] = numbers_.emplace(identity(path), size());
      if (guesses && found->second == user) continue;
      if (is_new) sources_.add(read_source(path));
      return found->second;
    }
    for (const auto& [path, number] : numbers_) {
      if (number >= given_ || (guesses && number == user)) continue;
      if (("/" + path).ends_with("/" + wanted)) return number;
    }
    return none;
  }

 private:
  std::string identity(const fs::path& path) const {
    return sources_.on_disk ? resolved(path) : path;
  }

  // An import is relative to the root of some tree, which most often holds the file that has it.
  std::vector<fs::path> folders_for(std::size_t user, bool guesses) const {
    if (!sources_.on_disk) return {};
    const fs::path beside = fs::path(path(user)).parent_path();
    if (guesses) return {beside};
    const std::vector<std::string> roots = split(setting("FGEN_PROTO_PATH"), ":");
    std::vector<fs::path> folders(roots.begin(), roots.end());
    folders.push_back(beside);
    for (const std::size_t file : {user, std::size_t{0}}) {
      for (fs::path above = resolved(path(file)); above.has_relative_path();) {
        folders.push_back(above = above.parent_path());
      }
    }
    return folders;
  }

  Sources& sources_;
  std::map<std::string, std::size_t> numbers_;
  // How many files the user named.
  std::size_t given_;
};

#ifdef FGEN_PROTO_MODULE_DIRS
// fgen's libraries are static, so their own path says nothing of where fgen is installed. The `lib`
// beside the running program, or beside a folder of PATH, may be the place.
std::vector<fs::path> module_folders() {
  std::vector<fs::path> folders;
  Dl_info self{};
  if (dladdr(compile_symbol, &self) != 0 && std::string_view(self.dli_fname).ends_with(".so")) {
    folders.push_back(fs::path(self.dli_fname).parent_path());
  }
  folders.push_back(resolved("/proc/self/exe").parent_path() / FGEN_BIN_TO_LIB);
  for (const std::string& folder : split(FGEN_PROTO_MODULE_DIRS, ":")) folders.emplace_back(folder);
  for (const fs::path bin : split(setting("PATH"), ":")) {
    if (bin.is_absolute()) folders.push_back(bin / FGEN_BIN_TO_LIB);
  }
  return folders;
}

// Null, with the reason and a remedy, if it cannot be loaded.
Compile* load_compiler(std::string& why) {
  constexpr char module_name[] = "libfgen_proto.so";
  std::vector<fs::path> paths;
  for (const fs::path& folder : module_folders()) {
    std::error_code absent;
    if (fs::exists(folder / module_name, absent)) paths.push_back(folder / module_name);
  }
  why = "libfgen_proto.so is not found. Put its folder in LD_LIBRARY_PATH";
  paths.emplace_back(module_name);
  for (const fs::path& path : paths) {
    void* const module = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
    if (void* const found = module != nullptr ? dlsym(module, compile_symbol) : nullptr) {
      return reinterpret_cast<Compile*>(found);
    }
    if (path.has_parent_path()) why = dlerror() + std::string(". Install libprotobuf");
  }
  return nullptr;
}
#else
Compile* load_compiler(std::string& why) {
  why =
      "this fgen was built without libprotobuf. Build it with libprotobuf-dev and "
      "libprotoc-dev installed";
  return nullptr;
}
#endif

}  // namespace

std::string compile(Sources& sources) {
  static std::string why;
  static Compile* const compiler = load_compiler(why);
  if (compiler == nullptr) {
    throw Error(sources.files[0].name + ": cannot read a .proto file: " + why +
                ", or give the output of `protoc --include_imports -o FILE.desc`.");
  }
  Imports files(sources);
  std::string descriptors;
  compiler(files, descriptors);
  return descriptors;
}

}  // namespace fgen::detail::grammar::proto
