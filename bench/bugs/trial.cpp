#include "trial.hpp"

#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>

#include "bugs.hpp"

namespace bugs {
namespace {

double search_began = 0;

/// Of this process since it was made, and of the children that it has waited for.
double cpu_seconds() {
  double seconds = 0;
  for (const auto who : {RUSAGE_SELF, RUSAGE_CHILDREN}) {
    rusage usage{};
    getrusage(who, &usage);
    for (const timeval& time : {usage.ru_utime, usage.ru_stime}) {
      seconds += static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
    }
  }
  return seconds;
}

void give_up_after(double seconds) {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { end_trial("timeout"); };
  sigaction(SIGPROF, &action, nullptr);
  const auto micros = static_cast<long>(seconds * 1e6);
  const itimerval timer{{}, {micros / 1'000'000, micros % 1'000'000}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

}  // namespace

std::string_view begin_trial() {
  if (const char* seconds = std::getenv("BUG_SECONDS")) give_up_after(std::atof(seconds));
  const char* wanted = std::getenv("BUG");
  if (wanted == nullptr) {
    for (const Bug* bug : all_bugs()) std::cout << bug->name() << std::endl;
    _exit(0);
  }
  for (Bug* bug : all_bugs()) {
    bug->switch_to(bug->name() == wanted);
    if (*bug || bug->workload() == wanted) return bug->workload();
  }
  std::cerr << "BUG: there is no bug or workload '" << wanted << "'. Unset it for a list.\n";
  _exit(2);
}

void begin_search() {
  if (search_began == 0) search_began = cpu_seconds();
}

void end_trial(const char* outcome) {
  char line[64];
  const int size =
      std::snprintf(line, sizeof line, "%s %.6f %.6f\n", outcome, cpu_seconds(), search_began);
  _exit(write(STDOUT_FILENO, line, static_cast<std::size_t>(size)) == size ? 0 : 1);
}

}  // namespace bugs
