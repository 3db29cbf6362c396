// Decodes a PNG with stb_image, to every number of channels, at 8 and 16 bits.
#include "harness.hpp"

#include <cstdlib>

namespace {

void* capped_realloc(void* block, std::size_t size) {
  return size <= std::size_t{1} << 20 ? std::realloc(block, size) : nullptr;
}

}  // namespace

#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_MAX_DIMENSIONS 256
#define STBI_MALLOC(size) capped_realloc(nullptr, size)
#define STBI_REALLOC capped_realloc
#define STBI_FREE std::free
#include <stb_image.h>

namespace targets {

Outcome run_input(std::string_view input) {
  const auto* bytes = reinterpret_cast<const stbi_uc*>(input.data());
  const auto size = static_cast<int>(input.size());
  Outcome outcome;
  int width = 0;
  int height = 0;
  int stored_channels = 0;
  stbi_info_from_memory(bytes, size, &width, &height, &stored_channels);
  for (int channels = 0; channels <= 4; ++channels) {
    stbi_uc* pixels =
        stbi_load_from_memory(bytes, size, &width, &height, &stored_channels, channels);
    if (pixels == nullptr) break;
    outcome.accepted = 1;
    stbi_image_free(pixels);
    stbi_image_free(
        stbi_load_16_from_memory(bytes, size, &width, &height, &stored_channels, channels));
  }
  return outcome;
}

}  // namespace targets
