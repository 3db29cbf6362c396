// Values that could change on their way to a function: views, and numbers of another type.
#include <gmock/gmock.h>

#include <fgen/fuzz.hpp>

namespace arguments {

using fgen::in_range;
using testing::HasSubstr;

template <class Step>
std::string warnings_of(Step step) {
  testing::internal::CaptureStderr();
  step();
  return testing::internal::GetCapturedStderr();
}

struct Query {
  int number;
  std::string_view text;
  std::optional<std::span<const std::uint8_t>> bytes;
};

const std::string long_text(40, 'x');
const std::string long_choice = static_cast<char>('0' + 40) + long_text;

TEST(Views, LiveAsLongAsTheCall) {
  const auto gen =
      fgen::vector_of(fgen::construct<Query>(in_range(0, 9), fgen::strings(), fgen::bytes()));
  std::string seen;
  const auto look = [&](const std::vector<Query>& queries) { seen = fgen::show(queries); };
  const std::string choices = ",12hi1a,2" + long_choice + "0.";
  const std::string expected =
      "{Query{.number = 1, .text = \"hi\", .bytes = {97}}, Query{.number = 2, .text = \"" +
      long_text + "\", .bytes = {}}}";
  const auto subject = FGEN_DETAIL_SUBJECT(look, gen);
  EXPECT_EQ(warnings_of([&] { subject->run(choices); }), "");
  EXPECT_EQ(std::exchange(seen, ""), expected);
  EXPECT_EQ(subject->show(choices), expected);
  EXPECT_EQ(warnings_of([&] { fgen::replay(look, choices, gen); }), "");
  EXPECT_EQ(seen, expected);
}

TEST(Views, MayPointIntoTheArgumentsOfMapsAndBinds) {
  const auto rest = [](const std::string& text) { return std::string_view(text).substr(1); };
  const auto viewing = [](const std::string& text) { return fgen::pure(std::string_view(text)); };
  const auto capturing = [](const std::string& text) {
    return fgen::map([text](int n) { return std::string_view(text).substr(n); }, in_range(0, 1));
  };
  std::string seen;
  const auto join = [&](auto... views) { (seen.append(views), ...); };
  fgen::replay(join, "2ab2cd2ef1", fgen::map(rest, fgen::strings()),
               fgen::bind(fgen::strings(), viewing), fgen::bind(fgen::strings(), capturing));
  EXPECT_EQ(seen, "bcdf");
}

TEST(Views, ThatFgenCannotKeepAliveAreNamedOnce) {
  const auto by_value =
      fgen::map([](std::u8string text) { return std::u8string_view(text).substr(1); },
                fgen::pure(std::u8string(u8"hi")));
  EXPECT_THAT(warnings_of([&] { fgen::decode(by_value, ""); }), HasSubstr("takes parameter 1"));
  EXPECT_EQ(warnings_of([&] { fgen::decode(by_value, ""); }), "");

  const auto gen = fgen::construct<Query>(in_range(0, 9), fgen::strings(), fgen::bytes());
  std::optional<Query> query;
  EXPECT_THAT(warnings_of([&] { query = fgen::decode(gen, "1" + long_choice); }),
              HasSubstr("Query may view"));
  EXPECT_EQ(query->text, long_text);
}

TEST(Views, OfLiteralsDrawNoWarning) {
  const auto literal = [](std::string text) {
    return std::string_view(text.empty() ? "no" : "yes");
  };
  const auto gen = fgen::pair(
      fgen::construct<std::string_view>(fgen::map(literal, fgen::strings())), fgen::strings());
  EXPECT_EQ(warnings_of([&] { EXPECT_EQ(fgen::decode(gen, "1a1b")->first, "yes"); }), "");
}

template <class Parameter, class T>
std::string warning_for(T value) {
  return warnings_of(
      [&] { fgen::replay([](int, Parameter) {}, "", fgen::pure(0), fgen::pure(value)); });
}

TEST(Narrowing, IsNamedWhenAValueChanges) {
  EXPECT_THAT(warning_for<std::size_t>(-3), HasSubstr("-3 arrives as 18446744073709551613"));
  EXPECT_THAT(warning_for<const bool&>(2), HasSubstr("2 arrives as 1"));
  EXPECT_THAT(warning_for<int>(1.5), HasSubstr("1.5 arrives as 1"));
  EXPECT_THAT(warning_for<float>(0.1), HasSubstr("0.1 arrives as 0.100000001"));
  EXPECT_EQ(warning_for<std::size_t>(3) + warning_for<const bool&>(1) + warning_for<int>(-2.0) +
                warning_for<float>(std::numeric_limits<double>::quiet_NaN()),
            "");
}

TEST(Narrowing, IsNamedInsideOtherTypes) {
  using Small = std::uint8_t;
  EXPECT_THAT((warning_for<std::pair<int, Small>>(std::pair(300, 301))),
              HasSubstr("301 arrives as 45"));
  EXPECT_THAT(warning_for<std::optional<Small>>(std::optional(256)), HasSubstr("256 arrives as 0"));
  const auto smalls = fgen::container_of<std::vector<Small>>(fgen::pure(257));
  EXPECT_THAT(warnings_of([&] { fgen::decode(smalls, ",."); }), HasSubstr("257 arrives as 1"));
  struct Pixel {
    int x;
    Small grey;
  };
  EXPECT_THAT(warnings_of([] { fgen::detail::check_members<Pixel>(300, 258); }),
              HasSubstr("Pixel is unsigned char, and 258 arrives as 2"));
}

TEST(Views, MayLieBehindASmartPointer) {
  const auto box = [](const std::string& text) { return std::make_unique<std::string_view>(text); };
  const std::string text(40, 'x');
  fgen::replay([&](std::unique_ptr<std::string_view> view) { EXPECT_EQ(*view, text); }, "",
               fgen::map(box, fgen::pure(text)));
}

TEST(Narrowing, IsNamedOnceWithThePlaceAndTheRange) {
  const auto subject = FGEN_DETAIL_SUBJECT([](std::uint8_t) {}, in_range(0, 300));
  EXPECT_THAT(warnings_of([&] { subject->run("\x2c\x01"); }),
              HasSubstr("parameter 1 of the function under test is unsigned char, but its "
                        "generator gives int from 0 to 300: 300 arrives as 44"));
  EXPECT_EQ(warnings_of([&] { subject->run("\x2b\x01"); }), "");
  const auto gen = fgen::map([](int, std::int8_t n) { return n; }, in_range(0, 9), fgen::pure(200));
  EXPECT_THAT(warnings_of([&] { fgen::decode(gen, "1"); }), HasSubstr("parameter 2 of a map's"));
}

}  // namespace arguments
