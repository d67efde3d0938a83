#include "rsvp/signature/kernels/rows.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rsvp/signature/kernels/keyed_sum.cpp"
#include <hwy/foreach_target.h>

#include "rsvp/signature/kernels/mix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace rsvp::kernels::HWY_NAMESPACE {

Digest sum_terms(const Word* words, const Word* keys, std::size_t count) {
  Words high = hn::Zero(word_tag);
  Words low = hn::Zero(word_tag);
  std::size_t i = 0;
  for (; i + vector_words <= count; i += vector_words) {
    const Words x = hn::Add(hn::LoadU(word_tag, words + i), hn::LoadU(word_tag, keys + i));
    high = hn::Add(high, mix_words(x));
    low = hn::Add(low, mix_words(hn::Not(x)));
  }
  Digest sum{total(high), total(low)};
  for (; i < count; ++i) sum += multiset_term(words[i] + keys[i]);
  return sum;
}

}  // namespace rsvp::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rsvp::kernels {

HWY_EXPORT(sum_terms);

Digest keyed_sum(std::span<const Word> words, std::span<const Word> keys) {
  return HWY_DYNAMIC_DISPATCH(sum_terms)(words.data(), keys.data(), words.size());
}

}  // namespace rsvp::kernels
#endif
