// The file is built in memory and then written like any other: on a full disk, HDF5's own writes can leave
// zeros in a file that opens normally, or crash at exit.
#include <map>
#include <numeric>
#include <optional>

#include <fmt/format.h>
#include <hdf5_hl.h>

#include "storage/file_format.hpp"
#include "storage/hdf5.hpp"
#include "storage/hdf5_handle.hpp"
#include "storage/replace_file.hpp"
#include "storage/seal.hpp"
#include "text/encoding.hpp"

namespace flawcast::storage {
namespace {

using results::Entry;
using results::Tree;
using results::Value;

/// Valid UTF-8, without the NUL at which HDF5 would cut it short.
std::string storable_text(std::string_view bytes) {
    std::string stored;
    while (!bytes.empty()) {
        const char32_t character = text::take_code_point(bytes);
        text::append_utf8(stored, character == 0 ? U'\uFFFD' : character);
    }
    return stored;
}

/// A value as HDF5 takes it: a type, a shape and an address. It refers to the value.
class StoredValue {
public:
    explicit StoredValue(const Value& value) {
        std::visit([this](const auto& held) { hold(held); }, value);
    }
    StoredValue(const StoredValue&) = delete;
    StoredValue& operator=(const StoredValue&) = delete;

    Handle type() const { return number_type_ ? Handle(H5Tcopy(*number_type_)) : text_type(); }
    Handle space() const {
        return Handle(length_ ? H5Screate_simple(1, &*length_, nullptr) : H5Screate(H5S_SCALAR));
    }
    /// Null for an empty array.
    const void* data() const { return data_; }

private:
    static hid_t type_of(double /*tag*/) { return H5T_NATIVE_DOUBLE; }
    static hid_t type_of(std::int64_t /*tag*/) { return H5T_NATIVE_INT64; }
    static hid_t type_of(std::uint8_t /*tag*/) { return H5T_NATIVE_UINT8; }

    template <Number T>
    void hold(const T& number) {
        number_type_ = type_of(T{});
        data_ = &number;
    }

    template <Number T>
    void hold(const std::vector<T>& numbers) {
        number_type_ = type_of(T{});
        length_ = numbers.size();
        data_ = numbers.empty() ? nullptr : numbers.data();
    }

    void hold(const std::string& text) {
        hold(std::vector<std::string>{text});
        length_.reset();
    }

    void hold(const std::vector<std::string>& texts) {
        texts_.reserve(texts.size());
        for (const std::string& text : texts) {
            addresses_.push_back(texts_.emplace_back(storable_text(text)).c_str());
        }
        length_ = texts.size();
        data_ = static_cast<const void*>(addresses_.data());
    }

    std::optional<hid_t> number_type_;
    std::optional<hsize_t> length_;
    const void* data_ = nullptr;
    std::vector<std::string> texts_;
    std::vector<const char*> addresses_;
};

void write_attribute(hid_t owner, const std::string& name, const Value& value) {
    const StoredValue stored(value);
    const Handle type = stored.type();
    Handle attribute(H5Acreate2(owner, name.c_str(), type, stored.space(), H5P_DEFAULT, H5P_DEFAULT));
    checked(H5Awrite(attribute, type, stored.data()));
    attribute.close();
}

/// Timestamps would make equal results differ.
Handle creation_list(hid_t list_class) {
    Handle list(H5Pcreate(list_class));
    checked(H5Pset_obj_track_times(list, false));
    if (list_class != H5P_DATASET_CREATE) {
        checked(H5Pset_link_creation_order(list, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
        checked(H5Pset_attr_creation_order(list, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
    }
    return list;
}

Handle utf8_link_list() {
    Handle list(H5Pcreate(H5P_LINK_CREATE));
    checked(H5Pset_char_encoding(list, H5T_CSET_UTF8));
    return list;
}

/// Making these anew for each dataset would be a good part of a short run's time.
struct PropertyLists {
    Handle link = utf8_link_list();
    Handle group = creation_list(H5P_GROUP_CREATE);
    Handle dataset = creation_list(H5P_DATASET_CREATE);
    Handle transfer = transfer_list();
};

Handle create_dataset(const PropertyLists& lists, hid_t group, const std::string& name, hid_t type,
                      hid_t space) {
    return Handle(H5Dcreate2(group, name.c_str(), type, space, lists.link, lists.dataset, H5P_DEFAULT));
}

Handle write_dataset(const PropertyLists& lists, hid_t group, const std::string& name, const Entry& entry) {
    const StoredValue stored(entry.value);
    const Handle type = stored.type();
    Handle dataset = create_dataset(lists, group, name, type, stored.space());
    if (stored.data() != nullptr) {
        checked(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, lists.transfer, stored.data()));
    }
    write_attribute(dataset, units_attribute, entry.units);
    if (!entry.axis.empty()) {
        write_attribute(dataset, axis_attribute, entry.axis);
    }
    if (entry.bulk) {
        write_attribute(dataset, bulk_attribute, std::int64_t{1});
    }
    return dataset;
}

/// Writes one group's members, and gives each array a dimension scale so that xarray can open the group.
class GroupWriter {
public:
    GroupWriter(const PropertyLists& lists, const Tree& tree, std::string path, hid_t group)
        : lists_(lists), tree_(tree), path_(std::move(path)), group_(group) {}

    void write() {
        const std::vector<std::string> names = tree_.children(path_);
        for (const std::string& name : names) {
            write_member(name);
        }
        for (const std::string& name : names) {
            if (const Entry* entry = find(name)) {
                attach_axis(name, *entry);
            }
        }
        for (auto& [axis, scale] : scales_) {
            scale.close();
        }
    }

private:
    const Entry* find(const std::string& name) const { return tree_.find(results::join(path_, name)); }

    void write_member(const std::string& name) const {
        const std::string path = results::join(path_, name);
        const Entry* entry = tree_.find(path);
        if (entry == nullptr) {
            Handle group(H5Gcreate2(group_, name.c_str(), lists_.link, lists_.group, H5P_DEFAULT));
            GroupWriter(lists_, tree_, path, group).write();
            group.close();
        } else if (is_root_attribute(path, entry->value)) {
            write_attribute(group_, name, entry->value);
        } else {
            write_dataset(lists_, group_, name, *entry).close();
        }
    }

    void attach_axis(const std::string& name, const Entry& entry) {
        const auto* bytes = std::get_if<Bytes>(&entry.value);
        if (bytes == nullptr && !results::is_array(entry.value)) {
            return;
        }
        const std::string axis =
            bytes != nullptr ? write_byte_axis(name, bytes->size()) : axis_for(name, entry);
        if (!scales_.contains(axis)) {
            Handle opened(H5Dopen2(group_, axis.c_str(), H5P_DEFAULT));
            if (checked(H5DSis_scale(opened)) == 0) {
                checked(H5DSset_scale(opened, axis.c_str()));
            }
            scales_.emplace(axis, std::move(opened));
        }
        if (axis != name) {
            Handle array(H5Dopen2(group_, name.c_str(), H5P_DEFAULT));
            checked(H5DSattach_scale(array, scales_.at(axis), 0));
            array.close();
        }
    }

    /// The axis that the entry names, or else an index. A long run is not to be lost over a misnamed axis.
    std::string axis_for(const std::string& name, const Entry& entry) {
        const std::size_t length = results::length_of(entry.value);
        const Entry* named = find(entry.axis);
        if (named != nullptr && named->axis == entry.axis && results::is_array(named->value) &&
            results::length_of(named->value) == length) {
            return entry.axis;
        }
        std::string axis = entry.axis.empty() ? name + "_index" : entry.axis;
        while (tree_.contains(results::join(path_, axis)) ||
               (index_lengths_.contains(axis) && index_lengths_[axis] != length)) {
            axis += "_index";
        }
        if (index_lengths_.emplace(axis, length).second) {
            std::vector<std::int64_t> index(length);
            std::iota(index.begin(), index.end(), 0);
            Handle dataset = write_dataset(lists_, group_, axis, {std::move(index)});
            write_attribute(dataset, index_attribute, std::int64_t{1});
            dataset.close();
        }
        return axis;
    }

    /// An index would be eight times the size of the bytes, so this is netCDF's dimension without values.
    std::string write_byte_axis(const std::string& name, hsize_t length) const {
        std::string axis = name + "_byte";
        Handle dataset = create_dataset(lists_, group_, axis, H5T_NATIVE_UINT8,
                                        Handle(H5Screate_simple(1, &length, nullptr)));
        const std::string mark =
            fmt::format("This is a netCDF dimension but not a netCDF variable.{:10}", length);
        checked(H5DSset_scale(dataset, mark.c_str()));
        write_attribute(dataset, units_attribute, "1");
        write_attribute(dataset, index_attribute, std::int64_t{1});
        dataset.close();
        return axis;
    }

    const PropertyLists& lists_;
    const Tree& tree_;
    std::string path_;
    hid_t group_;
    std::map<std::string, std::size_t> index_lengths_;
    std::map<std::string, Handle> scales_;
};

/// What every file holds beside the tree's entries.
Tree envelope_of(const Tree& tree) {
    Tree envelope;
    if (!tree.contains("format")) {
        envelope.set("format", {format_name});
    }
    if (!tree.contains("format_version")) {
        envelope.set("format_version", {format_version});
    }
    std::vector<std::string> codes;
    std::vector<std::string> messages;
    for (const Warning& warning : tree.warnings()) {
        codes.push_back(warning.code);
        messages.push_back(warning.message);
    }
    envelope.set("warnings/code", {std::move(codes), "1", "warning"});
    envelope.set("warnings/message", {std::move(messages), "1", "warning"});
    return envelope;
}

Bytes hdf5_image(const Tree& tree) {
    constexpr std::size_t growth = 262144;
    const Handle access(H5Pcreate(H5P_FILE_ACCESS));
    checked(H5Pset_fapl_core(access, growth, false));
    // The earliest file format, which is not the default of HDF5 2. Every reader knows it, and HDF5 1.10
    // gives the image of a later one a wrong checksum.
    checked(H5Pset_libver_bounds(access, H5F_LIBVER_EARLIEST, H5F_LIBVER_V18));
    Handle file(
        H5Fcreate(name_in_memory(access).c_str(), H5F_ACC_TRUNC, creation_list(H5P_FILE_CREATE), access));

    const PropertyLists lists;
    GroupWriter(lists, tree, "", file).write();
    GroupWriter(lists, envelope_of(tree), "", file).write();

    checked(H5Fflush(file, H5F_SCOPE_GLOBAL));
    const auto size = static_cast<std::size_t>(checked(H5Fget_file_image(file, nullptr, 0)));
    Bytes image;
    image.reserve(size + seal_size);
    image.resize(size);
    checked(H5Fget_file_image(file, image.data(), size));
    file.close();
    return image;
}

}  // namespace

void write_hdf5(const results::Tree& tree, const std::filesystem::path& path) {
    const QuietErrors quiet;
    try {
        Bytes content = hdf5_image(tree);
        append_seal(content);
        replace_file(path, content);
    } catch (const Hdf5Error& fault) {
        throw std::runtime_error(fmt::format("cannot write {}: {}", path.string(), fault.what()));
    }
}

}  // namespace flawcast::storage
