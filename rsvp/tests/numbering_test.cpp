#include "rsvp/support/numbering.hpp"

#include <map>

#include <gtest/gtest.h>

#include "rsvp/mix.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp::test {
namespace {

struct GoodHash {
  Word operator()(Word key) const { return mix(key); }
};

struct WorstHash {
  Word operator()(Word /*key*/) const { return ~Word{0}; }
};

template <class Hash>
void expect_the_numbers_of_a_map(Word different_keys) {
  support::Numbering<std::vector<Word>, Hash> numbering;
  std::map<Word, std::uint32_t> plain;
  Random random(1);
  for (Word step = 0; step < 3 * different_keys; ++step) {
    const Word key = random.below(different_keys);
    const auto [expected, is_new] = plain.try_emplace(key, plain.size());
    ASSERT_EQ(numbering.find(key).has_value(), !is_new);
    const auto entry = numbering.add(key);
    ASSERT_EQ(entry.number, expected->second);
    ASSERT_EQ(entry.is_new, is_new);
    ASSERT_EQ(numbering.find(key), expected->second);
  }
  const std::vector<Word> keys = numbering.release();
  for (const auto& [key, number] : plain) ASSERT_EQ(keys.at(number), key);
  EXPECT_EQ(numbering.add(keys.back()).number, 0U);
}

TEST(Numbering, AgreesWithAMap) {
  expect_the_numbers_of_a_map<GoodHash>(20'000);
}

TEST(Numbering, AgreesWithAMapThoughAllHashesCollideInTheLastSlot) {
  expect_the_numbers_of_a_map<WorstHash>(300);
}

}  // namespace
}  // namespace rsvp::test
