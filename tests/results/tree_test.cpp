#include "results/tree.hpp"

#include "support/catch.hpp"
#include "support/varied_tree.hpp"

using flawcast::results::Tree;
using Names = std::vector<std::string>;

TEST_CASE("entries keep the order in which they were first set") {
    Tree tree;
    tree.set("k/sd", {1.0});
    tree.set("k.x", {2.0});
    tree.set("k_parts/force", {3.0});
    tree.set("k/mean", {4.0});
    tree.set("k/sd", {5.0});
    CHECK(tree.children("") == Names{"k", "k.x", "k_parts"});
    CHECK(tree.children("k") == Names{"sd", "mean"});
    CHECK(tree.number("k/sd") == 5);
    CHECK(tree.contains("k"));
    CHECK_FALSE(tree.contains("k_"));
    CHECK(tree.find("k") == nullptr);
}

TEST_CASE("a missing path or another type is out of range") {
    const Tree tree = varied_tree();
    CHECK_THROWS_AS(tree.number("absent"), std::out_of_range);
    CHECK_THROWS_AS(tree.number("title"), std::out_of_range);
    CHECK_THROWS_AS(tree.numbers("pf"), std::out_of_range);
    CHECK(tree.numbers("curve/counts") == std::vector<double>{4, -5});
    CHECK(tree.estimate("pf").upper == 0.125);
}

TEST_CASE("a path that no file could hold is refused") {
    Tree tree = varied_tree();
    for (const char* path : {"", "/a", "a/", "a//b", "a/./b", "curve", "pf/part"}) {
        CHECK_THROWS_AS(tree.set(path, {1.0}), std::invalid_argument);
    }
}

TEST_CASE("grafting copies entries, and each warning once") {
    Tree tree;
    tree.warn({"budget", "ran out"});
    tree.graft("copy", varied_tree());
    CHECK(tree.number("copy/inputs/crack.size/mean") == 5);
    CHECK(tree.warnings().size() == 2);
}
