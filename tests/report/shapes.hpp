#pragma once

#include <gmock/gmock.h>

#include "tests/support/process.hpp"

class Shapes : public support::InScratch {
 protected:
  support::Outcome verb(const std::string& words, const std::string& edit = "none") const {
    return run("EDIT=" + edit + " " SHAPES_FUZZER " --fgen " + words);
  }
};
