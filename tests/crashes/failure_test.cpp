// Reading the reports of other programs.
#include "crashes/failure.hpp"

#include <gtest/gtest.h>

#include <csignal>

namespace {

fgen::detail::Failure failure_of(std::string_view output, int wait_status = 1 << 8) {
  fgen::detail::Symbolizer symbolizer;
  return fgen::detail::identify_failure(wait_status, output, false, symbolizer);
}

std::string overflow_report(const std::string& frames) {
  return "==7==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x602\nREAD of size 1\n" +
         frames +
         "\nallocated by thread T0 here:\n    #0 0x9 in grow /src/buffer.c:3\n\n"
         "SUMMARY: AddressSanitizer: heap-buffer-overflow /src/parse.c:10 in atom\n";
}

TEST(Failure, WithNoReportIsTheSignalOrTheStatus) {
  EXPECT_EQ(failure_of("error: no\n", 3 << 8).kind, "exit status 3");
  EXPECT_EQ(failure_of("", SIGABRT).kind, "abort");
  EXPECT_NE(failure_of("", SIGSEGV), failure_of("", SIGBUS));
}

TEST(Failure, KeepsTheTopFramesOfTheUsersCode) {
  const auto failure = failure_of(
      overflow_report("    #0 0x1 in __asan_memcpy /llvm/compiler-rt/asan.cpp:22\n"
                      "    #1 0x2 in char* std::copy<char*>(char*) /usr/include/c++/12/algo.h:5\n"
                      "    #2 0x3 in atom /src/parse.c:10\n"
                      "    #3 0x4  (/lib/libc.so.6+0x1234) (BuildId: 00)\n"
                      "    #4 0x5 in Parser::sum(int) /src/parse.c:20\n"));
  EXPECT_EQ(
      failure.describe(),
      "heap-buffer-overflow\n    in atom at /src/parse.c:10\n    in sum at /src/parse.c:20\n");
}

TEST(Failure, NamesAFunctionWithoutItsTypesOrTags) {
  const std::pair<std::string, std::string> cases[] = {
      {"json::render[abi:cxx11](int)", "render"},
      {"void check<std::vector<int, std::allocator<int> > >(int)", "check"},
      {"std::vector<int> sorted<int>(int)", "sorted"},
      {"char* Pool<void (*)(int)>::take<char>() const", "take"},
      {"decltype({parm#1}->size()) (anonymous namespace)::count<Tree*>(Tree*)", "count"},
      {"Key::operator<(Key const&) const", "operator<"},
      {"walk(int)::$_0::operator()(int) const", "walk"},
      {"cooperator(int)", "cooperator"},
      {"check<int>", "check"}};
  for (const auto& [signature, name] : cases) {
    EXPECT_EQ(failure_of(overflow_report("    #0 0x1 in " + signature + " /a.cpp:1\n")).describe(),
              "heap-buffer-overflow\n    in " + name + " at /a.cpp:1\n");
  }
}

TEST(Failure, IsTheSignalAfterAMessageThatOnlyLooksLikeAReport) {
  const std::string message = "calc: runtime error: division by zero\n";
  EXPECT_EQ(failure_of(message).kind, "exit status 1");
  EXPECT_EQ(failure_of(message, SIGSEGV), failure_of("", SIGSEGV));
  EXPECT_EQ(failure_of(message + "calc: a.c:3: f: Assertion `n' failed.\n", SIGABRT).kind,
            "failed assertion `n'");
}

TEST(Child, RefusesBytesAfterItHasEnded) {
  // As a symbolizer is, where none is installed. SIGPIPE would end this process.
  fgen::detail::Child child([](int /*from_parent*/, int /*to_parent*/) { return 1; });
  while (child.receive()) {
  }
  // More than a pipe holds.
  EXPECT_FALSE(child.send(std::string(1 << 20, 'a')));
  EXPECT_FALSE(child.receive());
}

TEST(Failure, IgnoresTheDepthOfARecursionButNotTheCallSite) {
  const std::string atom = "    #0 0x1 in atom /src/parse.c:10\n";
  const std::string left = "    #1 0x2 in sum /src/parse.c:20\n";
  const std::string right = "    #1 0x3 in sum /src/parse.c:21\n";
  EXPECT_EQ(failure_of(overflow_report(atom + left)),
            failure_of(overflow_report(atom + left + right + left)));
  EXPECT_NE(failure_of(overflow_report(atom + left)), failure_of(overflow_report(atom + right)));
}

TEST(Failure, IsTheLastReportAndNotAnEarlierWarning) {
  const std::string warning =
      "a.c:1:2: runtime error: shift\nSUMMARY: UndefinedBehaviorSanitizer: invalid-shift a.c:1:2\n";
  EXPECT_EQ(failure_of(warning).kind, "invalid-shift");
  EXPECT_EQ(failure_of(warning + overflow_report("")).kind, "heap-buffer-overflow");
}

TEST(Failure, KeepsTheTypeOfAnExceptionAndNotItsMessage) {
  const std::string thrown = "terminate called after throwing an instance of 'Oops'\n  what():  ";
  EXPECT_EQ(failure_of(thrown + "at 1\n", SIGABRT).kind, "uncaught Oops");
}

}  // namespace
