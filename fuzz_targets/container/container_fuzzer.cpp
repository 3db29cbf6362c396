// A stateful API: after any legal calls, boost::container::deque holds what std::vector does.
#include <algorithm>
#include <boost/container/deque.hpp>
#include <cassert>

#include <fgen/commands.hpp>
#include <fgen/fuzz.hpp>

namespace {

struct Call {
  enum class Method { PushBack, PushFront, PopBack, PopFront, Insert, Erase, Resize, Shrink };

  Method method;
  std::size_t position = 0;
  std::size_t count = 0;
  int value = 0;
};
using Method = Call::Method;

std::ostream& operator<<(std::ostream& out, const Call& call) {
  switch (call.method) {
    case Method::PushBack: return out << "push_back(" << call.value << ')';
    case Method::PushFront: return out << "push_front(" << call.value << ')';
    case Method::PopBack: return out << "pop_back()";
    case Method::PopFront: return out << "pop_front()";
    case Method::Insert:
      return out << "insert(" << call.position << ", " << call.count << ", " << call.value << ')';
    case Method::Erase: return out << "erase(" << call.position << ", +" << call.count << ')';
    case Method::Resize: return out << "resize(" << call.count << ')';
    default: return out << "shrink_to_fit()";
  }
}

// The model is the number of elements.
fgen::Gen<std::vector<Call>> calls() {
  using Size = std::size_t;
  const auto values = fgen::in_range(0, 99);
  const auto positions = fgen::in_range<Size>(0, 250);
  const auto counts = fgen::in_range<Size>(0, 40);
  const auto not_empty = [](Size size) { return size > 0; };
  const auto push = [](Method method) {
    return [=](Size& size, int value) { return Call{method, size++, 1, value}; };
  };
  const auto pop = [](Method method) { return [=](Size& size) { return Call{method, --size}; }; };
  const auto insert = [](Size& size, Size position, Size count, int value) {
    position %= size + 1;
    size += count;
    return Call{Method::Insert, position, count, value};
  };
  const auto erase = [](Size& size, Size position, Size count) {
    position %= size;
    count = std::min(count, size - position);
    size -= count;
    return Call{Method::Erase, position, count};
  };
  const auto resize = [](Size& size, Size count) { return Call{Method::Resize, 0, size = count}; };
  return fgen::Commands<Size, Call>()
      .add('b', push(Method::PushBack), values)
      .add('f', push(Method::PushFront), values)
      .add_if(not_empty, 'B', pop(Method::PopBack))
      .add_if(not_empty, 'F', pop(Method::PopFront))
      .add('i', insert, positions, counts, values)
      .add_if(not_empty, 'e', erase, positions, counts)
      .add('r', resize, counts)
      .add('s', [](Size& /*size*/) { return Call{Method::Shrink}; })
      .sequences(0, 200);
}

template <class Container>
void perform(const Call& call, Container& container) {
  // On the heap, so that the sanitizer sees an element that is lost or freed twice.
  const std::string value(20 + call.value, 'x');
  const auto at = [&](std::size_t position) { return container.begin() + position; };
  constexpr bool has_front = requires { container.pop_front(); };
  switch (call.method) {
    case Method::PushBack: container.push_back(value); break;
    case Method::PopBack: container.pop_back(); break;
    case Method::PushFront:
      if constexpr (has_front) {
        container.push_front(value);
      } else {
        container.insert(at(0), value);
      }
      break;
    case Method::PopFront:
      if constexpr (has_front) {
        container.pop_front();
      } else {
        container.erase(at(0));
      }
      break;
    case Method::Insert: container.insert(at(call.position), call.count, value); break;
    case Method::Erase: container.erase(at(call.position), at(call.position + call.count)); break;
    case Method::Resize: container.resize(call.count); break;
    case Method::Shrink: container.shrink_to_fit(); break;
  }
}

void deque_acts_as_vector(const std::vector<Call>& sequence) {
  boost::container::deque<std::string> deque;
  std::vector<std::string> vector;
  for (const Call& call : sequence) {
    // Steps around a fault in Boost 1.74; see docs/targets.md.
    if ((call.method == Method::Insert || call.method == Method::Erase) && call.count == 0)
      continue;
    perform(call, deque);
    perform(call, vector);
    assert(std::equal(deque.begin(), deque.end(), vector.begin(), vector.end()));
  }
}

}  // namespace

FGEN_FUZZ(deque_acts_as_vector, calls());
