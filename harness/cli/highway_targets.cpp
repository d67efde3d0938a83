// Highway 1.0.3, which Debian 12 has, calibrates a timer whenever its shared library is loaded.
// That takes longer than all else in a small command. The program needs only these two functions
// from the library, so with them defined here the linker drops it.
#include <hwy/highway.h>

#if HWY_MAJOR == 1 && HWY_MINOR == 0 && HWY_PATCH == 3 && HWY_ARCH_X86_64 && __GNUC__ >= 12

hwy::ChosenTarget& hwy::GetChosenTarget() {
  static ChosenTarget chosen;
  return chosen;
}

/// Each target needs all that the one before it needs.
std::int64_t hwy::SupportedTargets() {
  std::int64_t targets = HWY_SCALAR | HWY_EMU128;
#define HAS __builtin_cpu_supports
  if (!HAS("x86-64-v2") || !HAS("pclmul") || !HAS("aes")) return targets;
  targets |= HWY_SSE4;
  if (!HAS("x86-64-v3")) return targets;
  targets |= HWY_AVX2;
  if (!HAS("x86-64-v4")) return targets;
  targets |= HWY_AVX3;
  if (HAS("vpclmulqdq") && HAS("avx512vbmi") && HAS("avx512vbmi2") && HAS("vaes") &&
      HAS("avx512vnni") && HAS("avx512bitalg") && HAS("avx512vpopcntdq"))
    targets |= HWY_AVX3_DL;
#undef HAS
  return targets;
}

#endif
