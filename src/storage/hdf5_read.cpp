#include <cerrno>
#include <deque>
#include <fstream>
#include <optional>
#include <system_error>

#include <fmt/format.h>

#include "results/names/run.hpp"
#include "storage/file_format.hpp"
#include "storage/hdf5.hpp"
#include "storage/hdf5_handle.hpp"
#include "storage/seal.hpp"
#include "text/file.hpp"
#include "text/strings.hpp"

namespace flawcast::storage {
namespace {

constexpr const char* damaged_file = "is cut short or damaged; copy it again, or run the study again";
constexpr const char* foreign_file =
    "is not a Flawcast results file; name the .h5 file that `flawcast run` wrote";

/// What is wrong with the file, worded to follow its name.
class UnreadableFile : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

[[noreturn]] void refuse_member(const std::string& path) {
    throw UnreadableFile(fmt::format("holds \"{}\", which is not of a kind that Flawcast writes; remove it",
                                     text::printable(path)));
}

/// A small file can claim any size, so what is read from it is held to a multiple of its own.
class MemoryAllowance {
public:
    /// The multiple leaves room for a file that its owner has compressed.
    explicit MemoryAllowance(std::uint64_t file_size) : left_(64 * file_size) {}

    void spend(std::uint64_t count, std::uint64_t size) {
        if (count > left_ / size) {
            throw UnreadableFile(damaged_file);
        }
        left_ -= count * size;
    }

private:
    std::uint64_t left_;
};

/// Lends HDF5 the memory for the texts that it reads.
struct TextStore {
    MemoryAllowance& allowance;
    std::deque<std::string> texts;

    static void* allocate(std::size_t size, void* self) noexcept try {
        auto& store = *static_cast<TextStore*>(self);
        store.allowance.spend(size, 1);
        return store.texts.emplace_back(size, '\0').data();
    } catch (const std::exception&) {
        return nullptr;
    }

    static void release(void* /*text*/, void* /*self*/) noexcept {}
};

bool is_scalar(hid_t space) { return H5Sget_simple_extent_type(space) == H5S_SCALAR; }

bool is_text(hid_t type) { return H5Tget_class(type) == H5T_STRING && H5Tis_variable_str(type) > 0; }

template <class Info>
herr_t collect_name(hid_t /*owner*/, const char* name, const Info* /*info*/, void* names) noexcept try {
    static_cast<std::vector<std::string>*>(names)->emplace_back(name);
    return 0;
} catch (const std::exception&) {
    return -1;
}

// In the order of creation; by name if another program has copied the file without that order.

std::vector<std::string> member_names(hid_t group) {
    std::vector<std::string> names;
    if (H5Literate(group, H5_INDEX_CRT_ORDER, H5_ITER_INC, nullptr, collect_name<H5L_info_t>, &names) < 0) {
        names.clear();
        checked(H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, nullptr, collect_name<H5L_info_t>, &names));
    }
    return names;
}

std::vector<std::string> attribute_names(hid_t owner) {
    std::vector<std::string> names;
    if (H5Aiterate2(owner, H5_INDEX_CRT_ORDER, H5_ITER_INC, nullptr, collect_name<H5A_info_t>, &names) < 0) {
        names.clear();
        checked(H5Aiterate2(owner, H5_INDEX_NAME, H5_ITER_INC, nullptr, collect_name<H5A_info_t>, &names));
    }
    return names;
}

class TreeReader {
public:
    explicit TreeReader(std::uint64_t file_size) : allowance_(file_size) {}

    results::Tree read(hid_t file) {
        const Handle root(H5Gopen2(file, "/", H5P_DEFAULT));
        require_known_format(root);
        for (const std::string& name : attribute_names(root)) {
            // Notes of other kinds, which users or netCDF may have added, are not results.
            if (auto value = attribute(root, name.c_str())) {
                tree_.set(name, {*std::move(value)});
            }
        }
        read_group(root, "", 0);

        const std::vector<std::string>& codes = warnings_.texts("warnings/code");
        for (std::size_t i = 0; i < codes.size(); ++i) {
            tree_.warn({codes[i], warnings_.texts("warnings/message").at(i)});
        }
        return std::move(tree_);
    }

private:
    void require_known_format(hid_t root) {
        if (text_attribute(root, "format") != format_name) {
            throw UnreadableFile(foreign_file);
        }
        const auto stated = attribute(root, "format_version");
        const auto* version = stated ? std::get_if<std::int64_t>(&*stated) : nullptr;
        if (version == nullptr || *version < 1) {
            throw UnreadableFile(damaged_file);
        }
        if (*version > format_version) {
            throw UnreadableFile(
                fmt::format("has format_version {}, but this program reads up to {}; use a later Flawcast",
                            *version, format_version));
        }
    }

    /// Nothing unless it is one text or one integer.
    std::optional<results::Value> attribute(hid_t owner, const char* name) {
        if (checked(H5Aexists(owner, name)) == 0) {
            return std::nullopt;
        }
        const Handle stored(H5Aopen(owner, name, H5P_DEFAULT));
        const Handle type(H5Aget_type(stored));
        if (!is_scalar(Handle(H5Aget_space(stored)))) {
            return std::nullopt;
        }
        if (H5Tget_class(type) == H5T_INTEGER) {
            std::int64_t integer = 0;
            checked(H5Aread(stored, H5T_NATIVE_INT64, &integer));
            return integer;
        }
        if (!is_text(type)) {
            return std::nullopt;
        }
        char* letters = nullptr;
        checked(H5Aread(stored, type, static_cast<void*>(&letters)));
        std::string text = letters == nullptr ? "" : letters;
        H5free_memory(letters);
        allowance_.spend(text.size(), 1);
        return text;
    }

    std::string text_attribute(hid_t owner, const char* name) {
        const auto value = attribute(owner, name);
        const auto* text = value ? std::get_if<std::string>(&*value) : nullptr;
        return text == nullptr ? "" : *text;
    }

    void read_group(hid_t group, const std::string& group_path, int depth) {
        // Links can form a loop, or lead to one object many times over.
        constexpr int deepest = 16;
        constexpr std::uint64_t cost_of_member = 512;
        for (const std::string& name : member_names(group)) {
            const std::string path = results::join(group_path, name);
            allowance_.spend(1, cost_of_member + path.size());
            H5L_info_t link{};
            checked(H5Lget_info(group, name.c_str(), &link, H5P_DEFAULT));
            if (link.type != H5L_TYPE_HARD || depth == deepest) {
                refuse_member(path);
            }
            const Handle member(H5Oopen(group, name.c_str(), H5P_DEFAULT));
            if (H5Iget_type(member) == H5I_GROUP) {
                read_group(member, path, depth + 1);
            } else if (checked(H5Aexists(member, index_attribute)) == 0) {
                (group_path == "warnings" ? warnings_ : tree_)
                    .set(path, {read_value(member, path), text_attribute(member, units_attribute),
                                text_attribute(member, axis_attribute),
                                checked(H5Aexists(member, bulk_attribute)) > 0});
            }
        }
    }

    results::Value read_value(hid_t dataset, const std::string& path) {
        const Handle creation(H5Dget_create_plist(dataset));
        if (H5Pget_layout(creation) == H5D_VIRTUAL || H5Pget_external_count(creation) != 0) {
            refuse_member(path);  // Its values lie in some other file.
        }
        const Handle space(H5Dget_space(dataset));
        const bool scalar = is_scalar(space);
        if (!scalar && H5Sget_simple_extent_ndims(space) != 1) {
            refuse_member(path);
        }
        const auto count = static_cast<std::size_t>(checked(H5Sget_simple_extent_npoints(space)));
        const auto shaped = [scalar](auto values) -> results::Value {
            if (scalar) {
                return std::move(values.at(0));
            }
            return values;
        };

        const Handle type(H5Dget_type(dataset));
        if (is_text(type)) {
            return shaped(read_texts(dataset, type, count));
        }
        if (H5Tget_class(type) == H5T_FLOAT) {
            return shaped(read_array<double>(dataset, H5T_NATIVE_DOUBLE, count));
        }
        if (H5Tget_class(type) != H5T_INTEGER) {
            refuse_member(path);
        }
        if (!scalar && H5Tget_size(type) == 1) {
            return read_array<std::uint8_t>(dataset, H5T_NATIVE_UINT8, count);
        }
        return shaped(read_array<std::int64_t>(dataset, H5T_NATIVE_INT64, count));
    }

    template <class T>
    std::vector<T> read_array(hid_t dataset, hid_t type, std::size_t count, hid_t transfer = H5P_DEFAULT) {
        allowance_.spend(count, sizeof(T));
        std::vector<T> values(count);
        if (count > 0) {
            checked(H5Dread(dataset, type, H5S_ALL, H5S_ALL, transfer, static_cast<void*>(values.data())));
        }
        return values;
    }

    std::vector<std::string> read_texts(hid_t dataset, hid_t type, std::size_t count) {
        TextStore store{allowance_};
        const Handle transfer = transfer_list();
        checked(H5Pset_vlen_mem_manager(transfer, TextStore::allocate, &store, TextStore::release, nullptr));
        allowance_.spend(count, sizeof(std::string));
        std::vector<std::string> texts;
        for (const char* letters : read_array<char*>(dataset, type, count, transfer)) {
            texts.emplace_back(letters == nullptr ? "" : letters);
        }
        return texts;
    }

    MemoryAllowance allowance_;
    results::Tree tree_;
    results::Tree warnings_;
};

/// Refuses what HDF5 should never be shown.
Seal screen_file(const std::filesystem::path& path) {
    if (!std::filesystem::is_regular_file(path) && std::filesystem::exists(path)) {
        throw UnreadableFile(foreign_file);
    }
    std::ifstream file(path, std::ios::binary);
    if (!file) {
        throw std::system_error(errno, std::generic_category());
    }
    constexpr std::string_view signature = "\x89HDF\r\n\x1a\n";
    std::string start(signature.size(), '\0');
    file.read(start.data(), static_cast<std::streamsize>(start.size()));
    if (start != signature) {
        throw UnreadableFile(foreign_file);
    }
    const Seal seal = inspect_seal(file, std::filesystem::file_size(path));
    if (seal == Seal::broken) {
        throw UnreadableFile(damaged_file);
    }
    return seal;
}

Handle open_file(const std::filesystem::path& path, Seal seal) {
    const Handle access(H5Pcreate(H5P_FILE_ACCESS));
    checked(H5Pset_file_locking(access, false, true));
    if (const hid_t file = H5Fopen(path.c_str(), H5F_ACC_RDONLY, access); file >= 0 || seal != Seal::intact) {
        return Handle(file);
    }
    // The file is sound, so HDF5_USE_FILE_LOCKING has forced a lock that failed. A copy in memory needs none.
    std::string image = text::read_file(path, std::filesystem::file_size(path));
    checked(H5Pset_fapl_core(access, image.size(), false));
    checked(H5Pset_file_image(access, image.data(), image.size()));
    return Handle(H5Fopen(name_in_memory(access).c_str(), H5F_ACC_RDONLY, access));
}

results::Tree read_screened(const std::filesystem::path& path, Seal seal) try {
    const Handle file = open_file(path, seal);
    hsize_t size = 0;
    checked(H5Fget_filesize(file, &size));
    if (seal == Seal::absent) {
        // An edit through HDF5 leaves nothing past the content; anything there is the remains of a seal.
        haddr_t content_size = 0;
        checked(H5Fget_eoa(file, &content_size));
        if (size != content_size) {
            throw UnreadableFile(damaged_file);
        }
    }
    results::Tree tree = TreeReader(size).read(file);
    if (seal == Seal::absent) {
        tree.warn({codes::edited,
                   "Another program has edited this file, and its checksum is gone, so its values may not be "
                   "those that Flawcast computed. To be sure of them, run the study again."});
    }
    return tree;
} catch (const Hdf5Error&) {
    throw UnreadableFile(damaged_file);
} catch (const std::logic_error&) {
    throw UnreadableFile(damaged_file);
}

}  // namespace

results::Tree read_hdf5(const std::filesystem::path& path) {
    const QuietErrors quiet;
    try {
        return read_screened(path, screen_file(path));
    } catch (const UnreadableFile& fault) {
        throw InputError(fmt::format("{} {}", path.string(), fault.what()));
    } catch (const std::system_error& fault) {
        throw InputError(fmt::format("cannot read {}: {}", path.string(), fault.code().message()));
    }
}

}  // namespace flawcast::storage
