#include <string>

bool library_knows(const std::string& text) {
  const volatile char* const letters = text.data();
  return text.size() >= 4 && letters[0] == 'd' && letters[1] == 'e' && letters[2] == 'e' &&
         letters[3] == 'p';
}
