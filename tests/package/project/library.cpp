#include <iostream>

#include <fgen/fgen.hpp>

int main() { std::cout << fgen::decode(fgen::in_range(0, 9), "7").value() << "\n"; }
