#include "laws.hpp"

#include <google/protobuf/descriptor.pb.h>
#include <google/protobuf/dynamic_message.h>
#include <google/protobuf/text_format.h>

#include <cassert>
#include <fgen/interpret.hpp>

#include "fgen/core/trace.hpp"
#include "fgen/grammar/protobuf/loading.hpp"

namespace {

namespace pb = google::protobuf;
using fgen::detail::grammar::Import;
using fgen::detail::grammar::Language;
using fgen::detail::grammar::Source;

std::string damaged(std::string bytes, const std::vector<Damage>& damages) {
  for (const Damage& damage : damages) {
    bytes.replace(damage.offset % (bytes.size() + 1), damage.replaced % 4, damage.bytes);
  }
  return bytes;
}

std::optional<Language> load(Source source, bool is_text) {
  try {
    return fgen::detail::grammar::proto::load_language({std::move(source)}, false,
                                                       {.start = is_text ? "text:M" : "M"});
  } catch (const fgen::Error&) {
    return std::nullopt;
  }
}

bool libprotobuf_takes(const Language& language, bool is_text, const std::string& file) {
  pb::FileDescriptorSet set;
  set.ParseFromString(language.sources()[0].text);
  pb::DescriptorPool pool;
  for (const pb::FileDescriptorProto& each : set.file()) pool.BuildFile(each);
  pb::DynamicMessageFactory factory;
  const pb::Descriptor* type = pool.FindMessageTypeByName(language.gen().node()->name);
  const std::unique_ptr<pb::Message> message(factory.GetPrototype(type)->New());
  return is_text ? pb::TextFormat::ParseFromString(file, message.get())
                 : message->ParseFromString(file);
}

}  // namespace

void check_laws(const Trial& trial) {
  const pb::LogSilencer quiet;
  std::optional<Language> language = load({"m.proto", trial.proto_file}, trial.is_text);
  const bool is_sound = trial.to_descriptors.empty();
  if (language && !is_sound) {
    language =
        load({"m.desc", damaged(language->sources()[0].text, trial.to_descriptors)}, trial.is_text);
  }
  if (!language) return;

  fgen::Random random(trial.seed);
  const std::string choices = *fgen::detail::draw_choices(*language->gen().node(), random);
  const std::string drawn = language->render(damaged(choices, trial.to_choices));
  assert(!is_sound ||
         (libprotobuf_takes(*language, trial.is_text, drawn) && language->check(drawn).whole));

  fgen::detail::Trace input;
  input.scan_repaired(*language->gen().node(), damaged(choices, trial.to_choices));
  const std::string edited = damaged(std::string(input.choices()), trial.to_file);
  assert(language->render_after_edit(edited, input, language->render(input.choices())) ==
         language->render(edited));

  const std::string file = damaged(drawn, trial.to_file);
  const Import imported = language->import(file);
  const auto parsed = fgen::parse(language->gen(), imported.choices);
  assert(parsed && parsed->rest.empty() && parsed->value == file);
  language->shown(file);
  // fgen reads a little more than the text format, such as a '+' before a float.
  assert(!is_sound || trial.is_text || !imported.whole ||
         libprotobuf_takes(*language, false, file));
}
