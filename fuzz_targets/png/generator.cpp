// PNG files. Lengths, checksums and the size of the pixel data are computed from what was drawn,
// so they are right after every mutation, and `corrupt` works beneath them.
#include "generator.hpp"

#include <zlib.h>

#include <fgen/context.hpp>
#include <fgen/fgen.hpp>

namespace targets {
namespace {

using Bytes = fgen::Gen<std::string>;

std::string big_endian(std::uint32_t n) {
  return {static_cast<char>(n >> 24), static_cast<char>(n >> 16), static_cast<char>(n >> 8),
          static_cast<char>(n)};
}

const Bytef* zlib_bytes(const std::string& bytes) {
  return reinterpret_cast<const Bytef*>(bytes.data());
}

std::string chunk(const std::string& type, const std::string& data) {
  const std::string body = type + data;
  return big_endian(data.size()) + body + big_endian(crc32(0, zlib_bytes(body), body.size()));
}

std::string deflated(const std::string& data, int level) {
  uLongf size = compressBound(data.size());
  std::string packed(size, '\0');
  compress2(reinterpret_cast<Bytef*>(packed.data()), &size, zlib_bytes(data), data.size(), level);
  packed.resize(size);
  return packed;
}

struct Format {
  char color_type;
  int channels;
  char depth;
};

constexpr char paletted = 3;

struct Header {
  Format format;
  int width;
  int height;
  bool interlaced;
};

/// The rows of every pass, each after its filter's number. Filters and samples are used in a cycle.
std::string scanlines(const Header& header, const std::vector<char>& filters,
                      const std::string& samples) {
  struct Pass {
    int x, y, x_step, y_step;
  };
  static const std::vector<Pass> whole = {{0, 0, 1, 1}};
  static const std::vector<Pass> adam7 = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                                          {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
  std::string data;
  std::size_t rows = 0;
  for (const Pass& pass : header.interlaced ? adam7 : whole) {
    const int pixels = (header.width - pass.x + pass.x_step - 1) / pass.x_step;
    const int row_size = (pixels * header.format.channels * header.format.depth + 7) / 8;
    for (int y = pass.y; pixels > 0 && y < header.height; y += pass.y_step) {
      data += filters[rows++ % filters.size()];
      for (int i = 0; i < row_size; ++i) data += samples[data.size() % samples.size()];
    }
  }
  return data;
}

fgen::Gen<Header> headers() {
  std::vector<Format> formats;
  for (const char depth : {1, 2, 4, 8, 16}) {
    formats.push_back({0, 1, depth});
    if (depth <= 8) formats.push_back({paletted, 1, depth});
    if (depth >= 8) formats.insert(formats.end(), {{2, 3, depth}, {4, 2, depth}, {6, 4, depth}});
  }
  const auto side = fgen::in_range(1, 24);
  return fgen::construct<Header>(fgen::element_of(formats), side, side, fgen::arbitrary<bool>());
}

/// The data of a chunk, now and then corrupted before its length and checksum are computed.
Bytes chunk_of(const char* type, const Bytes& data) {
  const Bytes damaged = fgen::one_of<std::string>({data, fgen::corrupt(data)}, {5, 1});
  return fgen::map(chunk, fgen::pure(type), damaged);
}

}  // namespace

Bytes inputs() {
  fgen::Context<Header> image;
  const auto header = [](Header& current, const Header& drawn) {
    current = drawn;
    return big_endian(drawn.width) + big_endian(drawn.height) +
           std::string{drawn.format.depth, drawn.format.color_type, 0, 0, drawn.interlaced};
  };
  // A key color, or alphas for a palette.
  const auto transparency = [](Header& current, std::string bytes) {
    if (current.format.color_type != paletted) bytes.resize(2 * current.format.channels);
    return bytes;
  };
  const Bytes palette = fgen::join(fgen::strings(3, 3), "", 1, 256);
  const Bytes rows = image.map(scanlines, fgen::vector_of(fgen::in_range<char>(0, 4), 1, 8),
                               fgen::strings(1, 256));
  const Bytes other =
      fgen::map(chunk, fgen::strings(4, 4, {"tEXt", "gAMA", "CgBI", "IDAT"}), fgen::strings(0, 16));
  const Bytes nothing = fgen::pure("");
  const Bytes file = fgen::concat({
      fgen::pure("\x89PNG\r\n\x1a\n"),
      chunk_of("IHDR", image.map(header, headers())),
      chunk_of("PLTE", palette),
      fgen::one_of(nothing, chunk_of("tRNS", image.map(transparency, fgen::strings(0, 6)))),
      fgen::one_of<std::string>({nothing, other}, {5, 1}),
      chunk_of("IDAT", fgen::map(deflated, fgen::corrupt(rows), fgen::in_range(0, 9))),
      fgen::pure(chunk("IEND", "")),
  });
  return image.open(fgen::one_of<std::string>({file, fgen::corrupt(file)}, {7, 1}));
}

}  // namespace targets
