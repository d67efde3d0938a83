// Vector forms of rsvp/mix.hpp. Highway includes this file once for each instruction set.
#if defined(RSVP_KERNELS_MIX_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef RSVP_KERNELS_MIX_INL_HPP
#undef RSVP_KERNELS_MIX_INL_HPP
#else
#define RSVP_KERNELS_MIX_INL_HPP
#endif

#include <hwy/highway.h>

#include "rsvp/mix.hpp"

HWY_BEFORE_NAMESPACE();
namespace rsvp::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using WordTag = hn::ScalableTag<Word>;
using Words = hn::Vec<WordTag>;
inline constexpr WordTag word_tag;
inline constexpr std::size_t vector_words = hn::MaxLanes(word_tag);

/// Products modulo 2^64.
HWY_INLINE Words multiply(Words a, Words b) {
#if HWY_TARGET == HWY_SCALAR
  return hn::Set(word_tag, hn::GetLane(a) * hn::GetLane(b));
#else
  return hn::Mul(a, b);
#endif
}

/// The full products of the lanes' low 32 bits.
HWY_INLINE Words multiply_halves(Words a, Words b) {
#if HWY_TARGET == HWY_SCALAR
  return hn::Set(word_tag, (hn::GetLane(a) & 0xffffffff) * (hn::GetLane(b) & 0xffffffff));
#else
  const hn::Repartition<std::uint32_t, WordTag> halves;
  return hn::MulEven(hn::BitCast(halves, a), hn::BitCast(halves, b));
#endif
}

HWY_INLINE Words mix_words(Words x) {
  x = hn::Add(x, hn::Set(word_tag, golden_word));
  x = multiply(hn::Xor(x, hn::ShiftRight<30>(x)), hn::Set(word_tag, 0xbf58476d1ce4e5b9));
  x = multiply(hn::Xor(x, hn::ShiftRight<27>(x)), hn::Set(word_tag, 0x94d049bb133111eb));
  return hn::Xor(x, hn::ShiftRight<31>(x));
}

HWY_INLINE Word total(Words x) {
  return hn::GetLane(hn::SumOfLanes(word_tag, x));
}

}  // namespace rsvp::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
