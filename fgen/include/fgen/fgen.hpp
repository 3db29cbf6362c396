// The generators and their interpretations. No fuzzing engine is needed. Context, Names and
// Commands have headers of their own. For what "choices" are, start with Gen in gen.hpp.
//
// In the examples, `x;  // gives y` means that fgen::show(x) is y. An optional shows as the value
// that it holds, or as nullopt.
#pragma once

// As a system header, this and what it includes stay out of a user's warnings and coverage reports.
#ifndef FGEN_DETAIL_CHECK_HEADERS
#pragma GCC system_header
#endif

#include <fgen/arbitrary.hpp>
#include <fgen/combinators.hpp>
#include <fgen/containers.hpp>
#include <fgen/corrupt.hpp>
#include <fgen/derivative.hpp>
#include <fgen/distribution.hpp>
#include <fgen/fixture.hpp>
#include <fgen/grammar.hpp>
#include <fgen/guide.hpp>
#include <fgen/interpret.hpp>
#include <fgen/invert.hpp>
#include <fgen/leaves.hpp>
#include <fgen/print.hpp>
#include <fgen/protobuf.hpp>
#include <fgen/recursive.hpp>
#include <fgen/sampling.hpp>
#include <fgen/shrink.hpp>
#include <fgen/text.hpp>
