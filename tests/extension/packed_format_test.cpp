// The bytes of packed values. Users store them, so no pinned value may change or go.
#include "tests/extension/checks.hpp"
#include "tests/support/packed_bytes.hpp"

namespace test {
namespace {

struct Pinned {
  std::string aggregate;  ///< "" for a value that is still read, and no longer written
  std::string rows;
  std::string hex;
  std::string question;  ///< @ stands for the value
  std::string answer;

  [[nodiscard]] std::string asked_of(const std::string& value) const {
    return std::string(question).replace(question.find('@'), 1, value);
  }
  [[nodiscard]] std::string bytes() const {
    std::string all;
    for (std::size_t at = 0; at < hex.size(); at += 2)
      all += static_cast<char>(std::stoi(hex.substr(at, 2), nullptr, 16));
    return all;
  }
};

const std::vector<Pinned> version_1 = {
    {"", "(1, 'a', 2), (2, 'b', 0.5), (NULL, 'c', 1), (1, 'b', 2)",
     "8944454E5345535401000000B5000000533B3463A605C7F1010001000400000001000000010300000000000000000100"
     "000001010000000000000000020000000101000000000000000001010000000104000000000000000002000000010100"
     "000000000000000061620200000001010000000000000001000300000001000000000000000000010102000000010100"
     "0000000000000001020000000802000000000000000000000000000000FEFFFFFFFFFFDF3F",
     "SELECT set_id, weight FROM densest_sets(@)", "1|2.0 2|0.5"},
    {"densest_pack_edges(column1, column2, column3)",
     "(300, -5, 1), ('7', x'00ff', '2.5'), (1.5, '\xC3\xA9', 3)",
     "8944454E5345535401000000C9000000583D21B1B3D893DA020001000300000000000000010000000000000000030000"
     "000101000000000000000002010300000008070000000000000025010000000000000000000000000000F9FFFFFFFFFF"
     "F73F030000000101000000000000000004030300000001FBFFFFFFFFFFFFFF00070700FFC3A903000000010000000000"
     "000000000102030000000100000000000000000001020300000001010000000000000000030003000000010100000000"
     "000000000202322E35",
     "SELECT quote(element), core FROM densest_cores(@)",
     "1.5|3.0 '\xC3\xA9'|3.0 '7'|2.5 X'00FF'|2.5 -5|1.0 300|1.0"},
    {"densest_pack_weights(column1, column2)",
     "(6, 9007199254740993), (1, 0), (2, 0), (3, 0), (4, 0), (5, 0)",
     "8944454E534553540100000093000000C25FEAE7199AD94D030001000600000000000000010000000000000000010000"
     "000101000000000000000006000000010100000000000000050001020304010000000101000000000000000006000000"
     "070000000000000000010000000000200000000000000000000000000000000000000000000000000000000000000000"
     "000000",
     "SELECT element, total_weight FROM densest_subset('m', @)", "e|9007199254740993 f|9007199254740993"},
    {"densest_pack_costs(column1, column2)",
     "('a', 1), ('b', 1), ('c', 1), ('d', 9), ('e', 0.125), ('f', 0.125)",
     "8944454E5345535401000000A40000004C4C19127B2EADBB040001000600000000000000010000000000000000010000"
     "000104000000000000000006000000010100000000000000000000000000616263646566060000000101000000000000"
     "000000000001010600000008010000000000000000000000000000000000000000000000000000000000000008000000"
     "00000000FFFFFFFFFFFFBF3FFFFFFFFFFFFFBF3F",
     "SELECT element, density FROM densest_subset('m', NULL, @)", "e|4.0 f|4.0"},
    {"densest_pack_elements(column1)", "('d')",
     "8944454E53455354010000004A0000006A4BE85211A741C1050000000100000000000000010000000000000000010000"
     "0001040000000000000000010000000101000000000000000064",
     "SELECT element FROM densest_subset('m') WHERE including = @", "a b c d"},
    {"densest_pack_arcs(column1, column2, column3, column4, 'upper_penalty', column5, 'cost', 7)",
     "('a', 'b', 5, NULL, 3), ('b', 'a', NULL, 3, 'inf')",
     "8944454E5345535401000000030100005317CFD6C15233E9060063000200000000000000010000000000000000010000"
     "000104000000000000000002000000010100000000000000000061620100000001040000000000000000020000000101"
     "000000000000000000626102000000010000000000000000000102000000010000000000000000000102000000010000"
     "000000000000010002000000010000000000000000050002000000010000000000000000000102000000010000000000"
     "0000000003020000000101000000000000000003020000000103000000000000000000696E6601000000010100000000"
     "00000000020000000107000000000000000000",
     "SELECT source, lower, upper, flow, penalty FROM flow_repair(@)", "a|5|NULL|3|2 b|0|3|3|0"},
    {"densest_pack_supplies(column1, column2)", "('a', 20), ('b', -20)",
     "8944454E5345535401000000690000008AE2F44CD54FE0F0070001000200000000000000010000000000000000010000"
     "0001040000000000000000020000000101000000000000000000616201000000010100000000000000000200000001EC"
     "FFFFFFFFFFFFFF2800",
     "SELECT node, shortage FROM flow_shortage('pipes', @)", "b|11"},
    {"densest_pack_demands(column1, column2)", "('a', -20), ('b', 12.5)",
     "8944454E5345535401000000780000003396A8FCE2624EF2080001000200000000000000010000000000000000010000"
     "000104000000000000000002000000010100000000000000000061620200000001010000000000000000010200000008"
     "ECFFFFFFFFFFFFFF00000000000000001400000000002940",
     "SELECT node, shortage FROM flow_shortage('pipes', @)", "b|3.5"},
    {"", "(9, 1), ('9.0', 2)",
     "8944454E5345535401000000890000008426053C8CEA32F8020000000200000000000000010000000000000000020000"
     "000101000000000000000003020000000103000000000000000600392E30010000000101000000000000000002000000"
     "0101000000000000000001020000000100000000000000000001020000000100000000000000000001",
     "SELECT component, element FROM densest_components(@)", "1|1 1|9 2|2 2|9.0"},
    {"", "(1, NULL, 7), (1, 2, 5)",
     "8944454E53455354010000009E000000AD2AA770888FD743060002000200000001000000010100000000000000000100"
     "000001010000000000000000010000000101000000000000000001000000010100000000000000000100000001020000"
     "000000000000010000000100000000000000000001000000010000000000000000000100000001010000000000000000"
     "0100000001050000000000000000",
     "SELECT arc, upper FROM flow_plan(@)", "2|5"},
};

const std::vector<Pinned> version_2 = {
    {"densest_pack_memberships(column1, column2, column3)",
     "(1, 'a', 2), (2, 'b', 0.5), (NULL, 'c', 1), (1, 'b', 2)",
     "8944454E5345535402000000B7000000C56E6D710EC347B1010001000400000001000000010300000000000000000100"
     "000001010000000000000000020000000101000000000000000001010000000104000000000000000003000000010100"
     "000000000000000000616263020000000101000000000000000100030000000100000000000000000001010200000001"
     "01000000000000000001020000000802000000000000000000000000000000FEFFFFFFFFFFDF3F",
     "SELECT component, element FROM densest_components(@)", "1|a 1|b 2|c"},
    {"densest_pack_edges(column1, column2)", "(3, NULL), (1, 2), ('', 4)",
     "8944454E5345535402000000850000005209C83149CECFA6020000000300000002000000010100000000000000000201"
     "000000010100000000000000000200000001010000000000000000020100000001010000000000000000020000000102"
     "00000000000000000201000000010000000000000000000100000001000000000000000000",
     "SELECT component, element FROM densest_components(@)", "1|1 1|2 2|3 3|4"},
    {"densest_pack_demands(column1, column2, 'priority', column3)",
     "('a', -20, NULL), ('b', 12.5, 2), ('a', 4, 1)",
     "8944454E5345535402000000A3000000434718BCD0EB1BE8080003000300000000000000010000000000000000010000"
     "000104000000000000000003000000010100000000000000000000616261030000000101000000000000000001000300"
     "000008ECFFFFFFFFFFFFFF00000000000000001400000000002940180000000000000003000000010000000000000000"
     "00010103000000010000000000000000000201",
     "SELECT node, shortage FROM flow_shortage('VALUES (''a'', ''b'', 0, 9)', @)", "b|3.5 a|0.0"},
};

std::vector<Pinned> all_versions() {
  std::vector<Pinned> all = version_1;
  all.insert(all.end(), version_2.begin(), version_2.end());
  return all;
}

TEST_CASE_FIXTURE(Fixture, "values of every format version open") {
  for (const Pinned& value : all_versions())
    CHECK(rows(value.asked_of("x'" + value.hex + "'")) == value.answer);
}

TEST_CASE_FIXTURE(Fixture,
                  "the aggregates write the same bytes on every platform, and in every text encoding") {
  for (const std::string encoding : {"UTF-8", "UTF-16be"}) {
    const Database db;
    db.run("PRAGMA encoding = '" + encoding + "'");
    for (const Pinned& value : all_versions()) {
      if (value.aggregate.empty()) continue;
      CHECK(db.rows("SELECT hex(" + value.aggregate + ") FROM (VALUES " + value.rows + ")") == value.hex);
    }
  }
}

/// The edges 10-20, 10-30 and 20-30, with the places of their targets as given.
std::string triangle(const std::vector<unsigned>& target_places = {0, 1, 1}) {
  using packed::integers;
  const std::string no_skipped_rows = integers(0, {});
  const std::string all_integers = integers(1, {0});
  return packed::heading(2, 0, 3) + no_skipped_rows + all_integers + integers(10, {0, 10}) + all_integers +
         integers(20, {0, 10}) + integers(0, {0, 0, 1}) + integers(0, target_places);
}

TEST_CASE_FIXTURE(Fixture, "the manual is enough to write a value") {
  CHECK(packed::crc("123456789") == 0x995DC9BBDF1939FA);  // the published check value
  const std::string value = blob(packed::sealed(triangle()));
  CHECK(rows("SELECT element FROM densest_subgraph(" + value + ")") == "10 20 30");
  CHECK(rows("SELECT densest_pack_edges(column1, column2) = " + value +
             " FROM (VALUES (10, 20), (10, 30), (20, 30))") == "1");
}

TEST_CASE_FIXTURE(Fixture, "a changed bit, or a cut anywhere, is an error") {
  for (const Pinned& value : all_versions()) {
    const std::string whole = value.bytes();
    for (std::size_t at = 0; at < whole.size(); ++at) {
      std::string changed = whole;
      changed[at] = static_cast<char>(static_cast<unsigned char>(changed[at]) ^ 1U << at % 8);
      CHECK(searchable(error(value.asked_of(blob(changed)))) == Contains("packed value"));
      CHECK(searchable(error(value.asked_of(blob(whole.substr(0, at))))) == Contains("packed value"));
    }
  }
}

TEST_CASE_FIXTURE(Fixture, "a forged value with a right checksum is checked all the same") {
  const auto refusal_for = [&](const std::string& contents) {
    return refusal("densest_subgraph(" + blob(packed::sealed(contents)) + ")");
  };
  CHECK(refusal_for(triangle({0, 1, 2})) == Contains("a row has an id that is not listed"));
  CHECK(refusal_for(triangle({0, 1})) == Contains("it does not hold the 3 rows that its header claims"));
  CHECK(refusal_for(triangle() + '!') == Contains("bytes follow its last list"));
  CHECK(refusal_for(packed::heading(9, 0, 0)) == Contains("it is of no known kind"));
  for (const Pinned& value : all_versions()) {
    const std::string contents = value.bytes().substr(packed::checked_from);
    for (std::size_t at = 0; at < contents.size(); ++at) {
      for (const char byte : {'\x00', '\x02', '\xFF'}) {
        const int result =
            code(value.asked_of(blob(packed::sealed(std::string(contents).replace(at, 1, 1, byte)))));
        CHECK((result == SQLITE_OK || result == SQLITE_ERROR));
      }
    }
  }
}

TEST_CASE_FIXTURE(Fixture, "other bytes get an error that says what they are") {
  CHECK(refusal("densest_subset(" + blob(packed::sealed("anything", 3)) + ")") ==
        Contains("has format version 3, and this release reads up to 2; upgrade sqlite-densest"));
  CHECK(refusal("densest_subset(CAST('m' AS BLOB))") == Contains("the BLOB is not a packed value"));
  CHECK(refusal("densest_subset(CAST(" + blob(packed::sealed(triangle())) + " AS TEXT))") ==
        Contains("turned into text"));
}

}  // namespace
}  // namespace test
