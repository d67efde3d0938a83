#pragma once

#include <functional>

#include "harness/methods/method.hpp"

namespace rsvp::harness {

struct MethodInfo {
  std::string name;
  std::string kind;
  std::string description;
};

/// The built-in methods, with fwlK and wlK shown for small K.
std::vector<MethodInfo> method_list();

/// `threads` is for the work on one graph. Throws Error, with the nearest name, if there is none.
MethodPointer make_method(const std::string& name, unsigned threads = 1);

/// Those of a method that `method_list` has, for code that knows only its records.
Traits traits_of(const std::string& name);

std::vector<std::string> names_of_methods(const std::function<bool(const Traits&)>& is_wanted);

/// Replaces `ladder`, `rounds` and `solvers` by those of their methods that are not named beside
/// them.
std::vector<std::string> with_groups_expanded(const std::vector<std::string>& names);

/// The name that papers print, such as 3-WL for fwl2. A user's method keeps its own.
std::string title_of(const std::string& name);

/// The K of wl1-rK.
std::optional<unsigned> rounds_of(const std::string& name);

/// Throws Error if no external method may have this name.
void require_free_name(const std::string& name);

void require_distinct_names(const std::vector<MethodPointer>& methods);

/// The NAME of an external method's NAME=COMMAND.
std::string external_name(const std::string& definition);

/// Whether a method's verdict is taken as the truth.
bool is_judge(const std::string& name);

/// The solvers, in the order in which they are asked.
const std::vector<std::string>& judge_names();

}  // namespace rsvp::harness
