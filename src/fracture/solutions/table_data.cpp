#include "fracture/solutions/table_data.hpp"

#include <algorithm>
#include <charconv>
#include <stdexcept>
#include <string>

namespace flawcast::fracture {

std::vector<std::vector<double>> data_rows(std::string_view name) {
    const std::span<const EmbeddedFile> files = data_files();
    const auto file =
        std::find_if(files.begin(), files.end(), [&](const auto& each) { return each.name == name; });
    if (file == files.end()) {
        throw std::logic_error("no table is named " + std::string(name));
    }
    // These files hold one header and plain numbers. The reader of users' files would add a fifth to
    // start-up.
    std::string_view rest = file->text.substr(file->text.find('\n') + 1);
    std::vector<std::vector<double>> rows;
    for (bool starts_row = true; !rest.empty();) {
        double value = 0;
        const auto [end, fault] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
        if (fault != std::errc()) {
            throw std::logic_error(std::string(name) + " has a cell that is not a number");
        }
        (starts_row ? rows.emplace_back() : rows.back()).push_back(value);
        rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
        starts_row = !rest.starts_with(',');
        rest.remove_prefix(starts_row ? std::min(rest.find_first_not_of("\r\n"), rest.size()) : 1);
    }
    return rows;
}

}  // namespace flawcast::fracture
