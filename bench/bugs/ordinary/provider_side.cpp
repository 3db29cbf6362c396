// Plain libFuzzer: one string or buffer is the input as it is, and FuzzedDataProvider decodes the
// other types.
#include <fuzzer/FuzzedDataProvider.h>

#include <concepts>

#include "bench/bugs/trial.hpp"
#include "ordinary.hpp"

namespace bugs::ordinary {
namespace {

using Data = FuzzedDataProvider;

template <std::integral T>
void read(Data& data, T& number) {
  number = data.ConsumeIntegral<T>();
}

/// Takes the bits. ConsumeFloatingPoint scales an integer to the type's range, which skips nearly
/// every number of everyday size.
template <std::floating_point T>
void read(Data& data, T& number) {
  data.ConsumeData(&number, sizeof number);
}

void read(Data& data, std::string& text) { text = data.ConsumeRemainingBytesAsString(); }
void read(Data& data, Bytes& bytes) { bytes = data.ConsumeRemainingBytes<std::uint8_t>(); }
void read(Data& data, Path& path) { path.text = data.ConsumeBytesAsString(Path::max_size); }
void read(Data& data, Document& document) { read(data, document.text); }

void read(Data& data, Operands& operands) {
  operands = {data.ConsumeIntegral<int>(), data.ConsumeIntegral<int>()};
}

void read(Data& data, Instruction& instruction) {
  read(data, instruction.opcode);
  read(data, instruction.operand);
}

template <class T>
void read(Data& data, std::vector<T>& list) {
  while (data.remaining_bytes() > 0) read(data, list.emplace_back());
}

void read(Data& data, Keys& keys) {
  while (data.remaining_bytes() > 0)
    keys.pressed.push_back(data.ConsumeIntegralInRange(0, Keys::max_key));
}

void read(Data& data, Settings& settings) {
  while (data.remaining_bytes() > 0) read(data, settings[data.ConsumeRandomLengthString()]);
}

void read(Data& data, Page& page) {
  // This branch makes libFuzzer keep an input that is long enough.
  if (data.remaining_bytes() < sizeof page) return;
  read(data, page.index);
  data.ConsumeData(page.bytes.data(), page.bytes.size());
}

void read(Data& data, Folder& folder) {
  read(data, folder.owner);
  while (data.ConsumeBool()) read(data, folder.folders.emplace_back());
}

void read(Data& data, Transfer& transfer) {
  read(data, transfer.from);
  transfer.sender = data.ConsumeRandomLengthString();
  while (data.ConsumeBool()) read(data, transfer.items.emplace_back());
  read(data, transfer.amount);
  transfer.receiver = data.ConsumeRandomLengthString();
  read(data, transfer.to);
}

void read(Data& data, Header& header) {
  header = {data.ConsumeRandomLengthString(), data.ConsumeRemainingBytesAsString()};
}

void read(Data& data, Request& request) {
  switch (data.ConsumeIntegralInRange(0, 2)) {
    case 0: return read(data, request.emplace<int>());
    case 1: return read(data, request.emplace<std::string>());
    default: break;
  }
  Retry& retry = request.emplace<Retry>();
  read(data, retry.attempts);
  if (data.ConsumeBool()) read(data, retry.delay.emplace());
}

}  // namespace

void report_progress(int /*state*/) {}

}  // namespace bugs::ordinary

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  bugs::begin_trial();
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace bugs::ordinary;
  FuzzedDataProvider data(bytes, size);
  Input input = blank_input();
  std::visit([&](auto& value) { read(data, value); }, input);
  bugs::check(input);
  return 0;
}
