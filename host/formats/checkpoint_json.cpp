#include "formats/checkpoint_json.hpp"

#include <cmath>

#include "formats/result_json.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

constexpr int checkpoint_format = 1;

/// FNV-1a over the compact JSON with sorted keys, so that reformatting the file is no damage.
u64 checksum_of(const Json& jobs) {
  u64 hash = 0xCBF29CE484222325;
  for (const char c : nlohmann::json(jobs).dump(-1, ' ', false, Json::error_handler_t::replace)) {
    hash = (hash ^ static_cast<u8>(c)) * 0x100000001B3;
  }
  return hash;
}

Json record_json(const Record& record) {
  Json pieces = Json::array();
  for (const Piece& piece : record.pieces) pieces.push_back(piece_json(piece));
  return {{"n", record.job.n},
          {"method", name_of(record.job.method)},
          {"shard", shard_text(record.job.shard)},
          {"fixed_rows", record.job.fixed_rows ? Json(*record.job.fixed_rows) : Json()},
          {"plan", hex_text(record.plan_hash)},
          {"milliseconds", std::llround(record.seconds * 1e3)},
          {"backends", record.backends},
          {"devices", record.devices},
          {"done", pieces}};
}

Record read_record(const JsonReader& object) {
  Record record;
  record.job = {static_cast<int>(object.whole("n", 1, kernels::max_size)),
                read_method(object),
                read_shard(object),
                {}};
  if (object.has("fixed_rows")) {
    record.job.fixed_rows = static_cast<int>(object.whole("fixed_rows", 0, record.job.n));
  }
  record.plan_hash = object.hex("plan");
  record.seconds = static_cast<double>(object.whole("milliseconds", 0, kernels::bit(50))) / 1e3;
  for (const std::string& backend : object.texts("backends")) record.backends.insert(backend);
  for (const std::string& device : object.texts("devices")) record.devices.insert(device);

  const bool by_kinds = record.job.method == Method::orbits;
  Range open = by_kinds ? Range{0, UINT32_MAX} : words_of_shard(record.job.n, record.job.shard);
  for (const JsonReader& entry : object.objects("done")) {
    const Piece piece{read_range(entry), read_tally(entry)};
    if (piece.range.begin < open.begin || piece.range.end <= piece.range.begin ||
        piece.range.end > open.end || (by_kinds && piece.range.size() != 1)) {
      object.reject("done", "has a range that is out of order or outside the job");
    }
    open.begin = piece.range.end;
    record.pieces.push_back(piece);
  }
  return record;
}

}  // namespace

Json range_json(Range range) {
  return {{"begin", std::to_string(range.begin)}, {"end", std::to_string(range.end)}};
}

Range read_range(const JsonReader& object) {
  return {object.decimal64("begin"), object.decimal64("end")};
}

Json piece_json(const Piece& piece) {
  Json json = range_json(piece.range);
  write_tally(json, piece.tally);
  return json;
}

std::string checkpoint_text(const std::vector<Record>& records) {
  Json jobs = Json::array();
  for (const Record& record : records) jobs.push_back(record_json(record));
  return json_text({{"format", checkpoint_format},
                    {"checksum", hex_text(checksum_of(jobs))},
                    {"jobs", jobs}}) +
         "\n";
}

std::vector<Record> parse_checkpoint(const Input& input) {
  const Json json = JsonReader::parse(input, "checkpoint", checkpoint_format);
  const JsonReader file(json, input.name);
  if (!file.has("jobs")) refuse("{} is not a matsq checkpoint, or is damaged", input.name);
  std::vector<Record> records;
  for (const JsonReader& object : file.objects("jobs")) records.push_back(read_record(object));
  if (records.empty() || file.hex("checksum") != checksum_of(json.at("jobs"))) {
    refuse("{} is damaged: its checksum does not match", input.name);
  }
  return records;
}

}  // namespace matsq
