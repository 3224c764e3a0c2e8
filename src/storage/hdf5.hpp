// The results file. Neither function takes a file lock, so both work where locking does not.
#pragma once

#include <filesystem>

#include "results/tree.hpp"

namespace flawcast::storage {

/// Replaces the file as replace_file does. Equal trees give equal bytes.
void write_hdf5(const results::Tree& tree, const std::filesystem::path& path);

/// The tree that was written: the root's attributes first, then each group with its members in their order.
/// One that was edited through HDF5 gains a warning. Throws InputError for a file that is missing, cut,
/// damaged, foreign or of a later format.
results::Tree read_hdf5(const std::filesystem::path& path);

}  // namespace flawcast::storage
