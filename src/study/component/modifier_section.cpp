// [weld], and any other section that the table of modifiers names.
#include <fmt/format.h>

#include "study/component/component_parts.hpp"

namespace flawcast::study {
namespace {

class ModifierTable final : public fracture::ModifierInputs {
public:
    ModifierTable(Table table, std::string_view geometry) : table_(std::move(table)), geometry_(geometry) {}

    std::optional<numerics::Expr> number(std::string_view key, text::Dimension dimension,
                                         double least) override {
        std::optional<numerics::Expr> value = table_.input(key, dimension);
        if (value && table_.nominal(*value) < least) {
            refuse(key, fmt::format("found {}; it must not be below {:g}",
                                    table_.shown(table_.nominal(*value), dimension), least));
            return std::nullopt;
        }
        return value;
    }

    void refuse(std::string_view key, const std::string& message) override { table_.error(key, message); }
    std::string_view geometry_name() const override { return geometry_; }

private:
    Table table_;
    std::string_view geometry_;
};

}  // namespace

void read_modifiers(const Table& root, fracture::Component& component) {
    for (const fracture::ModifierKind& kind : fracture::modifier_kinds()) {
        const Table table = root.table(kind.section);
        if (!component.geometry) {
            table.skip_rest();
            continue;
        }
        ModifierTable inputs(table, component.names.geometry);
        if (auto modifier = kind.read(inputs, *component.geometry)) {
            component.names.assumptions.push_back(modifier->assumption());
            component.modifiers.push_back(std::move(modifier));
        }
    }
}

}  // namespace flawcast::study
