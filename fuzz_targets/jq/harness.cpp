// Compiles a jq program, and does not run it.
#include "harness.hpp"

#include <sys/types.h>

#include <cerrno>
#include <string>

extern "C" {
#include <jq.h>

jv jv_load_file(const char* /*path*/, int /*raw*/) { return jv_invalid(); }
int no_file(const char* /*path*/, void* /*status*/) { return errno = ENOENT, -1; }
char* no_path(const char* /*path*/, char* /*resolved*/) { return nullptr; }
char* no_variable(const char* /*name*/) { return nullptr; }
void* no_user(uid_t /*user*/) { return nullptr; }
// An empty list: with a null one, jq 1.6 frees `$ENV` twice.
static char* end_of_environment = nullptr;
char** no_environment = &end_of_environment;
}

namespace targets {

Outcome run_input(std::string_view input) {
  // Nothing is run, so time and memory follow the size of the program.
  constexpr std::size_t longest = 16 << 10;
  jq_state* jq = jq_init();
  const auto drop_message = [](void* /*data*/, jv message) { jv_free(message); };
  jq_set_error_cb(jq, drop_message, nullptr);
  jq_set_attr(jq, jv_string("JQ_ORIGIN"), jv_string("/"));
  jq_set_attr(jq, jv_string("PROGRAM_ORIGIN"), jv_string("/"));
  jq_set_attr(jq, jv_string("JQ_LIBRARY_PATH"), jv_array());
  const int accepted = jq_compile(jq, std::string(input.substr(0, longest)).c_str());
  jq_teardown(&jq);
  return {.accepted = accepted};
}

}  // namespace targets
