#pragma once

#include <string>
#include <string_view>
#include <vector>

/// A message that advises a setting asks here for its name, since each front end has its own.
namespace rsvp {

/// Names a setting as flags do. A switch has no value, and another setting may lack one.
struct Advice {
  std::string_view name;
  std::vector<std::string> values;
  bool is_switch = false;
};

using AdviceWording = std::string (*)(const Advice&);

/// `--format tgf`, which is the default, or `format="tgf"`.
std::string as_flag(const Advice& advice);
std::string as_keyword(const Advice& advice);

/// For the front end to call once, before any work.
void word_advice(AdviceWording wording);

std::string setting(std::string_view name, std::string_view value = "");
/// For a setting that may be repeated.
std::string settings(std::string_view name, std::vector<std::string> values);
std::string switch_on(std::string_view name);

}  // namespace rsvp
