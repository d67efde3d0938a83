#pragma once

#include <optional>

#include "datasets/json.hpp"

/// Lists a struct's JSON keys once, for both directions. The struct takes part through a function
/// `json_fields(value, keys)`, which calls `keys.always` or `keys.if_set` for each member.
namespace rsvp::harness {

struct FieldWriter {
  Json& json;

  template <class Value>
  void always(const char* key, const Value& value) {
    if constexpr (requires { value.has_value(); }) {
      json[key] = value ? Json(*value) : Json();
    } else {
      json[key] = value;
    }
  }

  /// Leaves out what is empty, false or 0.
  template <class Value>
  void if_set(const char* key, const Value& value) {
    if constexpr (requires { value.empty(); }) {
      if (!value.empty()) always(key, value);
    } else {
      if (value) always(key, value);
    }
  }
};

struct FieldReader {
  const Json& json;

  template <class Value>
  void always(const char* key, Value& value) {
    if constexpr (requires { value.has_value(); }) {
      if (!json.at(key).is_null()) always(key, value.emplace());
    } else {
      json.at(key).get_to(value);
    }
  }

  template <class Value>
  void if_set(const char* key, Value& value) {
    if (json.contains(key)) always(key, value);
  }
};

template <class Struct>
void write_fields(Json& json, const Struct& value) {
  FieldWriter keys{json};
  json_fields(value, keys);
}

template <class Struct>
void read_fields(const Json& json, Struct& value) {
  FieldReader keys{json};
  json_fields(value, keys);
}

template <class Struct>
concept HasJsonFields = requires(Struct value, FieldReader keys) {
  json_fields(value, keys);
};

void to_json(Json& json, const HasJsonFields auto& value) {
  write_fields(json, value);
}

void from_json(const Json& json, HasJsonFields auto& value) {
  read_fields(json, value);
}

}  // namespace rsvp::harness
