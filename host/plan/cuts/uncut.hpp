// Method graphs has no bitset, and so no units and no plan. Only its results pass through here.
#pragma once

#include "plan/result_fields.hpp"
#include "support/errors.hpp"

namespace matsq {

struct UncutFields final : ResultFields {
  Integer visited(const CountResult& result) const override { return result.squared_roots; }
  void write(Json& json, const CountResult& result) const override {
    json["passes"] = result.passes;
  }

  void read(const JsonReader& file, CountResult& result) const override {
    result.squared_roots = file.decimal64("visited");
    result.passes = static_cast<int>(file.whole("passes", 1, INT32_MAX));
  }

  void check_shard(const std::string& file, const CountResult& result) const override {
    refuse("{} is a whole count by method {}, which has no shards to merge", file,
           name_of(result.method));
  }
};

}  // namespace matsq
