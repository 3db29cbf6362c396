// A harness of wire bytes that does not link libprotobuf.
#include <cstdint>
#include <cstdlib>
#include <string_view>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view file(reinterpret_cast<const char*>(data), size);
  if (file.find("\x12\x10root@example.org\x18\x01") != file.npos) std::abort();
  return 0;
}
