// nlohmann/json: a document must come back the same through text and through CBOR.
#include <cassert>

#include <fgen/fuzz.hpp>
#include "documents.hpp"

using nlohmann::json;

void round_trips(const json& document, int indent, bool ascii_only) {
  assert(json::parse(document.dump(indent, ' ', ascii_only)) == document);
  assert(json::from_cbor(json::to_cbor(document)) == document);
}

FGEN_FUZZ(round_trips, documents(), fgen::in_range(-1, 4), fgen::arbitrary<bool>());
