// A draw ends a string, a container or a recursion with the same odds at every step, and so all but
// never nears a large bound. A small share of draws is therefore stretched afterwards.
#pragma once

#include "fgen/edits/edit.hpp"

namespace fgen::detail {

/// The bytes of choices to allow a drawn value: enough for the declared maxima, up to 1 MiB.
std::size_t size_for_draws(const Node& root);

/// False if the user has set the odds, or has fixed a prefix.
bool may_stretch(const Node& root);

class Stretcher {
 public:
  Stretcher(const Node& root, std::size_t max_size);
  /// Changes one length or depth in well-formed choices. False if it leaves them as they were.
  bool stretch(std::string& choices, Random& random);

 private:
  const Node& root_;
  std::size_t max_size_;
  Trace trace_;
  EditBuffers buffers_;
};

}  // namespace fgen::detail
