// The user's own factors against crack size. They are joined by monotone cubics (Boost.Math's pchip), which
// never overshoot the data, or by straight lines if there are fewer than four.
#include <algorithm>
#include <cmath>

// Before Boost 1.77, pchip.hpp calls isnan without naming its namespace.
namespace boost::math::interpolators {
using std::isnan;
}
#include <boost/math/interpolators/pchip.hpp>

#include "fracture/geometries/catalogue.hpp"

namespace flawcast::fracture {
namespace {

using Interpolant = std::function<double(double)>;

Interpolant interpolant_through(std::vector<double> x, std::vector<double> y) {
    if (x.size() >= 4) {
        return boost::math::interpolators::pchip<std::vector<double>>(std::move(x), std::move(y));
    }
    return [x, y](double at) {
        const std::size_t i = at > x[1] ? 1 : 0;
        return std::lerp(y[i], y[i + 1], (at - x[i]) / (x[i + 1] - x[i]));
    };
}

/// Over the root of the size, so that tables which are denser at small sizes keep their detail.
numerics::SplineTable tabulate_factors(const FactorTable& table) {
    std::vector<Interpolant> curves;
    curves.reserve(table.columns.size());
    for (const FactorTable::Column& column : table.columns) {
        curves.push_back(interpolant_through(table.sizes, column.factors));
    }
    const double first = table.sizes.front();
    const double last = table.sizes.back();
    return {{{std::sqrt(first), std::sqrt(last), 1025}},
            curves.size(),
            [&](std::span<const double> root, std::span<double> factors) {
                for (std::size_t i = 0; i < curves.size(); ++i) {
                    factors[i] = curves[i](std::clamp(root[0] * root[0], first, last));
                }
            }};
}

class UserTable final : public Geometry {
public:
    explicit UserTable(const GeometrySpec& spec) : table_(spec.table), factors_(tabulate_factors(table_)) {
        for (const FactorTable::Column& column : table_.columns) {
            facts_.loads.push_back(column.load.key);
        }
        facts_.stress_per_load = {.membrane_stress = 1, .bending_stress = 1};
        const auto has = [&](std::string_view key) {
            return std::count(facts_.loads.begin(), facts_.loads.end(), key) > 0;
        };
        if (has("membrane_stress")) {
            facts_.residual = has("bending_stress") ? ResidualForm::linear : ResidualForm::membrane;
        }
        facts_.largest_size = table_.sizes.back();
        facts_.source = "The study's own table of factors";
        facts_.range = "a within the sizes of the table";
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        const std::vector<Expr> factors = factors_({sqrt(crack.size)});
        FrontPoint point{root_pi_a(crack.size)};
        for (std::size_t i = 0; i < factors.size(); ++i) {
            const auto load = table_.columns[i].load.member;
            (load == &Loads::bending_stress ? point.bending : point.membrane).*load = factors[i];
        }
        point.residual_stress = point.membrane.membrane_stress * residual.membrane +
                                point.bending.bending_stress * residual.bending;
        return {{point}, {{"a in mm", crack.size, table_.sizes.front()}}};
    }

private:
    FactorTable table_;
    numerics::SplineTable factors_;
};

}  // namespace

GeometryType user_table_type() {
    return {.name = "table",
            .sketch = "any-body",
            .shared_keys = {"file"},
            .solutions = Solutions::own,
            .make = make_geometry<UserTable>};
}

}  // namespace flawcast::fracture
