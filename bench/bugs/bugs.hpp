// Planted bugs, switched at run time.
#pragma once

#include <string_view>
#include <vector>

namespace bugs {

class Bug;

inline std::vector<Bug*>& all_bugs() {
  static std::vector<Bug*> planted;
  return planted;
}

/// True while it is switched on. A flag gives comparison tracing nothing to learn from.
class Bug {
 public:
  /// The name is "workload/bug".
  explicit Bug(std::string_view name) : name_(name) { all_bugs().push_back(this); }
  Bug(const Bug&) = delete;
  Bug& operator=(const Bug&) = delete;

  explicit operator bool() const { return on_; }
  void switch_to(bool on) { on_ = on; }
  std::string_view name() const { return name_; }
  std::string_view workload() const { return name_.substr(0, name_.find('/')); }

 private:
  std::string_view name_;
  bool on_ = false;
};

}  // namespace bugs
