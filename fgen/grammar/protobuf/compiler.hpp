// All that fgen and its module libfgen_proto.so know of each other. Only the module links
// libprotobuf, and fgen loads it when it meets a .proto file.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace fgen::detail::grammar::proto {

// Numbered from 0. `find` may add to them.
class ProtoFiles {
 public:
  static constexpr std::size_t none = std::string::npos;

  virtual std::size_t size() const = 0;
  virtual const std::string& path(std::size_t file) const = 0;
  virtual const std::string& text(std::size_t file) const = 0;
  // The file that `user` imports by this name, or `none`. With `guesses`, folders are ignored.
  virtual std::size_t find(const std::string& name, std::size_t user, bool guesses) = 0;
  // Throws.
  virtual void fail(std::size_t file, std::size_t offset, const std::string& problem) const = 0;

 protected:
  ~ProtoFiles() = default;
};

// Writes the descriptor set of the files and of all that they import.
using Compile = void(ProtoFiles& files, std::string& descriptors);
// Its name in the module. The number goes up with any change to this header.
inline constexpr char compile_symbol[] = "fgen_compile_proto_1";

}  // namespace fgen::detail::grammar::proto
