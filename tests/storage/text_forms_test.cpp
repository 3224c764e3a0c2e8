#include "storage/csv_export.hpp"
#include "storage/json.hpp"
#include "support/catch.hpp"
#include "support/varied_tree.hpp"

using flawcast::storage::to_csv;
using flawcast::storage::to_json;

TEST_CASE("JSON has null for what is undefined, every digit, and no bulk") {
    std::string json = to_json(varied_tree());
    std::erase_if(json, [](char letter) { return letter == ' ' || letter == '\n'; });
    CHECK_THAT(json, ContainsSubstring(R"("seed":9007199254740993,"pf":0.1,)"));
    CHECK_THAT(json, ContainsSubstring(R"("beta":null)"));
    CHECK_THAT(json, ContainsSubstring(R"("curve":{"annual":[null,2e-07,null],"time":[0.0,0.5,1.0]})"));
    CHECK_THAT(json, ContainsSubstring(R"("study":{"text":"","overrides":[]})"));
    CHECK_THAT(json, ContainsSubstring(R"({"code":"budget","message":"ranout"}]})"));
}

TEST_CASE("JSON always has warnings, and takes any bytes as text") {
    flawcast::results::Tree tree;
    tree.set("title", {"\xB0\x1b"});
    CHECK_THAT(to_json(tree), ContainsSubstring(R"("title": "\ufffd\u001b")"));
    CHECK_THAT(to_json(tree), ContainsSubstring(R"("warnings": [])"));
}

TEST_CASE("arrays are CSV columns that follow their axis") {
    const auto tree = varied_tree();
    CHECK(to_csv(tree, "curve/") == "time [year],annual [1/year],counts\n0,,4\n0.5,2e-07,-5\n1,inf,\n");
    CHECK(to_csv(tree, "curve/annual") == "time [year],annual [1/year]\n0,\n0.5,2e-07\n1,inf\n");
    CHECK(to_csv(tree, "register") == "id,pf\n007,1e-300\n,1\n");
    CHECK(to_csv(tree, "plan") == "time [year]\n");
}

TEST_CASE("single values and inputs are CSV rows") {
    auto tree = varied_tree();
    tree.set_estimate("sensitivity/total/crack.size", {0.5, 0.1, 0.3, 0.7});
    CHECK(to_csv(tree, "inputs") ==
          "key,mean,description,units\nloads.force,200,\"normal, cov 0.1\",kN\ncrack.size,5,,mm\n");
    CHECK(to_csv(tree, "sensitivity") ==
          "key,total,total_se,total_lower,total_upper,units\ncrack.size,0.5,0.1,0.3,0.7,\n");
    CHECK_THAT(to_csv(tree, "/"), ContainsSubstring("\npf,0.1,0.01,0.08,0.125,\nbeta,,,,,\n"));
    CHECK_THAT(to_csv(tree, "warnings"), ContainsSubstring("\nbudget,ran out\n"));
    CHECK_THROWS_WITH(to_csv(tree, "curves"), ContainsSubstring("curve, register, plan"));
}

TEST_CASE("no text becomes a formula in CSV") {
    flawcast::results::Tree tree;
    tree.set("r/id", {std::vector<std::string>{"=1+1", "+A1", "-2", "@SUM(A1)", "\t=1", "\r=1", "a;=1", "W-1",
                                               "say \"=1\""},
                      "1", "id"});
    CHECK(to_csv(tree, "r/id") ==
          "id\n'=1+1\n'+A1\n'-2\n'@SUM(A1)\n\\x09=1\n\\x0d=1\n\"a;'=1\"\nW-1\n\"say \"\"=1\"\"\"\n");
}
