#include "base/contract.hpp"

#include <cstdio>
#include <cstdlib>

namespace flawcast {

void break_contract(const char* condition, const char* file, int line) {
    std::fprintf(stderr, "%s:%d: broken contract: %s\n", file, line, condition);
    std::abort();
}

}  // namespace flawcast
