// Tables as people save them.
#include "tests/extension/parsing.hpp"

namespace test {
namespace {

using namespace std::string_view_literals;

TEST_CASE_FIXTURE(Parsing, "every form of one file of edges gives the same rows") {
  for (const std::string_view form : {
           "source,target,weight\nann,bob,2.5\nbob,cy,1200\n",
           "source,target,weight\r\r\nann,bob,2.5\rbob,cy,1200\r\n\x1A",
           "weight|target|note|source\n2.5|bob|a, b|ann\n1.2e3|cy||bob",
           "sep=;\nsource;target;weight\nann;bob;2,5\nbob;cy;1.200\n",
           "source,target,weight\nann,bob,2.50\nbob,cy,\"1,200\"\n",
           "Source\tTarget\tWeight\nann\tbob\t2,5\nbob\tcy\t1\xC2\xA0"
           "200\n",
           " ann ,\xC2\xA0"
           "bob , +2.5\n\n,,\n bob , \"cy\" , 1'200\n",
           "ann   bob  2.5 \n# a remark\nbob\tcy 1200\n",
           "Report,,\nExported, May "
           "2024\n\nsource,target,weight,\n-,,kg,\nann,bob,2.5,\n---,---,---\nbob,cy,1200,\nTotal,,1202.5,\n",
           "# made by "
           "hand\n#year,2024\nDetails,,Values\nsource,target,weight\nann,bob,2.5\nsource,target,weight\nbob,"
           "cy,1200\n",
           "# target source weight\nbob ann 2.5\ncy bob 1200\n",
           "```csv\nsource,target,weight\nann,bob,2.5\nbob,cy,1200\n```\n",
           "| source | target | weight |\n| --- | --- | --: |\n| ann | bob | 2.5 |\n| bob | cy | 1200 |\n",
           ",source,target,weight\n0,ann,bob,2.5\n1,bob,cy,1200.0\n",
           "Unnamed: 0,src,dst,weight\n0,ann,bob,2.5\n1,bob,cy,1200.0\n",
           "\"\";\"from\";\"to\";\"weight\"\n\"1\";\"ann\";\"bob\";2,5\n\"2\";\"bob\";\"cy\";1200\n",
           "\"source\" \"target\" \"weight\"\n\"1\" \"ann\" \"bob\" 2.5\n\"2\" \"bob\" \"cy\" 1200\n",
       }) {
    CAPTURE(form);
    CHECK(parsed("edges", form) == "ann|bob|2.5 bob|cy|1200");
  }
}

TEST_CASE_FIXTURE(Parsing, "encodings") {
  const std::string text = "1,Zo\xC3\xAB\n2,b\n";
  const std::string clean = "1|Zo\xC3\xAB 2|b";
  CHECK(parsed("memberships", "\xEF\xBB\xBF" + text) == clean);
  CHECK(parsed("memberships", "1,Zo\xEB\n2,b\n", "encoding = 'Latin1'") == clean);
  CHECK(parsed("memberships", "\xFF\xFE" + as_utf_16(text, false)) == clean);
  CHECK(parsed("memberships", "\xFE\xFF" + as_utf_16(text, true)) == clean);
  CHECK(parsed("memberships", as_utf_16(text, false), "encoding = 'utf-16le'") == clean);
  CHECK(fault("memberships", as_utf_16(text, false)) == Contains("set encoding = 'utf-16le'"));
  CHECK(parsed("memberships", "1,\x80\x9F\n", "encoding = 'windows-1252'") == "1|\xE2\x82\xAC\xC5\xB8");
  CHECK(parsed("memberships",
               "\xFF\xFE"
               "1\0,\0\x3D\xD8\x00\xDE"sv) == "1|\xF0\x9F\x98\x80");
  CHECK(fault("memberships", text + "3,\xEB\n") == Contains("line 3: the byte x'EB' is not UTF-8"));
  CHECK(parsed("memberships", "1,\xC3\xAB\xEB", "encoding = 'windows-1252'") == "1|\xC3\x83\xC2\xAB\xC3\xAB");
  CHECK(fault("memberships", "1,ann\n2,b\0ob\n"sv) == Contains("line 2: it holds a NUL"));
  CHECK(fault("memberships", "\xFF\xFE" + as_utf_16(text, false) + '3') ==
        Contains("line 3: it is not valid 'utf-16le'"));
  CHECK(fault("memberships", "\x1F\x8B\x08") == Contains("compressed"));
  CHECK(fault("memberships", "PK\x03\x04") == Contains("workbook"));
  CHECK(fault("memberships", "version https://git-lfs\noid 1\n") == Contains("Git LFS"));
}

TEST_CASE_FIXTURE(Parsing, "quotes") {
  CHECK(parsed("memberships", "1,\"a,\"\"b\"\"\nc\"\n2,\"x \\\"y\\\"\"\n3,\"Al\" Y\n4,5\" nail") ==
        "1|a,\"b\"\nc 2|x \"y\" 3|\"Al\" Y 4|5\" nail");
  CHECK(fault("memberships", "1,\"a\nb\"\n2,\"c\n3,d\n") == Contains("line 3: a quote opens"));
  CHECK(fault("memberships", "1,a\n2,\"c\n3,\"d\"\n") == Contains("line 2: a quote opens"));
}

TEST_CASE_FIXTURE(Parsing, "ids") {
  const auto quoted = [&](const std::string& content) {
    return rows("SELECT quote(element) FROM densest_parse_memberships(" + literal(content) + ")");
  };
  CHECK(quoted("1,7\n1,007\n1,\"8\"\n1,-3\n1,2.0\n1,1.5\n1,9223372036854775808") ==
        "7 '007' 8 -3 '2.0' '1.5' '9223372036854775808'");
  CHECK(quoted("1,2.0\n1,\n1,30.0\n1,NaN") == "2 NULL 30 NULL");
  CHECK(quoted("1,NA\n1,\"NA\"\n1,n/a\n1,NULL\n1,\\N\n1,Na") == "NULL 'NA' NULL NULL NULL 'Na'");
  CHECK(parsed("edges", "#a,#b\n#b,% c\n% c,#a\n") == "#a|#b|1 #b|% c|1 % c|#a|1");
}

TEST_CASE_FIXTURE(Parsing, "no digit of an amount is lost") {
  const auto amount = [&](const std::string& text) {
    return rows("SELECT typeof(supply), supply FROM densest_parse_supplies(" +
                literal("node\tsupply\na\t" + text) + ")");
  };
  CHECK(amount("9007199254740993.0") == "integer|9007199254740993");
  CHECK(amount("-9,223,372,036,854,775,808") == "integer|-9223372036854775808");
  CHECK(amount("1,23,456.5") == "real|123456.5");
  CHECK(amount("\xE2\x88\x92"
               ".5") == "real|-0.5");
  CHECK(amount("(1,200.5)") == "real|-1200.5");
  CHECK(amount("7-") == "integer|-7");
  CHECK(amount("1.500") == "real|1.5");
  CHECK(amount("0,500") == "real|0.5");
  CHECK(amount("0.12345678901234567891") == "text|0.12345678901234567891");
  CHECK(amount("1e999") == "text|1e999");
  CHECK(amount("") == "null|NULL");
  CHECK(rows("SELECT weight = 0.1 + 0.2 FROM densest_parse_weights('1,0.30000000000000004')") == "1");
  CHECK(parsed("supplies", "town,demand\na,5\nb,-2.5\n") == "a|-5 b|2.5");
  CHECK(parsed("supplies", ",demand\na,5\nb,0\n") == "a|-5 b|0");
  for (const std::string text : {"5 kg", "$$5", "5%", "1,2,3", "12,34.5", "1e", "-5-", "-", "#DIV/0!"})
    CHECK(fault("weights", "1\t2\n2\t" + text) == Contains(("line 2: weight is '" + text + "'").c_str()));
}

TEST_CASE_FIXTURE(Parsing, "the first row is data if it holds a number, or an id that comes again") {
  CHECK(parsed("memberships", "paper,author\np1,ann\n") == "p1|ann");
  CHECK(parsed("memberships", "p1,ann\np2,ann\n") == "p1|ann p2|ann");
  CHECK(parsed("memberships", "p1,ann\np2,bob\n", "header = 0") == "p1|ann p2|bob");
  CHECK(parsed("memberships", "0,1\n5,6\n", "header = 1") == "5|6");
  CHECK(parsed("memberships", ",0,1\n0,p,ann\n1,q,bob\n") == "p|ann q|bob");
  CHECK(parsed("memberships", "My papers\npaper,author\np1,ann\n") == "p1|ann");
  CHECK(parsed("memberships", "set_id,element\n").empty());
  CHECK(parsed("costs", "Item cost\nCost,\nitem,price\na,5\n") == "a|5");
  CHECK(parsed("weights", "p1,2.5\np2,3\n") == "p1|2.5 p2|3");
  CHECK(parsed("edges", "u,v\nv,w\n") == "u|v|1 v|w|1");
  CHECK(parsed("edges", "source,target\nsource,a\n") == "source|a|1");
  CHECK(parsed("edges", "0,1\na,b\nb,c\nc,d\n") == "a|b|1 b|c|1 c|d|1");
  CHECK(parsed("edges", "#rain\t#wind\n3d\t#rain\n") == "#rain|#wind|1 3d|#rain|1");
  CHECK(parsed("edges", "#id1 id2 Weight\n1 2 5\n") == "1|2|5");
  std::string shop = "Basket,Item\n";
  for (int row = 0; row < 500; ++row) shop += 'b' + std::to_string(row / 3) + ",tea\n";
  CHECK(parsed("memberships", shop + "b0,Basket\n").starts_with("b0|tea "));
  std::string late = "first,last\n";
  for (int row = 0; row < 500; ++row) late += "a,b\n";
  CHECK(parsed("edges", late + "c,first\n").starts_with("first|last|1 a|b|1"));
}

TEST_CASE_FIXTURE(Parsing, "a row named Total goes only if it is one") {
  CHECK(parsed("weights", "a,1\nb,2.5\nTotal,3.5\n") == "a|1 b|2.5");
  CHECK(parsed("weights", "a,1\nb,2.5\nTotal,4\n") == "a|1 b|2.5 Total|4");
}

TEST_CASE_FIXTURE(Parsing, "what is ambiguous is refused with the option that settles it") {
  struct Case {
    std::string source, content, cause, option, rows;
  };
  for (const Case& each : std::vector<Case>{
           {"weights", "a;1,500\nb;7\n", "line 1: '1,500' may have", "decimal = ','", "a|1.5 b|7"},
           {"weights", "a;1.500\nb;7\n", "line 1: '1.500' may have", "decimal = ','", "a|1500 b|7"},
           {"edges", "# a graph\n1 2 5\n", "line 2: the third column", "columns = '1, 2, 3'", "1|2|5"},
           {"edges", "1 2 1082040961\n2 3 1082155839\n3 4 1082414391", "a weight or a time",
            "columns = '1, 2'", "1|2|1 2|3|1 3|4|1"},
           {"edges", "source,target,value\na,b,3\n", "line 1: the column 'value'",
            "columns = 'source, target, value'", "a|b|3"},
           {"edges", "4 3\n1 2\n2 3\n3 4\n", "line 1: ('4', '3') may give the sizes", "skip = 1",
            "1|2|1 2|3|1 3|4|1"},
           {"edges", "3 2\n1 2 5\n2 3 6\n", "line 1: ('3', '2') has 2 cells", "skip = 1", "1|2|5 2|3|6"},
           {"edges", "1 2 0,5\n", "two separators", "separator = ' '", "1|2|0.5"},
           {"edges", "# Nodes: 3 Edges: 3\n1 2\n", "line 1: it promises 3 edges, and the file has 1",
            "skip = 1", "1|2|1"},
           {"arcs", "a,b,5\n", "either bound", "columns = '1, 2, , 3'", "a|b|NULL|5|NULL"},
           {"memberships", "Report,May\npaper,author\n1,a\n2,a\n3,b\n",
            "line 2: ('paper', 'author') may be a header", "skip = 1", "1|a 2|a 3|b"},
           {"memberships", "1,a,b\n2,c\n3,d\n", "line 1:", "format = 'baskets'",
            "1|1 1|a 1|b 2|2 2|c 3|3 3|d"},
       }) {
    CAPTURE(each.content);
    CHECK(fault(each.source, each.content) == Contains(each.cause.c_str()));
    CHECK(fault(each.source, each.content) == Contains(each.option.c_str()));
    CHECK(parsed(each.source, each.content, each.option) == each.rows);
  }
}

TEST_CASE_FIXTURE(Parsing, "what is malformed is refused at its line") {
  CHECK(fault("edges", "source,target,weight\na,b,1,5\n") ==
        Contains("line 2: ('a', 'b', '1', '5') has 4 cells"));
  CHECK(fault("edges", "source,target,weight\na,b,1\nb,c") == Contains("line 3: ('b', 'c') has 2 cells"));
  CHECK(fault("weights", "a;1.5\nb;2,5\n") ==
        Contains("line 2: '2,5' needs a decimal comma, and '1.5' on line 1"));
  CHECK(fault("memberships", "source,target\n1,2\n") == Contains("use densest_parse_edges"));
  CHECK(fault("memberships", "a\nb\n") == Contains("has one cell"));
  CHECK(fault("memberships", "") == Contains("no rows"));
  CHECK(fault("arcs", "source,target,upper,upper_give\na,b,1,0\n") == Contains("'upper_give' would be lost"));
  CHECK(fault("edges", "1,2\n2,3\nsource,target\n") == Contains("line 3: ('source', 'target') is a header"));
}

TEST_CASE_FIXTURE(Parsing, "columns by name and position") {
  const std::string sales = "Sales\nInvoiceNo,\"Day, local\",StockCode\n7,Mon,A\n";
  CHECK(fault("memberships", sales) ==
        Contains("line 2: the header is ('InvoiceNo', 'Day, local', 'StockCode'), and none is named"));
  CHECK(parsed("memberships", sales, "columns = 'invoice_no, StockCode'") == "7|A");
  CHECK(parsed("memberships", sales, "columns = '3, \"Day, local\"'") == "A|Mon");
  CHECK(parsed("memberships", sales, "columns = '1, 3'") == "7|A");
  CHECK(fault("memberships", sales, "columns = 'InvoiceNo, Code'") == Contains("has no column 'code'"));
  CHECK(fault("memberships", sales, "columns = '1, 4'") == Contains("has only 3"));
  for (const std::string wrong : {"'1'", "'0, 1'", "'1, 2, 3'", "', 2'", "7"})
    CHECK(fault("memberships", sales, "columns = " + wrong) == Contains("columns is "));
  CHECK(parsed("edges", "1::2::5::9\n", "separator = '::' AND columns = '1, 2, 3'") == "1|2|5");
  CHECK(parsed("arcs", "target,source,capacity\nb,a,inf\n") == "a|b|NULL|Inf|NULL");
  CHECK(parsed("arcs", "a,b,1,\nb,c,,\n") == "a|b|1|NULL|NULL b|c|NULL|NULL|NULL");
}

TEST_CASE_FIXTURE(Parsing, "a file with supplies and demands gives a row for each") {
  const std::string net = "Well|5 East|1.5 East|-5.5 West|0.1 West|-0.3 Idle|0";
  CHECK(parsed("supplies", "node,supply,demand\nWell,5,\nEast,1.5,5.5\nWest,0.1,0.3\nIdle,,\n") == net);
  CHECK(parsed("supplies", "Site;Demand (t);Supply (t)\nWell;0;5\nEast;4;\nWest;0,3;0,1\nIdle;2;2\n") ==
        "Well|5 East|-4 West|0.1 West|-0.3 Idle|2 Idle|-2");
  const std::string unnamed = "a,b,c\nWell,5,\nEast,1.5,5.5\nWest,0.1,0.3\nIdle,,\n";
  CHECK(parsed("supplies", unnamed, "columns = 'a, b, c'") == net);
  CHECK(fault("supplies", unnamed) == Contains("which a demand may follow"));
  CHECK(parsed("supplies", "node,Demand (MW)\nWell,-5\nEast,4\n") == "Well|5 East|-4");
  CHECK(parsed("supplies", "a,b,DemandMW\nWell,1,-5\nEast,1,4\n", "columns = '1, 3'") == "Well|5 East|-4");
  CHECK(fault("supplies", "node,supply,demand\nWell,1,2\nEast,1,lots\n") == Contains("demand is 'lots'"));
  CHECK(parsed("supplies", "node,supply,demand\nWell,inf,3\n") == "Well|Inf Well|-3");
}

TEST_CASE_FIXTURE(Parsing, "a file of arcs has the names that a table may have") {
  CHECK(parsed("arcs", "from,to,capacity\nash,elm,4\n") ==
        parsed("arcs", "source,target,upper\nash,elm,4\n"));
  CHECK(parsed("arcs", "# from to lo hi\n1 2 0 5\n2 3 0 6\n") ==
        "1|2|0|5|NULL 2|3|0|6|NULL");  // in order, below a comment
  CHECK(parsed("arcs", "line,Capacity (MW),src,dst\nL1,4,ash,elm\n") == "ash|elm|NULL|4|NULL");
  CHECK(fault("arcs", "from,to,min,capacity\nash,elm,1,4\n") ==
        Contains("if 'min' is the lower bound: set columns = 'from, to, min, capacity'"));
}

TEST_CASE_FIXTURE(Parsing, "a stored view may parse, even where the schema is not trusted") {
  run("PRAGMA trusted_schema = 0; CREATE TABLE files(content); INSERT INTO files VALUES ('1,2\n2,3\n');"
      "CREATE VIEW links AS SELECT source, target FROM files, densest_parse_edges(files.content)");
  CHECK(rows("SELECT * FROM links") == "1|2 2|3");
  CHECK(rows("SELECT element FROM densest_subgraph('links')") == "1 2 3");
}

}  // namespace
}  // namespace test
