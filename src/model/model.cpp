#include "model/model.hpp"

#include <algorithm>
#include <numeric>

namespace flawcast::model {

std::vector<std::size_t> unread_variables(std::span<const numerics::Expr> formulas,
                                          std::size_t variable_count) {
    std::vector<std::size_t> unread(variable_count);
    std::iota(unread.begin(), unread.end(), 0);
    for (const numerics::Expr& formula : formulas) {
        const std::vector<std::size_t> read = slots_of(formula);
        std::erase_if(unread, [&](std::size_t slot) { return std::ranges::binary_search(read, slot); });
    }
    return unread;
}

}  // namespace flawcast::model
