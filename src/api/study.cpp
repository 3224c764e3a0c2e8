#include "flawcast/study.hpp"

#include "api/access.hpp"
#include "study/reader/node.hpp"
#include "text/encoding.hpp"

namespace flawcast {
namespace {

std::string as_toml_text(const std::string& words) {
    return study::Node{.kind = study::Node::Kind::text, .text = words}.toml();
}

}  // namespace

Study::Study() : state_(std::make_shared<const State>()) {}

Study Study::from_file(const std::filesystem::path& path) {
    Study loaded;
    loaded.state_ = std::make_shared<const State>(State{study::load_source(path)});
    return loaded;
}

Study Study::from_text(const std::string& toml, const std::filesystem::path& folder,
                       const std::string& name) {
    study::Source source;
    source.name = name;
    source.text = text::decode(toml, source.name);
    source.folder = folder;
    Study written;
    written.state_ = std::make_shared<const State>(State{std::move(source)});
    return written;
}

std::string Study::text() const { return state_->source.text; }

Study& Study::set(const std::string& key, const std::string& value) {
    return set_by_option("set", key, value);
}

Study& Study::set_by_option(const std::string& option, const std::string& key, const std::string& value) {
    // Copies of a study share their state, so this one gets its own.
    study::Source source = state_->source;
    source.overrides.push_back({key, value, "--" + option});
    state_ = std::make_shared<const State>(State{std::move(source)});
    return *this;
}

Study& Study::select_row(const std::string& id) {
    // In quotes, an id such as 007 or [A] stays text.
    return set_by_option("row", "register.row", as_toml_text(id));
}

Study& Study::set_data(const std::string& file, std::string csv) {
    study::Source source = state_->source;
    source.tables[file] = std::make_shared<const std::string>(std::move(csv));
    state_ = std::make_shared<const State>(State{std::move(source)});
    return *this;
}

Study& Study::set_limit_state(LimitState function) {
    study::Source source = state_->source;
    source.overrides.push_back(
        {"limit_state", "{ function = " + as_toml_text(function.name) + " }", source.name});
    source.limit_state = std::make_shared<const LimitState>(std::move(function));
    state_ = std::make_shared<const State>(State{std::move(source)});
    return *this;
}

}  // namespace flawcast
