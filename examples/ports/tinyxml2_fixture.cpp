// One GoogleTest fixture serves as a property test and as a fuzzer.
#include <tinyxml2.h>

#include <cstring>
#include <fgen/gtest.hpp>

class Xml : public testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(document.Parse("<item/>"), tinyxml2::XML_SUCCESS); }

  void attributes_round_trip(const char* name, std::int64_t id, bool compact) {
    if (std::strchr(name, '\r')) GTEST_SKIP() << "XML reads a carriage return as a line feed";
    document.RootElement()->SetAttribute("name", name);
    document.RootElement()->SetAttribute("id", id);
    tinyxml2::XMLPrinter printer(nullptr, compact);
    document.Print(&printer);

    tinyxml2::XMLDocument copy;
    ASSERT_EQ(copy.Parse(printer.CStr()), tinyxml2::XML_SUCCESS);
    EXPECT_STREQ(copy.RootElement()->Attribute("name"), name);
    EXPECT_EQ(copy.RootElement()->Int64Attribute("id"), id);
  }

  tinyxml2::XMLDocument document;
};

FGEN_PROPERTY_F(Xml, attributes_round_trip);
FGEN_FUZZ_F(Xml, attributes_round_trip);
