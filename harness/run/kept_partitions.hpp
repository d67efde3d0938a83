#pragma once

#include "harness/run/journal.hpp"
#include "harness/run/partition.hpp"

namespace rsvp::harness {

/// How each column has divided each collection. The records hold only counts, and a column that is
/// added later must be set beside the classes themselves.
class KeptPartitions {
 public:
  KeptPartitions(const std::filesystem::path& folder, const RunMethods& methods,
                 std::string run_id);

  /// Those that this build has finished.
  Partitions take(const std::string& family, const std::string& collection);

  void keep(const std::string& family, const std::string& collection, std::size_t method,
            const Partition& partition);

 private:
  /// Whether its classes say all. Those of embeddings do not, and a union needs its seeds' values.
  [[nodiscard]] bool stands_alone(std::size_t method) const;

  Journal journal_;
  bool is_open_ = false;
  const RunMethods& methods_;
  std::string run_id_;
};

}  // namespace rsvp::harness
