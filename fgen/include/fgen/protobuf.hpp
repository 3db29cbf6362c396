// Generators of protobuf's generated classes. docs/protobuf.md is their manual.
#pragma once

#include <fgen/detail/messages.hpp>

namespace fgen {

/// A generator for one field, to give to `messages`. The name is the field's full name, or as much
/// of its end as tells it from the others: "email", or "PhoneNumber.type". The generator gives
/// numbers, bools, enums, std::strings or messages; for a repeated field, one element.
template <class T>
detail::FieldGenerator field(std::string name, const Gen<T>& gen) {
  using Form = detail::FieldGenerator::Form;
  constexpr bool is_number = std::is_arithmetic_v<T> || std::is_enum_v<T>;
  if constexpr (std::is_same_v<T, std::string>) {
    return {std::move(name), gen.node()};
  } else if constexpr (is_number || detail::ProtoMessage<T>) {
    detail::FieldGenerator given{
        std::move(name), detail::new_sequence(new detail::FieldTextNode<T>, {&gen.node()}).node,
        is_number ? Form::number : Form::message};
    if constexpr (!is_number) given.message = T::descriptor()->full_name();
    return given;
  } else {
    static_assert(is_number,
                  "field: the generator must give a number, an enum, a std::string or a message. "
                  "For a repeated field, give the generator of one element");
  }
}

/// Any message of the generated class M, as `arbitrary<M>()` gives, but with these fields from
/// generators of your own, wherever they occur in it. Throws Error for a name that fits no field or
/// several, and for a generator of another type than its field.
///
///     auto people = fgen::messages<Person>(
///         fgen::field("id", fgen::in_range(1, 99)),
///         fgen::field("email", fgen::from_regex("[a-z]+@a\\.b")));
template <class M, std::same_as<detail::FieldGenerator>... Fields>
Gen<M> messages(Fields... fields) {
  static_assert(detail::ProtoMessage<M>,
                "messages: M must be a class that protoc generated, and not for the lite runtime");
  return detail::messages_with<M>({std::move(fields)...});
}

}  // namespace fgen
