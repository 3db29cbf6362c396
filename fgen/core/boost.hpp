// Boost.Container under a namespace of fgen's own. The library under test may be Boost.Container
// too, and the linker would otherwise merge its instrumented copy with this one.
#pragma once

// The user configuration is included through a macro, which the renaming would spoil.
#define BOOST_NO_USER_CONFIG
#define boost fgen_boost  // NOLINT
#include <boost/container/flat_map.hpp>
#include <boost/container/small_vector.hpp>
#include <boost/container/vector.hpp>
#undef boost

namespace fgen::detail {

template <class T, std::size_t N>
using SmallVector = fgen_boost::container::small_vector<T, N>;
template <class Key, class Value>
using FlatMap = fgen_boost::container::flat_map<Key, Value>;
/// Storage that is kept from use to use, and grows without being cleared.
template <class T>
using Arena = fgen_boost::container::vector<T>;
using fgen_boost::container::default_init;

}  // namespace fgen::detail
