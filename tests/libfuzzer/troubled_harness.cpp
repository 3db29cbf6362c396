// A drop-in harness with the habits of real ones. The variable HABIT says which it has.
#include <fcntl.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <list>
#include <string>
#include <thread>

namespace {

bool habit(std::string_view name) {
  static const char* const chosen = std::getenv("HABIT");
  return chosen != nullptr && name == chosen;
}

std::FILE* journal = nullptr;
void* volatile lost = nullptr;
pid_t set_up_in = 0;

/// Starts a journal that lists every input, locks it, and takes a flag of its own.
void keep_journal(int& argc, char** argv) {
  if (argv[--argc] != std::string_view("--journal")) std::exit(2);
  journal = std::fopen("journal", "w");
  flock(fileno(journal), LOCK_EX);
}

/// Ignores its children, moves to a directory of its own, and refuses to run twice at once.
void become_daemon() {
  std::signal(SIGCHLD, SIG_IGN);
  if (chdir("home") != 0 || open("pid", O_CREAT | O_EXCL, 0600) < 0) _exit(2);
  std::atexit([] { unlink("pid"); });
}

/// A thread that answers one question at a time, through two pipes.
int questions[2];
int answers[2];
void start_worker() {
  if (pipe(questions) != 0 || pipe(answers) != 0) std::exit(2);
  std::thread([] {
    for (char fails = 0; read(questions[0], &fails, 1) == 1;) {
      if (fails != 0) std::abort();
      if (write(answers[1], &fails, 1) != 1) return;
    }
  }).detach();
}

void ask_worker(char fails) {
  if (write(questions[1], &fails, 1) != 1 || read(answers[0], &fails, 1) != 1) std::exit(2);
}

[[gnu::noinline]] void parse_call(std::string_view text) {
  if (text.find("((") != std::string_view::npos || text.find(",a") != std::string_view::npos) {
    std::abort();
  }
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  set_up_in = getpid();
  if (habit("journal")) keep_journal(*argc, *argv);
  if (habit("worker")) start_worker();
  if (habit("chatty")) std::puts("ready");
  if (habit("daemon")) become_daemon();
  for (int i = 0; i < 8 && (habit("leaky_set_up") || habit("leaky_cache")); ++i) {
    lost = std::malloc(40);
  }
  lost = nullptr;
  return 0;
}

// With char, as some harnesses have it.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string_view text(data, size);
  static auto& cache = *new std::list<std::string>;
  if (journal != nullptr) {
    std::fputs("ran\n", journal);
    std::fflush(journal);
  }
  if (habit("worker")) ask_worker(text.find(',') != std::string_view::npos ? 1 : 0);
  if (habit("hoard")) cache.emplace_back(1 << 14, 'x');
  if (habit("leaky_cache")) cache.emplace_back();
  if (habit("daemon") && access("pid", F_OK) != 0) std::abort();
  if (habit("waits")) wait(nullptr);
  if (habit("no_forks") && getpid() != set_up_in) std::abort();
  // A forked copy fails on more inputs than a fresh process does.
  if (habit("odd_forks") && (getpid() != set_up_in ? !text.empty() : text.size() > 5)) std::abort();
  if (habit("ascii")) {
    for (const char c : text) {
      if ((c & 0x80) != 0) std::abort();
    }
  }
  if (habit("echo")) {
    std::FILE* seen = std::fopen("seen", "a");
    std::fwrite(data, 1, size, seen);
    std::fclose(seen);
  }
  if (habit("journal") || habit("fragile") || habit("odd_forks")) parse_call(text);
  return 0;
}
