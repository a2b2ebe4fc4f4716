// Files that a careless reader gets wrong in silence. Each is read rightly, or refused with its cause.
#include "tests/extension/parsing.hpp"

namespace test {
namespace {

const std::string as_matrix = "format = 'matrix'";
const std::string as_adjacency = "format = 'adjacency'";
const std::string as_lists = "format = 'lists'";

TEST_CASE_FIXTURE(Parsing, "a mark within names is not the separator of lists") {
  CHECK(parsed("edges", "Ito, K\tRuiz, M\tOde, B\nRuiz, M\tOde, B\nOde, B\n", as_adjacency) ==
        "Ito, K|Ruiz, M|1 Ito, K|Ode, B|1 Ruiz, M|Ode, B|1");
  CHECK(parsed("edges", "Ito, K;Ruiz, M\nRuiz, M;Ode, B\nOde, B\n", as_adjacency) ==
        "Ito, K|Ruiz, M|1 Ruiz, M|Ode, B|1");
  CHECK(parsed("edges", "rome oslo bern\noslo bern\nbern bath,uk\nbath,uk\n", as_adjacency) ==
        "rome|oslo|1 rome|bern|1 oslo|bern|1 bern|bath,uk|1");
  CHECK(parsed("edges", "urea pp zinc\nzinc pp iron\niron pp urea\niron pp 2,4-d\n", "format = 'gmt'") ==
        "urea|zinc|1 zinc|iron|1 iron|urea|1 iron|2,4-d|1");
  CHECK(parsed("edges", "New York,Los Angeles\nLos Angeles,San Jose\nSan Jose\n", as_adjacency) ==
        "New York|Los Angeles|1 Los Angeles|San Jose|1");
  CHECK(fault("edges", "rome oslo bern\noslo bern\nbern bath,uk\nbath,uk\n") ==
        Contains("set format = 'adjacency'"));
  CHECK(fault("edges", "a,b;c\nd;e,f\n", as_adjacency) == Contains("two separators fit"));
  CHECK(fault("memberships", "tea jam\nrye jam tea\njam rye\nrye tea,fig\n", "format = 'baskets'") ==
        Contains("set separator = ' '"));
}

TEST_CASE_FIXTURE(Parsing, "a no-break space parts ids, and groups the digits of an amount") {
  CHECK(parsed("edges", "ash elm\nelm\u00A0fir \u00A0 £oak\u00A0\nfir\n", as_adjacency) ==
        "ash|elm|1 elm|fir|1 elm|£oak|1");
  CHECK(parsed("memberships", "1 2\n2\u00A0300\n", "format = 'baskets'") == "1|1 1|2 2|2 2|300");
  CHECK(parsed("edges", "1 2 5\n2 3 4\u00A0300\n") == "1|2|5 2|3|4300");
  CHECK(parsed("edges", "source,target\nSt\u00A0Ives,Bath\n") == "St\u00A0Ives|Bath|1");
}

TEST_CASE_FIXTURE(Parsing, "attributes in braces never become ids") {
  for (const std::string options : {"1", "format = 'adjacency'"}) {
    CHECK(fault("edges", "a 2\nb {}\nc {}\nb 0\nc 0\n", options) ==
          Contains("line 2: 'b {}' ends in attributes"));
    CHECK(fault("edges", "7 0\n8 1\n9 {'weight': 2}\n", options) == Contains("line 3:"));
  }
  CHECK(fault("edges", "a b {}\n", as_adjacency) == Contains("leave format out"));
}

TEST_CASE_FIXTURE(Parsing, "a line that begins with a tag is no comment") {
  CHECK(parsed("edges", "#rain\t7\n7\tsun\n#wind\tsun\n", "header = 0") == "#rain|7|1 7|sun|1 #wind|sun|1");
  CHECK(parsed("edges", "7\t8\t{}\n#rain\t7\t{}\n") == "7|8|1 #rain|7|1");
  CHECK(fault("edges", "7\t8\n#rain\t7\n") == Contains("line 2: '#rain\\t7' may be a comment or a row"));
  CHECK(fault("edges", "#rain;7\n7;8\n") == Contains("line 1: '#rain;7' may be"));
  std::string numbers;
  for (int row = 0; row < 300; ++row) numbers += "7 8\n";
  for (const std::string options : {"1", "format = 'adjacency'"})
    CHECK(fault("edges", numbers + "#rain 7\n", options) == Contains("line 301:"));
  CHECK(parsed("edges", "#made today\n7\t8\n#8\t9\n") == "7|8|1");
}

TEST_CASE_FIXTURE(Parsing, "a first row of serial ids is no header, even if they never come again") {
  CHECK(parsed("edges", "u17 u12\nu3 u4\n") == "u17|u12|1 u3|u4|1");
  CHECK(parsed("edges", "user1 user2\nu3 u4\n") == "u3|u4|1");
}

TEST_CASE_FIXTURE(Parsing, "the margins of a crosstab are no set and no element") {
  CHECK(fault("memberships", "cart,fig,oat,All\n7,1,0,1\n9,1,1,2\nAll,2,1,3\n", as_matrix) ==
        Contains("line 4: the last row of the matrix is named 'All'"));
  for (const std::string source : {"memberships", "edges"}) {
    CHECK(fault(source, "cart,fig,oat,Alle\nx,1,0,1\ny,1,1,2\nAlle,2,1,3\n", as_matrix) ==
          Contains("line 4: the last row and column, named 'Alle', hold the sums"));
  }
  CHECK(parsed("memberships", "cart,fig,oat\n7,1,0\n8,0,1\n9,1,0\n", as_matrix) == "7|fig 8|oat 9|fig");
  CHECK(parsed("edges", "cart,fig,oat,rye\nx,1,0,1\ny,1,1,2\nz,2,1,4\n", as_matrix).ends_with("z|rye|4"));
}

TEST_CASE_FIXTURE(Parsing, "lists as programs print them") {
  for (const std::string cells :
       {"1,\"{'a', 'b'}\"\n2,set()\n3,{'c'}\n",
        "1,\"frozenset({'a', 'b'})\"\n2,frozenset()\n3,frozenset({'c'})\n",
        "1,\"[np.str_('a'), np.str_('b')]\"\n2,nan\n3,[np.str_('c')]\n", "1,['a' 'b']\n2,[]\n3,['c']\n"}) {
    CAPTURE(cells);
    CHECK(parsed("memberships", "cart,items\n" + cells, as_lists) == "1|a 1|b 3|c");
  }
  CHECK(parsed("memberships", "cart,items\n1,\"[np.int64(7), np.int64(-8)]\"\n2,[-8  9]\n", as_lists) ==
        "1|7 1|-8 2|-8 2|9");
  for (const std::string cell :
       {"<StringArray>\n['a']\nLength: 1, dtype: str", "0 a\ndtype: object", "[1, 2, ...", "['a'] or so"})
    CHECK(fault("memberships", "cart,items\n1,\"" + cell + "\"\n", as_lists) == Contains("line 2: '"));
  for (const std::string cell : {"[0 1 2 ... 97 98 99]", "['a' 'b' ... 'z']", "[0, 1, ..., 99]"})
    CHECK(fault("memberships", "cart,items\n1,\"" + cell + "\"\n", as_lists) ==
          Contains("dots in the place of some items"));
}

TEST_CASE_FIXTURE(Parsing, "a header may name the set by a usual word, in any column") {
  for (const std::string form :
       {"sku,Basket\nfig,7\noat,7\n", "item,note,InvoiceNo\nfig,,7\noat,gift,7\n",
        "InvoiceDate,product_name,invoice_id\nMay,fig,7\nMay,oat,7\n", "team,player\n7,fig\n7,oat\n"}) {
    CAPTURE(form);
    CHECK(parsed("memberships", form) == "7|fig 7|oat");
  }
  CHECK(fault("memberships", "sku,order,note\nfig,7,\n") == Contains("none is named element"));
  CHECK(fault("memberships", "item,order,author\nfig,7,Ito\n") == Contains("none is named element"));
}

TEST_CASE_FIXTURE(Parsing, "NA is an id among codes of two capitals") {
  CHECK(parsed("edges", "from,to\nAO,NA\nNA,ZM\nZM,\n") == "AO|NA|1 NA|ZM|1 ZM|NULL|1");
  CHECK(parsed("edges", "from,to\nAO,NA\nNA,Peru\n") == "AO|NULL|1 NA|Peru|1");
  CHECK(parsed("memberships", "pact,members\n1,AO|NA\n", as_lists) == "1|AO 1|NA");
  CHECK(parsed("memberships", "AO,NA\nZM\n", "format = 'baskets'") == "1|AO 1|NA 2|ZM");
  CHECK(parsed("edges", ",AO,NA\nAO,0,4\nNA,4,0\n", as_matrix) == "AO|NA|4");
}

TEST_CASE_FIXTURE(Parsing, "a word for a missing value is no bound, cost, supply or demand") {
  for (const std::string word : {"NaN", "nan", "#N/A", "NA", "NULL", "<NA>"}) {
    const std::string cause = " is '" + word + "', which stands for a missing value";
    for (const std::string role : {"lower", "upper", "cost"})
      CHECK(fault("network", "from,to," + role + "\na,b," + word) ==
            Contains(("line 2: " + role + cause).c_str()));
    for (const std::string role : {"supply", "demand"})
      CHECK(fault("supplies", "node," + role + "\na," + word) ==
            Contains(("line 2: " + role + cause).c_str()));
    CHECK(fault("network", ",x,y\na,1," + word, as_matrix) == Contains(("line 2: cost" + cause).c_str()));
    CHECK(parsed("edges", "from,to,weight\na,b," + word) == "a|b|NULL");
  }
  CHECK(fault("arcs", "a b {'capacity': nan}\n") == Contains("capacity is 'nan'"));
}

TEST_CASE_FIXTURE(Parsing, "the amounts of a column may carry one currency sign") {
  CHECK(parsed("costs", "a\t$2.50\nb\t$1,300.00\nc\t-$4\nd\t$-5\ne\t($6)\nf\t$ (7)\ng\t8\n") ==
        "a|2.5 b|1300 c|-4 d|-5 e|-6 f|-7 g|8");
  CHECK(parsed("costs", "a;2,5 \u20AC\nb;-1.300,00\u00A0\u20AC\nc;\u20AC4\n") == "a|2.5 b|-1300 c|4");
  CHECK(parsed("arcs", "from,to,upper,cost\na,b,\u00A35,R$6\n") == "a|b|NULL|5|6");
  CHECK(fault("costs", "a,$2\nb,\u00A33\n") ==
        Contains("line 2: cost is '\u00A33', and on line 1 it is '$2'"));
  CHECK(fault("costs", "a,US$2\nb,C$3\n") == Contains("one currency"));
}

TEST_CASE_FIXTURE(Parsing, "an encoding is never guessed") {
  const std::string in_1251 = "1,\xCE\xEC\xF1\xEA\n";
  CHECK(fault("memberships", "0,a\n" + in_1251) == Contains("line 2: the byte x'CE' is not UTF-8"));
  CHECK(parsed("memberships", in_1251, "encoding = 'windows-1251'") == "1|\u041E\u043C\u0441\u043A");
  CHECK(parsed("memberships", "1,\x93\x8C\x8B\x9E\n", "encoding = 'Shift_JIS'") == "1|\u6771\u4EAC");
  CHECK(fault("memberships", "1,a\n2,\x93", "encoding = 'shift_jis'") ==
        Contains("line 2: it is not valid 'shift_jis'"));
  CHECK(parsed("memberships",
               "\xEF\xBB\xBF"
               "1,\u00EB",
               "encoding = 'windows-1251'") == "1|\u00EB");
  CHECK(parsed("memberships", std::string("\xFF\xFE\0\0"
                                          "1\0\0\0,\0\0\0a\0\0\0",
                                          16)) == "1|a");
  for (const std::string name : {"''", "'klingon'", "'ascii//IGNORE'"})
    CHECK(fault("memberships", "1,a", "encoding = " + name) ==
          Contains("it must be a name that iconv knows"));
  std::string long_file;
  while (long_file.size() < 100'000) long_file += in_1251;
  CHECK(rows("SELECT count(*), count(DISTINCT element) FROM (" +
             query("memberships", long_file, "encoding = 'cp1251'") + ')') ==
        std::to_string(long_file.size() / in_1251.size()) + "|1");
}

struct Transport : Parsing {
  [[nodiscard]] std::string least_cost(const std::string& table) const {
    run("DROP TABLE IF EXISTS a; CREATE TABLE a AS " + query("network", table, as_matrix));
    run("DROP TABLE IF EXISTS s; CREATE TABLE s AS " + query("supplies", table, as_matrix));
    return rows("SELECT sum(cost), max(unmet) FROM flow_plan('a', 's')");
  }
};

TEST_CASE_FIXTURE(Transport, "a table of costs gives its arcs, supplies and demands") {
  for (const std::string form :
       {"from inn spa supply\nbay 0 7 10\ndam 2 3 10\ndemand 15 5\n",
        "inn spa supply\nbay 0 7 10\ndam 2 3 10\ndemand 15 5\n",
        "Costs\n,inn,spa,Supply (t)\nbay,0,7,10\ndam,2,3,10\nDemand (t),15,5,20\n",
        ";inn;spa;Supply\nbay;0,0;;10\ndam;2,0;3,0;10\nDemand;15;5;\n",
        ",inn,spa,supply\nbay,0,inf,10\ndam,2,3,10\ndemand,15,5,\n",
        ",plant,inn,spa,supply\n0,bay,0.0,7.0,10.0\n1,dam,2.0,3.0,10.0\n2,demand,15.0,5.0,\n",
        ",1,2,supply\n1,0,7,10\n2,2,3,10\ndemand,15,5,\n"}) {
    CAPTURE(form);
    CHECK(least_cost(form) == "25|0");
  }
  CHECK(parsed("arcs", "job,ann,bob\nmop,0,\ndig,6,-1\n", as_matrix) ==
        "mop|ann|NULL|NULL|0 dig|ann|NULL|NULL|6 dig|bob|NULL|NULL|-1");
  CHECK(parsed("arcs", "4 1\n2 3\n", as_matrix) ==
        "s1|t1|NULL|NULL|4 s1|t2|NULL|NULL|1 s2|t1|NULL|NULL|2 s2|t2|NULL|NULL|3");
  CHECK(parsed("arcs", ",a,b\na,,4\nb,5,\n", as_matrix) == "a|b|NULL|NULL|4 b|a|NULL|NULL|5");
  CHECK(fault("network", ",inn,spa,supply\nbay,0,7,10\ndemand,15,5,\n") == Contains("set format = 'matrix'"));
}

TEST_CASE_FIXTURE(Transport, "a table of costs is refused where its margins or labels are in doubt") {
  const auto refusal = [&](const std::string& table) { return fault("network", table, as_matrix); };
  CHECK(refusal(",inn,spa,Capacity\nbay,0,7,10\n") ==
        Contains("line 1: the last column of the matrix is named 'Capacity'"));
  CHECK(refusal(",bay,dam,demand\ninn,0,2,15\nsupply,10,10,\n") == Contains("the sources are the rows"));
  CHECK(refusal("1 2 3\n6 5 4\n") == Contains("set header = 1 if it numbers them"));
  CHECK(refusal("job,ann,bob\n1,0,6\n2,6,0\n") == Contains("'job' may number the rows"));
  CHECK(refusal(",a,b,supply\na,1,4,5\nb,4,1,5\ndemand,5,5,\n") ==
        Contains("line 2: this row has a cost for the column of its own name"));
  CHECK(refusal(",inn,spa\nbay,0,M\n") == Contains("line 2: cost is 'M'"));
  CHECK(fault("supplies", ",inn,spa\nbay,0,7\n", as_matrix) ==
        Contains("neither a last column named supply"));
}

TEST_CASE_FIXTURE(Parsing, "no plan passes through a zone of TNTP") {
  const std::string roads =
      "<FIRST THRU NODE> 4\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n1 2 9 1 1 ;\n2 3 9 1 1 ;\n1 4 9 1 3 ;\n4 "
      "3 9 1 4 ;\n";
  run("CREATE TABLE a AS " + query("network", roads, "1"));
  CHECK(rows("SELECT source, target FROM a") == "1|t2 2|t3 1|4 4|t3");
  CHECK(rows("SELECT sum(cost) FROM flow_plan('a', 'VALUES (1, 1), (''t3'', -1)')") == "7");
  CHECK(parsed("edges", roads) == "1|2|1 2|3|1 1|4|1 4|3|1");
}

TEST_CASE_FIXTURE(Parsing, "a table of lanes needs no bounds") {
  CHECK(parsed("arcs", "Origin,Destination,Cost\nbay,inn,4\n") == "bay|inn|NULL|NULL|4");
  CHECK(fault("network", "plant,shop,rate\nbay,inn,4\n") ==
        Contains("as in '1, 2, , , 3' for a cost with no bounds"));
}

}  // namespace
}  // namespace test
