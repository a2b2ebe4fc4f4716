// The formats in which graphs, hypergraphs and networks are published.
#include "tests/extension/parsing.hpp"

namespace test {
namespace {

const std::string matrix_file =
    "%%MatrixMarket matrix coordinate real symmetric\n% a remark\n3 3 3\n2 1 1.5\n3 3 2e0\n3 1 0\n";
const std::string dimacs_file = "c a remark\np min 3 2\nn 1 4\nn 3 -4\nc\na 1 2 0 5 9\na 2 3 1 6 9\n";
const std::string hmetis_file = "% a remark\n2 3 11\n4 1 2\n5 3 2 1\n7\n8\n9\n";
const std::string metis_file = "3 2 011\n7 2 5\n% a remark\n8 1 5 3 6\n9 2 6\n";

TEST_CASE_FIXTURE(Parsing, "SNAP and KONECT") {
  CHECK(parsed("edges", "# Nodes: 3 Edges: 2\r\n# FromNodeId\tToNodeId\r\n1\t2\r\n2\t3\r\n") ==
        "1|2|1 2|3|1");
  std::string mixed = "# a copy that was edited by hand\n";
  for (int row = 0; row < 300; ++row) mixed += "1\t2\n";
  CHECK(parsed("edges", mixed + "3 4\n").ends_with(" 1|2|1 3|4|1"));
  CHECK(parsed("edges", "% asym posweighted\n1 2\t.8 1300000000\n") == "1|2|0.8");
  const std::string two_kinds = "% bip unweighted\n% 2 1 2\n1 1 \n1 2 \n";
  CHECK(parsed("edges", two_kinds) == "s1|t1|1 s1|t2|1");
  CHECK(parsed("memberships", two_kinds) == "1|1 1|2");
  CHECK(fault("edges", two_kinds + "1 1\n") == Contains("line 2: it promises 2 edges, and the file has 3"));
  CHECK(fault("edges", two_kinds + "2 1\n") == Contains("line 5: the id 2 is beyond the 1"));
}

TEST_CASE_FIXTURE(Parsing, "Matrix Market") {
  CHECK(parsed("edges", matrix_file) == "2|1|1.5 3|3|2 3|1|0");
  CHECK(parsed("memberships", matrix_file) == "2|1 1|2 3|3");
  CHECK(parsed("edges", "%MatrixMarket MATRIX coordinate pattern general\n1 2 1\n1 1\n") == "s1|t1|1");
  CHECK(fault("edges", "%%MatrixMarket matrix array real general\n1 1\n1\n") == Contains("coordinate form"));
  CHECK(fault("edges", matrix_file + "1 1 1\n") == Contains("line 7: '1 1 1' comes after all"));
  CHECK(fault("arcs", matrix_file) == Contains("use densest_parse_edges or densest_parse_memberships"));
  CHECK(fault("edges", matrix_file, "columns = '1, 2'") == Contains("columns does not apply"));
}

TEST_CASE_FIXTURE(Parsing, "DIMACS") {
  CHECK(parsed("arcs", dimacs_file) == "1|2|0|5 2|3|1|6");
  CHECK(parsed("supplies", dimacs_file) == "1|4 3|-4");
  CHECK(fault("arcs", dimacs_file + "a 1 3 0 1 0\n") ==
        Contains("line 8: 'a 1 3 0 1 0' is beyond the 2 arcs"));
  CHECK(fault("arcs", "p min 2 1\na 1 3 0 1 0\n") == Contains("line 2: 'a 1 3 0 1 0' has 3 for a target"));
  CHECK(fault("arcs", "p max 2 1\na 1 2 1\n") == Contains("p min"));
  CHECK(parsed("edges", "c p\np c\n") == "c|p|1 p|c|1");
}

TEST_CASE_FIXTURE(Parsing, "hMETIS and METIS") {
  CHECK(parsed("memberships", hmetis_file, "format = 'hmetis'") == "1|1 1|2 2|3 2|2 2|1");
  CHECK(parsed("weights", hmetis_file, "format = 'hmetis'") == "1|4 2|5");
  CHECK(parsed("costs", hmetis_file, "format = 'hmetis'") == "1|7 2|8 3|9");
  CHECK(parsed("costs", "1 2\n1 2\n", "format = 'hmetis'") == "1|1 2|1");
  CHECK(fault("memberships", hmetis_file) == Contains("'hmetis'"));
  CHECK(parsed("edges", metis_file, "format = 'metis'") == "1|2|5 2|3|6");
  CHECK(parsed("costs", metis_file, "format = 'metis'") == "1|7 2|8 3|9");
  CHECK(parsed("edges", "3 1\n3\n\n1\n\n", "format = 'metis'") == "1|3|1");
  CHECK(parsed("edges", "2 1 110 2\n1 5 6 2\n1 5 6 1\n", "format = 'metis'") == "1|2|1");
  CHECK(fault("edges", "2 1 1\n2 5\n1 6\n", "format = 'metis'") == Contains("do not list it alike"));
  CHECK(fault("edges", "2 2\n2\n1\n", "format = 'metis'") ==
        Contains("promises 2 edges, and the file has 1"));
  CHECK(fault("edges", metis_file) == Contains("'metis'"));
}

TEST_CASE_FIXTURE(Parsing, "baskets") {
  CHECK(parsed("memberships", "whole milk,tea ,,\r\n\r\n\"a,b\",NA,,\r\n", "format = 'baskets'") ==
        "1|whole milk 1|tea 2|a,b");
  CHECK(parsed("memberships", "1 2 3 \n4 \n", "format = 'baskets'") == "1|1 1|2 1|3 2|4");
  CHECK(parsed("memberships", "x;y\na;b\n", "format = 'baskets' AND header = 1") == "1|a 1|b");
}

TEST_CASE_FIXTURE(Parsing, "a file with sizes that is cut off anywhere before its last number gives no row") {
  for (const auto& [source, content, format] : {std::tuple("edges", matrix_file, "matrix_market"),
                                                {"arcs", dimacs_file, "dimacs"},
                                                {"memberships", hmetis_file, "hmetis"},
                                                {"edges", metis_file, "metis"}}) {
    for (std::size_t size = 0; size + 1 < content.size(); ++size) {
      CAPTURE(content.substr(0, size));
      CHECK(code(query(source, content.substr(0, size), "format = " + literal(format)) + " LIMIT 1") ==
            SQLITE_ERROR);
    }
  }
}

TEST_CASE_FIXTURE(Parsing, "a header that claims far more than the file holds takes no memory") {
  sqlite3_hard_heap_limit64(5'000'000);
  for (const std::string many : {"1000000000", "9223372036854775807"}) {
    const std::string sizes = many + ' ' + many;
    CHECK(fault("edges", "%%MatrixMarket matrix coordinate pattern general\n2 " + sizes + "\n1 1\n") ==
          Contains("cut off"));
    CHECK(fault("arcs", "p min " + sizes + "\na 1 2 0 1 0\n") == Contains("cut off"));
    CHECK(fault("costs", "1 " + many + "\n1 2\n", "format = 'hmetis'") == Contains("cut off"));
    CHECK(fault("costs", sizes + "\n2\n1\n", "format = 'metis'") == Contains("cut off"));
    CHECK(fault("edges", "% sym unweighted\n% " + sizes + "\n1 2\n") == Contains("cut off"));
  }
  sqlite3_hard_heap_limit64(0);
}

}  // namespace
}  // namespace test
