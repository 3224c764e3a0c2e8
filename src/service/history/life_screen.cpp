#include "service/history/life_screen.hpp"

namespace flawcast::service {

std::optional<model::Screen> screen_of(const HistoryPrograms& programs) {
    const FlawPrograms& flaw = programs.chain.flaws.front();
    const CrackFormulas& formulas = flaw.formulas;
    const TabulatedPaths* paths = flaw.paths();
    if (paths == nullptr || !formulas.separable()) {
        return std::nullopt;
    }
    const std::vector<Expr> start = formulas.start(flaw.limit);
    const AmpleHistory history =
        ample_history(formulas.equations(flaw.limit), formulas.separable().value(), *paths->table, start,
                      start[start_speed], programs.life.timeline.life());
    const Expr last_code =
        flaw.judges_survivors ? formulas.code(formulas.verdict(history.last), flaw.limit) : 0;
    model::Screen screen{either(!history.outlasts, either(start[start_code], last_code)), start[start_k]};
    for (const auto& series : programs.series) {
        if (!series->add_to_screen(history.size_at, screen)) {
            return std::nullopt;
        }
    }
    return screen;
}

}  // namespace flawcast::service
