#pragma once

#include <new>
#include <optional>

#include <fgen/detail/node.hpp>

namespace fgen::detail {

/// A value that a node has read, or none. It is the part of std::optional that nodes need: the
/// layers of that class were a quarter of the time to compile a fuzzer.
template <class T>
class Built {
 public:
  FGEN_THIN Built(std::nullopt_t /*none*/) {}
  template <class... Args>
  FGEN_THIN explicit Built(std::in_place_t /*tag*/, Args&&... args)
      : value_(static_cast<Args&&>(args)...), is_set_(true) {}
  FGEN_THIN Built(T value) : value_(static_cast<T&&>(value)), is_set_(true) {}
  // NOLINTNEXTLINE(performance-noexcept-move-constructor): it is as safe as that of T.
  FGEN_THIN Built(Built&& other) noexcept(std::is_nothrow_move_constructible_v<T>) {
    if (other.is_set_) emplace(static_cast<T&&>(other.value_));
  }
  Built& operator=(Built&&) = delete;
  FGEN_THIN ~Built() { reset(); }

  FGEN_THIN explicit operator bool() const { return is_set_; }
  FGEN_THIN T& operator*() { return value_; }
  FGEN_THIN const T& operator*() const { return value_; }
  FGEN_THIN T* operator->() { return __builtin_addressof(value_); }
  FGEN_THIN const T* operator->() const { return __builtin_addressof(value_); }

  FGEN_THIN void reset() {
    if (is_set_) value_.~T();
    is_set_ = false;
  }
  template <class... Args>
  FGEN_THIN T& emplace(Args&&... args) {
    reset();
    ::new (static_cast<void*>(__builtin_addressof(value_))) T(static_cast<Args&&>(args)...);
    is_set_ = true;
    return value_;
  }
  FGEN_NO_COVERAGE std::optional<T> take() {
    return is_set_ ? std::optional<T>(std::in_place, static_cast<T&&>(value_)) : std::optional<T>();
  }

 private:
  union {
    T value_;
  };
  bool is_set_ = false;
};

}  // namespace fgen::detail
