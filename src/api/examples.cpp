#include "flawcast/examples.hpp"

#include <algorithm>

#include "base/embedded_file.hpp"
#include "flawcast/error.hpp"
#include "text/strings.hpp"

namespace flawcast {
namespace api {

/// The files of configs/.
std::span<const EmbeddedFile> example_files();

}  // namespace api

namespace {

constexpr std::string_view study_extension = ".toml";

std::string example_name(std::string_view file) {
    return std::string(
        file.substr(0, file.size() - (file.ends_with(study_extension) ? study_extension.size() : 0)));
}

/// The text from the end of the first `opening` up to `closing`.
std::string text_after(std::string_view text, std::string_view opening, char closing) {
    const std::size_t found = text.find(opening);
    const std::string_view rest = found == std::string_view::npos ? "" : text.substr(found + opening.size());
    return std::string(rest.substr(0, rest.find(closing)));
}

std::string example_description(const EmbeddedFile& file) {
    if (file.name.ends_with(study_extension)) {
        return text_after("\n" + std::string(file.text), "\ntitle = \"", '"');
    }
    return file.name.ends_with(".csv") || file.name.ends_with(".xlsx") ? "Data for one of the studies"
                                                                       : text_after(file.text, "\n# ", '\n');
}

}  // namespace

std::vector<Example> examples() {
    std::vector<EmbeddedFile> files(api::example_files().begin(), api::example_files().end());
    std::stable_partition(files.begin(), files.end(),
                          [](const auto& file) { return file.name.ends_with(study_extension); });
    std::vector<Example> all;
    all.reserve(files.size());
    for (const EmbeddedFile& file : files) {
        all.push_back({example_name(file.name), example_description(file), std::string(file.text)});
    }
    return all;
}

Example example(const std::string& name) {
    const std::vector<Example> all = examples();
    std::vector<std::string_view> names;
    for (const Example& each : all) {
        if (text::same_name(each.name, example_name(name))) {
            return each;
        }
        names.emplace_back(each.name);
    }
    throw InputError("there is no example " + text::in_quotes(name) + "; " + text::suggestion(name, names));
}

}  // namespace flawcast
