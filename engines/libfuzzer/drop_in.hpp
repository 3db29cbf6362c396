// The subject of a fuzzer that has a harness and a grammar.
#pragma once

#include "corpora/grammar_subject.hpp"
#include "engines/libfuzzer/flags.hpp"

/// Defined by DEFINE_PROTO_FUZZER.
extern "C" [[gnu::weak]] const fgen::detail::ProtoHarness fgen_proto_harness;  // NOLINT

namespace fgen::detail {

/// Loads the grammar, and throws Error if it cannot. With the flags of a run that fuzzes, it first
/// spells the tokens that the grammar only guesses. A verb has none, so that the choices which it
/// reads and writes depend on the grammar alone.
Subject& start_drop_in(GrammarSubject::Harness harness, const Flags* flags);

}  // namespace fgen::detail
