// What the writer and the reader share of the HDF5 library's C interface. Private to this layer.
#pragma once

#include <mutex>
#include <stdexcept>
#include <string>
#include <utility>

#include <hdf5.h>

namespace flawcast::storage {

// Attributes of a dataset, beside those of its dimension scale.
inline constexpr const char* units_attribute = "units";
inline constexpr const char* axis_attribute = "dimension";
inline constexpr const char* bulk_attribute = "bulk";
/// Marks an axis that only counts positions, and so is no part of the tree.
inline constexpr const char* index_attribute = "index_only";

class Hdf5Error : public std::runtime_error {
public:
    Hdf5Error() : std::runtime_error("the HDF5 library reported a fault") {}
};

template <class Status>
Status checked(Status status) {
    if (status < 0) {
        throw Hdf5Error();
    }
    return status;
}

/// Owns an identifier of any kind.
class Handle {
public:
    explicit Handle(hid_t id) : id_(checked(id)) {}
    Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
    Handle& operator=(Handle&&) = delete;
    ~Handle() {
        if (id_ >= 0) {
            H5Idec_ref(id_);
        }
    }

    operator hid_t() const { return id_; }

    /// HDF5 reports some failed writes only on closing, which the destructor could not pass on.
    void close() { checked(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID))); }

private:
    hid_t id_;
};

/// While it lives, HDF5 prints no stack of errors, and no other thread of ours calls it: not every build of
/// it is safe for threads.
class QuietErrors {
public:
    QuietErrors() {
        H5Eget_auto2(H5E_DEFAULT, &printer_, &data_);
        H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    }
    QuietErrors(const QuietErrors&) = delete;
    QuietErrors& operator=(const QuietErrors&) = delete;
    ~QuietErrors() { H5Eset_auto2(H5E_DEFAULT, printer_, data_); }

private:
    inline static std::recursive_mutex library_mutex;
    std::scoped_lock<std::recursive_mutex> lock_{library_mutex};
    H5E_auto2_t printer_ = nullptr;
    void* data_ = nullptr;
};

/// A name for a file in memory. HDF5 would read a real file of that name, and tells such files apart by it.
inline std::string name_in_memory(hid_t access_list) { return "/dev/null/" + std::to_string(access_list); }

/// By default HDF5 clears two megabytes for each text dataset, which would be most of a short run's time.
inline Handle transfer_list() {
    constexpr std::size_t buffer_size = 4096;
    Handle list(H5Pcreate(H5P_DATASET_XFER));
    checked(H5Pset_buffer(list, buffer_size, nullptr, nullptr));
    return list;
}

/// Variable-length UTF-8: the only text that h5py and both of xarray's engines all read as text.
inline Handle text_type() {
    Handle type(H5Tcopy(H5T_C_S1));
    checked(H5Tset_size(type, H5T_VARIABLE));
    checked(H5Tset_cset(type, H5T_CSET_UTF8));
    return type;
}

}  // namespace flawcast::storage
