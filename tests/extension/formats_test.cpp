// The formats in which graphs, hypergraphs and networks are published.
#include "tests/extension/parsing.hpp"

namespace test {
namespace {

const std::string matrix_file =
    "%%MatrixMarket matrix coordinate real symmetric\n% a remark\n3 3 3\n2 1 1.5\n3 3 2e0\n3 1 0\n";
const std::string dimacs_file = "c a remark\np min 3 2\nn 1 4\nn 3 -4\nc\na 1 2 0 5 9\na 2 3 1 6 9\n";
const std::string max_flow_file = "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n";
const std::string tntp_file =
    "<NUMBER OF ZONES> 1\t\n<NUMBER OF LINKS>\t2\n<END OF "
    "METADATA>\n\n~\tfrom\tto\t;\n\t1\t2\t500.5\t6\t0.5\t4\t;\n2 3 300;\n";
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
  CHECK(parsed("edges", "# Nodes: 3 Edges: 1\n1 2\n2 3\n") == "1|2|1 2|3|1");
  CHECK(parsed("edges", "% sym positive\n1 2\n2 3 5\n1 3 2 1300000000\n") == "1|2|1 2|3|5 1|3|2");
  CHECK(fault("memberships", "% sym unweighted\n1 2\n") == Contains("use densest_parse_edges"));
  CHECK(fault("memberships", "% bip dynamic\n1 2 +1 5\n1 2 -1 6\n") ==
        Contains("line 3: ('1', '2', '-1', '6') removes"));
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
  CHECK(parsed("arcs", dimacs_file) == "1|2|0|5|9 2|3|1|6|9");
  CHECK(parsed("supplies", dimacs_file) == "1|4 3|-4");
  CHECK(fault("arcs", dimacs_file + "a 1 3 0 1 0\n") ==
        Contains("line 8: 'a 1 3 0 1 0' is beyond the 2 arcs"));
  CHECK(fault("arcs", "p min 2 1\na 1 3 0 1 0\n") == Contains("line 2: 'a 1 3 0 1 0' has 3 for a target"));
  CHECK(fault("arcs", "p asn 2 1\na 1 2 1\n") == Contains("p min, p max, p sp or p edge"));
  CHECK(parsed("network", dimacs_file).starts_with("1|2|0|5|9|NULL|NULL|NULL|NULL 2|3|1|6|9|"));
  CHECK(parsed("arcs", "p min 2 3\na 1 2 0 -1 3\na 1 2 -2 -1 3\na 1 2 5 4 3\n") ==
        "1|2|0|NULL|3 1|2|-2|-1|3 1|2|5|NULL|3");
  CHECK(parsed("arcs", max_flow_file) == "1|2|NULL|5|NULL 2|3|NULL|4|NULL");
  CHECK(parsed("supplies", max_flow_file) == "1|Inf 3|-Inf");
  CHECK(parsed("edges", "p sp 3 2\na 1 2 7\na 2 1 7\n") == "1|2|7 2|1|7");
  CHECK(parsed("network", "p sp 3 1\na 1 2 7\n").starts_with("1|2|NULL|NULL|7|"));
  for (const std::string sizes : {"p edge 3 2", "p col 3 4"})
    CHECK(parsed("edges", sizes + "\nn 1 5\ne 1 2\ne 2 3\n") == "1|2|1 2|3|1");
  CHECK(fault("edges", "p edge 3 3\ne 1 2\ne 2 3\n") == Contains("cut off"));
  CHECK(fault("arcs", "p edge 3 1\ne 1 2\n") == Contains("use densest_parse_edges"));
  CHECK(fault("edges", dimacs_file) == Contains("use densest_parse_network"));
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

TEST_CASE_FIXTURE(Parsing, "baskets that are written in other ways") {
  const std::string plain = "1|a 1|b 1|c 2|a 2|b 3|b 3|c 4|a 5|c 5|d";
  for (const std::string form : {
           "['a', 'b', 'c']\n['a', 'b']\n['b', 'c']\n['a']\n['c', 'd']\n",
           "items\n[\"a\",\"b\",\"c\"]\n{'a', 'b'}\n('b', u'c')\n('a',)\n['c' 'd']\n",
           "\"a,b,c\"\n\"a, b\"\n\"b,c\"\na\n\"c,d\"\n",
           "n,first,second,third\n3,a,b,c\n2,a,b,\n2,b,c,\n1,a,,\n2,c,d,\n",
           "Item 1;Item 2;Item 3\na;b;c\na;b;\nb;c;\na;;\nc;d;\n",
           "@CONVERTED_FROM_TEXT\n@ITEM=1=tea\na b c\na b\n# a remark, with a comma\nb c\na\nc d\n",
       }) {
    CAPTURE(form);
    CHECK(parsed("memberships", form, "format = 'baskets'") == plain);
  }
  CHECK(parsed("memberships", "(a),(b)\n(c),d\n", "format = 'baskets'") == "1|(a) 1|(b) 2|(c) 2|d");
}

TEST_CASE_FIXTURE(Parsing, "lists in a cell") {
  const auto lists = [&](const std::string& content) {
    return parsed("memberships", content, "format = 'lists'");
  };
  CHECK(lists("paper,authors\np,\"Lee, Jo; Ann\"\nq,\nr,7\n") == "p|Lee, Jo p|Ann r|7");
  CHECK(lists("film\tgenres\n1\tNoir|Epic; Long\n2\t(none listed)\n") ==
        "1|Noir 1|Epic; Long 2|(none listed)");
  CHECK(lists("p\ta\nq\ta, b,NA,\n") == "p|a q|a q|b");  // the first row is data, as its item comes again
  CHECK(lists("p\t['O\\'Neil', \"a, b\", None]\nq\t[]\nr\t[\"\\u00eb\\ud83d\\ude00\", 7]\n") ==
        "p|O'Neil p|a, b r|\xC3\xAB\xF0\x9F\x98\x80 r|7");
  CHECK(parsed("memberships", "id,title,tags\n1,One,a|b\n", "format = 'lists' AND columns = 'id, tags'") ==
        "1|a 1|b");
  CHECK(fault("memberships", "1\t[1, 2]\n2\t[{'id': 1}]\n", "format = 'lists'") ==
        Contains("line 2: '[{''id'': 1}]' has a list or an object"));
  CHECK(lists("a; b\t1\nb; c; d\t2\n").ends_with("columns = '2, 1'"));
  CHECK(fault("memberships", "1\t['a]\n", "format = 'lists'") == Contains("a quote that does not close"));
}

TEST_CASE_FIXTURE(Parsing, "lists of neighbours, and GMT") {
  for (const std::string form :
       {"a b c\nb c\nc\n", "#run.py\n# GMT Fri\n# \na,b,c\nb,c,\n", "a: b, c\nb: c\nc:\n"})
    CHECK(parsed("edges", form, "format = 'adjacency'") == "a|b|1 a|c|1 b|c|1");
  CHECK(parsed("memberships", "set,members\n7,x,y\n", "format = 'adjacency' AND header = 1") == "7|x 7|y");
  CHECK(parsed("memberships", "S 1\tabout it, in brief\tx\ty\nS 2\t\tx\t\n", "format = 'gmt'") ==
        "S 1|x S 1|y S 2|x");
}

TEST_CASE_FIXTURE(Parsing, "matrices") {
  const auto graph = [&](const std::string& content) {
    return parsed("edges", content, "format = 'matrix'");
  };
  const auto sets = [&](const std::string& content) {
    return parsed("memberships", content, "format = 'matrix'");
  };
  for (const std::string form :
       {",a,b,c\na,0,2.5,0\nb,2.5,1,1\nc,0,1,0\n", "a b c\na 0 2.5 0\nb 2.5 1 1\nc 0 1 0\n",
        "a;b;c\n;2,5;\n2,5;1;1\n;1;\n", "a,0,2.5,0\nb,2.5,1,1\nc,0,1,0\n",
        "Distances\n\nname\ta\tb\tc\na\t0.0\t2.5\tNA\nb\t2.5\t1.0\t1.0\nc\t0e0\t1\t0\n"}) {
    CAPTURE(form);
    CHECK(graph(form) == "a|b|2.5 b|b|1 b|c|1");
  }
  CHECK(graph("0 1 2\n1 0 1\n2 1 0\n") == "1|2|1 1|3|2 2|3|1");
  CHECK(graph(",A,B\na,0,3\nb,3,0\n") == "a|b|3");
  CHECK(fault("edges", ",a,b\na,0,3\nb,3,0\nTotal,3,3\n", "format = 'matrix'") ==
        Contains("line 4: the last row of the matrix is named 'Total'"));
  CHECK(fault("memberships", "a,b,Sum\n1,0,1\n", "format = 'matrix'") == Contains("line 1: the last column"));
  CHECK(graph("0 1\n2 0\n") == "1|2|1 2|1|2");
  CHECK(graph(",0,1\n0,0,3\n1,3,0\n") == "0|1|3");
  CHECK(graph("\"\",\"X1\",\"X2\"\n\"1\",0,3\n\"2\",3,0\n") == "1|2|3");
  CHECK(graph("1 0 1\n0 1 0\n") == "s1|t1|1 s1|t3|1 s2|t2|1");
  CHECK(graph(",x,y\na,1,0\nb,0,1\n") == "a|x|1 b|y|1");
  CHECK(sets("tea,jam\nTrue,False\nFALSE,FALSE\nyes,1\n") == "1|tea 3|tea 3|jam");
  CHECK(sets("order,tea,jam\n17,1,0\n4,1,1\n") == "17|tea 4|tea 4|jam");
  CHECK(fault("edges", "a,b\n0,1\n1\n", "format = 'matrix'") == Contains("line 3: '1' has 1 cells"));
  CHECK(fault("edges", ",a,b\na,0,1\nb,x,0\n", "format = 'matrix'") ==
        Contains("line 3: the matrix has 'x'"));
}

TEST_CASE_FIXTURE(Parsing,
                  "a matrix of 5,000 by 5,000 is read in little memory" * doctest::test_suite("large")) {
  constexpr std::size_t size = 5000;
  std::string zeros;
  for (std::size_t column = 0; column < size; ++column) zeros += column + 1 < size ? "0," : "0\n";
  std::string ring;
  for (std::size_t row = 0; row < size; ++row) {
    std::string line = zeros;
    for (const std::size_t column : {(row + 1) % size, (row + size - 1) % size}) line[2 * column] = '1';
    ring += line;
  }
  run("CREATE TABLE file AS SELECT " + literal(ring) + " AS content");
  sqlite3_hard_heap_limit64(sqlite3_memory_used() + static_cast<std::int64_t>(ring.size()) + 5'000'000);
  CHECK(rows("SELECT count(*), max(target) FROM file, densest_parse_edges(file.content, 'matrix')") ==
        "5000|5000");
  sqlite3_hard_heap_limit64(0);
}

TEST_CASE_FIXTURE(Parsing, "the edge lists of NetworkX, and TNTP") {
  const std::string edges =
      "a b {'kind': 'x, {y}', 'at': (1, 2), 'weight': np.float64(2.5), 'capacity': 4}\nb NA {}\n";
  CHECK(parsed("edges", edges) == "a|b|2.5 b|NA|1");
  CHECK(parsed("arcs", edges) == "a|b|NULL|4|2.5 b|NA|NULL|NULL|NULL");
  CHECK(parsed("network", edges).starts_with("a|b|NULL|4|2.5|"));
  CHECK(parsed("edges", "New York\tBonn\t{'weight': '3'}\n") == "New York|Bonn|3");
  CHECK(fault("edges", "a b {}\nNew York Bonn {}\n") ==
        Contains("line 2: 'New York Bonn {}' is not two nodes"));
  CHECK(fault("edges", "a b {'weight': 'far'}\n") == Contains("weight is 'far'"));
  CHECK(parsed("arcs", tntp_file) == "1|2|NULL|500.5|0.5 2|3|NULL|300|NULL");
  CHECK(parsed("network", tntp_file).starts_with("1|2|NULL|500.5|0.5|"));
  CHECK(parsed("edges", tntp_file) == "1|2|1 2|3|1");
  CHECK(fault("arcs", tntp_file.substr(0, tntp_file.rfind("2 3"))) == Contains("cut off"));
  CHECK(fault("arcs", "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n") == Contains("trips"));
}

TEST_CASE_FIXTURE(Parsing, "a table from densest_parse_network suits every network function") {
  const std::string file = "to,from,upper_penalty,capacity,cost,upper_give\nb,a,inf,2,3,0\nb,a,,1,0,\n";
  CHECK(parsed("network", file) == "a|b|NULL|2|3|NULL|0|NULL|Inf a|b|NULL|1|0|NULL|NULL|NULL|NULL");
  run("CREATE TABLE a AS " + query("network", file, "1") +
      "; CREATE TABLE s AS SELECT 'a' AS node, 5 AS supply UNION SELECT 'b', -5");
  CHECK(rows("SELECT sum(cost) FROM flow_plan('a', 's')") == "6");
  CHECK(rows("SELECT arc, violation FROM flow_bottlenecks('a', 's')") == "2|2");
  CHECK(rows("SELECT violation FROM flow_repair('a', 's')") == "0 2");
  for (const std::string& function : all_functions())
    CHECK((function.starts_with("densest") || code("SELECT * FROM " + function + "('a', 's')") == SQLITE_OK));
  CHECK(parsed("network", "1 2 0 5 9\n").starts_with("1|2|0|5|9|"));
  CHECK(fault("network", "from,to,capacity,toll\na,b,5,9\n") ==
        Contains("if 'toll' is the cost: set columns = 'from, to, , capacity, toll'"));
  CHECK(fault("arcs", file) == Contains("keep it with densest_parse_network"));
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
