// A harness as one would write it for libprotobuf-mutator, but for its first include.
#include <fgen/proto_fuzzer.hpp>

#include <shop/old.pb.h>

#include <cstdlib>

static protobuf_mutator::libfuzzer::PostProcessorRegistration<shop::Item::Note> signs_notes = {
    [](shop::Item::Note* note, unsigned /*seed*/) { note->set_text("signed"); }};

#ifdef BINARY
DEFINE_BINARY_PROTO_FUZZER(const shop::Item& item) {
#else
DEFINE_PROTO_FUZZER(const shop::Item& item) {
#endif
  static const PostProcessorRegistration unsells = {
      [](shop::Item* each, unsigned /*seed*/) { each->clear_sold(); }};
  if (!item.IsInitialized() || (item.has_note() && item.note().text() != "signed")) std::_Exit(9);
  for (const shop::Item& part : item.parts()) {
    if (part.id() == 0x1badf00d && part.name() == "\xff magic" && part.has_note()) std::abort();
  }
}
