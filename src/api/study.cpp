#include "flawcast/study.hpp"

#include "api/access.hpp"
#include "study/reader/node.hpp"
#include "text/encoding.hpp"

namespace flawcast {

Study::Study() : state_(std::make_shared<const State>()) {}

Study Study::from_file(const std::filesystem::path& path) {
    Study loaded;
    loaded.state_ = std::make_shared<const State>(State{study::load_source(path)});
    return loaded;
}

Study Study::from_text(const std::string& toml, const std::filesystem::path& folder) {
    study::Source source;
    source.text = text::decode(toml, source.name);
    source.folder = folder;
    Study written;
    written.state_ = std::make_shared<const State>(State{std::move(source)});
    return written;
}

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
    return set_by_option("row", "register.row",
                         study::Node{.kind = study::Node::Kind::text, .text = id}.toml());
}

}  // namespace flawcast
