// Turns addresses into functions and lines, each address once.
#pragma once

#include <map>
#include <memory>

#include "crashes/child.hpp"

namespace fgen::detail {

struct StackFrame {
  /// Empty if unknown.
  std::string function;
  /// file:line, or where there is none, module+offset.
  std::string place;
};

/// Keeps one llvm-symbolizer or addr2line running for each module. With neither, or with no
/// symbols, a frame is its module and offset.
class Symbolizer {
 public:
  /// More than one frame where calls were inlined, innermost first.
  const std::vector<StackFrame>& frames_at(const std::string& module, std::uintptr_t offset);

 private:
  std::vector<std::string> query(const std::string& module, const std::string& address);

  std::map<std::string, std::unique_ptr<Child>> tools_;
  std::map<std::pair<std::string, std::uintptr_t>, std::vector<StackFrame>> known_;
};

}  // namespace fgen::detail
