#pragma once

#include <string>

enum class Notation { file, regex };

// Loads the text, which may be refused with fgen::Error, and aborts if what loads breaks a law of
// generation or import. `probe` is used as bytes to import, as choices and as dictionary words.
void check_laws(Notation notation, const std::string& text, const std::string& probe);
