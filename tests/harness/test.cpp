#include "harness/test.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "support/text.hpp"

namespace matsq::test {

std::vector<std::string> data_lines(const std::string& name) {
  std::vector<std::string> lines;
  std::istringstream stream(data_file(name).bytes);
  for (std::string line; std::getline(stream, line);) {
    if (!line.starts_with('#')) lines.push_back(line);
  }
  return lines;
}

Input data_file(const std::string& name) { return read_input(MATSQ_TEST_DATA "/" + name); }

std::vector<Integer> published(const std::string& name) {
  std::vector<Integer> terms{1};
  for (const std::string& line : data_lines(name)) {
    terms.emplace_back(line.substr(line.find(' ') + 1));
  }
  REQUIRE(terms.size() == 61);
  return terms;
}

std::vector<KnownTally> known_tallies() {
  std::vector<KnownTally> tallies;
  for (const std::string& line : data_lines("known-tallies.txt")) {
    KnownTally& known = tallies.emplace_back();
    std::istringstream(line) >> known.n >> known.shard.index >> known.shard.parts >>
        known.squares >> known.invertible_squares >> std::hex >> known.digest;
  }
  REQUIRE(tallies.size() == 10);
  return tallies;
}

std::vector<KnownPowers> known_powers() {
  std::vector<KnownPowers> rows;
  for (const std::string& line : data_lines("known-powers.txt")) {
    KnownPowers& known = rows.emplace_back();
    std::istringstream(line) >> known.q >> known.power >> known.n >> known.count >>
        known.invertible;
  }
  REQUIRE(rows.size() > 300);
  return rows;
}

CountRequest cpu_request(int n, Method method, Shard shard) {
  CountRequest request;
  request.n = n;
  request.method = method;
  request.backend = Backend::cpu;
  request.shard = shard;
  return request;
}

void check_fails(Failure failure, const std::vector<std::string>& words,
                 const std::function<void()>& call) {
  try {
    call();
    FAIL_CHECK("no error; expected one with " << words.at(0));
  } catch (const Error& error) {
    INFO(error.what());
    CHECK(error.failure() == failure);
    CHECK_FALSE(contains(error.what(), "\n"));
    for (const std::string& word : words) CHECK(contains(error.what(), word));
  }
}

std::vector<std::string> saved_forms(const std::string& text) {
  std::string windows = text;
  std::string old_mac = text;
  replace_all(windows, "\n", "\r\n");
  replace_all(old_mac, "\n", "\r");
  std::string little;
  std::string big;
  for (const char c : windows) {
    little += {c, '\0'};
    big += {'\0', c};
  }
  return {text,   std::string(trim(text)), windows,          old_mac, "\xEF\xBB\xBF" + windows,
          little, "\xFF\xFE" + little,     "\xFE\xFF" + big, big};
}

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "matsq-test-XXXXXX";
  REQUIRE(mkdtemp(name.data()) != nullptr);
  folder_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  std::ofstream(path(name), std::ios::binary) << bytes;
  return path(name);
}

}  // namespace matsq::test
