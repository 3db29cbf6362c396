#include "sandbox.hpp"

#include <sys/time.h>

#include <atomic>
#include <csetjmp>
#include <csignal>
#include <cstdlib>

namespace targets {
namespace {

constexpr std::size_t memory_cap = std::size_t{4} << 20;
constexpr int tick_microseconds = 10'000;
constexpr int tick_cap = 4;

/// Precedes each block, and links it into a ring.
struct alignas(std::max_align_t) Header {
  Header* previous;
  Header* next;
  std::size_t size;
};

Header ring{&ring, &ring, 0};
std::size_t memory_in_use = 0;

sigjmp_buf way_out;
std::atomic<int> ticks = 0;
/// False outside the work, and inside malloc or a sanitizer's report, which a jump would break.
std::atomic<bool> may_abandon = false;

void allow_abandoning(bool allowed) {
  std::atomic_signal_fence(std::memory_order_seq_cst);
  may_abandon.store(allowed, std::memory_order_relaxed);
  std::atomic_signal_fence(std::memory_order_seq_cst);
}

void on_tick(int /*signal*/, siginfo_t* /*info*/, void* interrupted) {
  if (++ticks <= tick_cap || !may_abandon) return;
  // A signal is blocked while its handler runs. A jump would lose the crash or timeout it reports.
  for (const int signal : {SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGFPE, SIGALRM}) {
    if (sigismember(&static_cast<ucontext_t*>(interrupted)->uc_sigmask, signal) == 1) return;
  }
  siglongjmp(way_out, 1);
}

bool start_ticking() {
  struct sigaction action = {};
  action.sa_sigaction = on_tick;
  // The signal stays unblocked, so that no run pays a system call to save the mask.
  action.sa_flags = SA_SIGINFO | SA_NODEFER | SA_RESTART;
  const itimerval timer = {{0, tick_microseconds}, {0, tick_microseconds}};
  return sigaction(SIGVTALRM, &action, nullptr) == 0 &&
         setitimer(ITIMER_VIRTUAL, &timer, nullptr) == 0;
}

void attach(Header* header) {
  header->previous = &ring;
  header->next = ring.next;
  ring.next = ring.next->previous = header;
  memory_in_use += header->size;
}

void detach(Header* header) {
  header->previous->next = header->next;
  header->next->previous = header->previous;
  memory_in_use -= header->size;
}

void* resize(Header* old, std::size_t size) {
  const std::size_t others = memory_in_use - (old != nullptr ? old->size : 0);
  if (size > memory_cap - others) return nullptr;
  if (old != nullptr) detach(old);
  if (size == 0) {
    std::free(old);
    return nullptr;
  }
  auto* header = static_cast<Header*>(std::realloc(old, sizeof(Header) + size));
  if (header == nullptr) std::abort();
  header->size = size;
  attach(header);
  return header + 1;
}

}  // namespace

// Every sanitizer calls this as it prints.
extern "C" void __sanitizer_on_print(const char* /*text*/) { allow_abandoning(false); }

void run_sandboxed(const std::function<void()>& work) {
  static const bool ticking = start_ticking();
  if (!ticking) std::abort();
  ticks = 0;
  if (sigsetjmp(way_out, 0) == 0) {
    allow_abandoning(true);
    work();
  }
  allow_abandoning(false);
  while (ring.next != &ring) resize(ring.next, 0);
}

void* reallocate(void* block, std::size_t size) {
  allow_abandoning(false);
  void* resized = resize(block != nullptr ? static_cast<Header*>(block) - 1 : nullptr, size);
  allow_abandoning(true);
  return resized;
}

}  // namespace targets
