#include "fgen/grammar/protobuf/loading.hpp"

#include <cmath>
#include <fgen/interpret.hpp>
#include <set>

#include "fgen/grammar/analysis.hpp"
#include "fgen/grammar/protobuf/message_node.hpp"

namespace fgen::detail::grammar::proto {
namespace {

using Form = FieldGenerator::Form;
using Parts = MessageNode::Parts;

bool is_proto(const Source& source) { return lower_case(source.name).ends_with(".proto"); }

bool is_descriptor_set(const Source& source) {
  const std::string name = lower_case(source.name);
  return name.ends_with(".desc") || name.ends_with(".protoset") || name.ends_with(".binpb") ||
         name.ends_with(".pb");
}

Parts parts_of(const Source& descriptors, std::string_view start) {
  constexpr std::string_view text_mark = "text:";
  auto schema = std::make_unique<const Schema>(descriptors);
  const bool is_text = start.starts_with(text_mark);
  const Message& message = schema->start(start.substr(is_text ? text_mark.size() : 0));
  return {.schema = std::move(schema), .start = &message, .is_text = is_text};
}

// Why the generator cannot serve the field. Empty if it can.
std::string misfit(const Field& field, const FieldGenerator& generator) {
  if (generator.node->kind == detail::Kind::Void) return "is void. Give one that has values.";
  const std::string type = field.message != nullptr       ? field.message->name
                           : field.enumeration != nullptr ? field.enumeration->name
                                                          : facts_of(field.type).name;
  const bool fits = field.message != nullptr ? generator.message == field.message->name
                    : field.is_number()      ? generator.form != Form::message
                                             : generator.form == Form::text;
  if (!fits && field.message != nullptr && generator.form == Form::text) {
    return "gives text, but the field is a message. Name the fields of " + type + " instead.";
  }
  if (!fits) return "gives another type. Give one of " + type + ".";
  Random random;
  for (int i = 0; i < 32 && field.is_number(); ++i) {
    const std::string choices = draw_choices(*generator.node, random).value_or("");
    Reader reader(choices);
    const Built<std::string> text = typed<std::string>(generator.node).read(reader);
    if (text && !parse_number(field, *text)) {
      return "gives " + quote(*text) + ", which is no " + type + ". Give only values of that type.";
    }
  }
  return {};
}

// `place` is where a file gives the generator, if one does.
void give(Parts& parts, const Field& field, FieldGenerator generator, Place place = {}) {
  if (const std::string problem = misfit(field, generator); !problem.empty()) {
    const std::string message = "the generator of " + field.full_name + " " + problem;
    if (place.source != nullptr) place.fail(message);
    parts.schema->fail(message);
  }
  parts.options.generators.insert_or_assign(&field, std::move(generator));
}

std::string no_such_field(const std::string& name, const Parts& parts) {
  const std::vector<Field>& fields = parts.start->fields;
  return "there is no field " + quote(name) + ". Name one by the end of its full name" +
         (fields.empty() ? "." : ", such as " + fields[0].full_name + ".");
}

void give(Parts& parts, FieldGenerator generator) {
  const Field* field = parts.schema->find_field(generator.field, *parts.start);
  if (field == nullptr) parts.schema->fail(no_such_field(generator.field, parts));
  give(parts, *field, std::move(generator));
}

// Appends the files that the grammar imports.
void correct_fields(Parts& parts, std::deque<Source>& files, bool on_disk,
                    std::vector<std::string>& warnings) {
  const Syntax syntax = read_syntax(files, on_disk);
  const RuleGraph uses = rule_graph(syntax.rules);
  const std::vector<bool> is_used = used_by_others(uses);
  std::vector<std::pair<Place, std::string>> strays;
  std::set<const Source*> correcting;
  for (std::uint32_t i = 0; i < uses.size(); ++i) {
    if (is_used[i]) continue;
    const Rule& rule = syntax.rules[i];
    const bool has_brackets = rule.name.starts_with('<') && rule.name.ends_with('>');
    const std::string name = has_brackets ? rule.name.substr(1, rule.name.size() - 2) : rule.name;
    const Field* field = parts.schema->find_field(name, *parts.start);
    if (field == nullptr) {
      strays.emplace_back(rule.place, no_such_field(name, parts));
      continue;
    }
    const Language values = Language::from_sources({files.begin(), files.end()},
                                                   {.start = rule.name, .keeps_unmatched = false});
    give(parts, *field, {name, values.gen().node()}, rule.place);
    correcting.insert(rule.place.source);
  }
  if (correcting.empty() && !strays.empty()) strays[0].first.fail(strays[0].second);
  if (correcting.empty()) {
    throw Error(files[0].name + ": every rule is used by another. Add one that names a field.");
  }
  // A stock grammar that is imported has unused rules of its own.
  for (const auto& [place, problem] : strays) {
    if (correcting.contains(place.source)) warnings.push_back(place.describe(problem));
  }
}

void reweight(Parts& parts, const std::string& name, const std::vector<double>& weights) {
  const Message& message = parts.schema->start(name);
  const auto is_weight = [](double weight) { return weight >= 0 && std::isfinite(weight); };
  if (weights.size() != message.fields.size() ||
      !std::all_of(weights.begin(), weights.end(), is_weight)) {
    parts.schema->fail(message.name + " has " + std::to_string(message.fields.size()) +
                       " fields. Give a finite weight, 0 or more, for each in order of number.");
  }
  parts.options.weights[message.name] = weights;
}

Language language_of(Parts parts, Language::Facts facts) {
  NodePtr root = MessageNode::make(std::move(parts));
  facts.start_rule = static_cast<const MessageNode&>(*root).start_rule;
  return {std::move(root), std::move(facts)};
}

}  // namespace

bool has_messages(const std::deque<Source>& sources) {
  return std::any_of(sources.begin(), sources.end(),
                     [](const Source& each) { return is_proto(each) || is_descriptor_set(each); });
}

Language load_language(std::deque<Source> sources, bool on_disk, const LanguageOptions& options) {
  std::deque<Source> protos;
  std::deque<Source> corrections;
  Sources to_compile{protos, on_disk};
  Source descriptors;
  Language::Facts facts;
  for (Source& source : sources) {
    if (is_proto(source)) {
      to_compile.add(std::move(source));
    } else if (!is_descriptor_set(source)) {
      corrections.push_back(std::move(source));
    } else if (descriptors.name.empty() && source.text.size() <= max_source_bytes) {
      facts.paths.push_back((descriptors = std::move(source)).name);
    } else {
      throw Error(source.name + ": give one descriptor set, of at most " +
                  std::to_string(max_source_bytes >> 20) + " MiB.");
    }
  }
  if (!protos.empty() && !descriptors.name.empty()) {
    throw Error(descriptors.name + ": give a descriptor set or .proto files, but not both.");
  }
  if (!protos.empty()) descriptors = {protos[0].name, compile(to_compile)};

  Parts parts = parts_of(descriptors, options.start);
  if (!corrections.empty()) correct_fields(parts, corrections, on_disk, facts.warnings);
  for (const auto& [name, gen] : options.replacements) give(parts, {name, gen.node()});
  for (const auto& [name, weights] : options.weights) reweight(parts, name, weights);

  // A fuzzer that embeds the language then needs no libprotobuf to read it.
  if (!protos.empty()) descriptors.name += ".desc";
  facts.sources = {corrections.begin(), corrections.end()};
  facts.sources.push_back(std::move(descriptors));
  for (const std::deque<Source>* files : {&protos, &corrections}) {
    for (const Source& file : *files) facts.paths.push_back(file.name);
  }
  return language_of(std::move(parts), std::move(facts));
}

Language load_language(const MessageType& type, bool is_text) {
  Parts parts = parts_of({type.name, type.descriptors}, type.name);
  parts.is_text = is_text;
  parts.options.takes_strings_as_bytes = true;
  return language_of(std::move(parts), {});
}

Handle wire_bytes(const MessageType& type, std::vector<FieldGenerator> generators) {
  Parts parts = parts_of({type.name, type.descriptors}, type.name);
  parts.is_typed = true;
  for (FieldGenerator& generator : generators) give(parts, std::move(generator));
  return Handle(MessageNode::make(std::move(parts)));
}

void MessageType::add_file(std::string_view descriptor) {
  Sink out(descriptor.size());
  out.put_varint(tag_of(1, Wire::delimited));
  out.put_varint(descriptor.size());
  out.append(descriptor);
  descriptors += out.take();
}

}  // namespace fgen::detail::grammar::proto
