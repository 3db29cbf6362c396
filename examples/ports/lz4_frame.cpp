// A C API: fgen draws LZ4's nested structs and enums with no generator.
#include <lz4frame.h>

#include <algorithm>
#include <fgen/gtest.hpp>

void frame_round_trips(LZ4F_preferences_t preferences, const std::string& text) {
  std::ranges::fill(preferences.reserved, 0U);  // LZ4 requires zeros here.
  std::string frame(LZ4F_compressFrameBound(text.size(), &preferences), '\0');
  size_t size =
      LZ4F_compressFrame(frame.data(), frame.size(), text.data(), text.size(), &preferences);
  ASSERT_FALSE(LZ4F_isError(size)) << LZ4F_getErrorName(size);

  LZ4F_dctx* context = nullptr;
  ASSERT_EQ(LZ4F_createDecompressionContext(&context, LZ4F_VERSION), 0U);
  std::string back(text.size(), '\0');
  size_t written = back.size();
  EXPECT_EQ(LZ4F_decompress(context, back.data(), &written, frame.data(), &size, nullptr), 0U);
  LZ4F_freeDecompressionContext(context);
  EXPECT_EQ(back.substr(0, written), text);
}

FGEN_PROPERTY(Lz4, frame_round_trips);
FGEN_FUZZ(frame_round_trips);
