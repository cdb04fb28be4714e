#include "core/model/wording.h"

#include <vector>

#include "gtest/gtest.h"

namespace fabsched {
namespace {

TEST(WordingTest, QuotesPlainTextAsItIs) { EXPECT_EQ(Quote("Los-ü 批 😀"), "\"Los-ü 批 😀\""); }

TEST(WordingTest, EscapesWhatCouldSteerATerminal) {
  EXPECT_EQ(Quote("a\n\x1b[2J\"\\"), R"("a\u000a\u001b[2J\"\\")");
  EXPECT_EQ(Quote("\xc2\x9b"), R"("\u009b")");
  EXPECT_EQ(Quote(std::string{'\xe2', '\x80', '\xae'}), R"("\u202e")");
  EXPECT_EQ(Quote(std::string(1, '\0')), R"("\u0000")");
}

TEST(WordingTest, EscapesMalformedBytes) {
  EXPECT_EQ(Quote("\xff"), R"("\xff")");
  EXPECT_EQ(Quote("\xe6\x89"), R"("\xe6\x89")");          // Cut short.
  EXPECT_EQ(Quote("\xc0\xaf"), R"("\xc0\xaf")");          // Overlong.
  EXPECT_EQ(Quote("\xed\xa0\x80"), R"("\xed\xa0\x80")");  // A surrogate.
}

TEST(WordingTest, CutsLongTextBetweenCharacters) {
  const std::string start(63, 'x');
  EXPECT_EQ(Quote(start + "批批"), "\"" + start + "批\"...");
}

TEST(WordingTest, CountsWhatAListLeavesOut) {
  using Texts = std::vector<std::string>;
  EXPECT_EQ(QuoteSome(Texts{"a", "b", "c"}), R"("a", "b" and "c")");
  EXPECT_EQ(QuoteSome(Texts{"a", "b", "c", "d", "e", "f"}), R"("a", "b", "c", "d" and 2 more)");
}

TEST(WordingTest, ShowsEveryDigitThatMatters) { EXPECT_EQ(Decimal(1.0000001), "1.0000001"); }

}  // namespace
}  // namespace fabsched
