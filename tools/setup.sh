# shellcheck shell=bash
# Installing packages and building, for the scripts beside this one and .ci/run.
# Everything here prints to standard error, so that standard output is the program's alone.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# Debian 12's names. The scripts that source this file use them.
# shellcheck disable=SC2034
{
    program_packages=(g++ cmake ninja-build libboost-dev libcli11-dev libeigen3-dev libfmt-dev libhdf5-dev
        libpugixml-dev libtbb-dev libtomlplusplus-dev libzip-dev nlohmann-json3-dev)
    test_packages=(catch2 ccache chromium dpkg-dev file hdf5-tools libopenmpi-dev openmpi-bin poppler-utils
        pybind11-dev python3-cvxopt python3-dev python3-h5netcdf python3-h5py python3-matplotlib python3-netcdf4
        python3-numpy python3-openpyxl python3-pandas python3-pytest python3-scipy python3-xarray)
    lint_packages=(clang-format clang-tidy git python3-venv shellcheck)
    slurm_packages=(iproute2 munge slurm-wlm)
    benchmark_packages=(libopenmpi-dev openmpi-bin pybind11-dev python3-dev python3-venv time)
    wheel_packages=(python3-dev python3-venv)
    fuzz_packages=(clang libclang-rt-dev)
    bochs_packages=(bochs bochs-term bochsbios busybox-static cpio genisoimage isolinux syslinux-common vgabios)
}

say_what_to_install() {
    cat >&2 <<'TEXT'

Flawcast needs a C++20 compiler (g++ 12 or later), CMake 3.22, Ninja, and the development files of
Boost 1.74, CLI11 2, Eigen 3, fmt 8, HDF5 1.10.7 (with its high-level library), oneTBB 2021, toml++ 3,
nlohmann-json 3.4, libzip and pugixml, or later ones.

  Fedora:                  dnf install gcc-c++ cmake ninja-build boost-devel cli11-devel eigen3-devel \
                               fmt-devel hdf5-devel tbb-devel tomlplusplus-devel json-devel libzip-devel pugixml-devel
  RHEL 9 with EPEL:        the same, but its g++ and TBB are too old. Enable gcc-toolset-13, and take
                           oneTBB from a module, Spack or conda
  Arch:                    pacman -S gcc cmake ninja boost cli11 eigen fmt hdf5 onetbb tomlplusplus nlohmann-json \
                               libzip pugixml
TEXT
    echo "  Debian, Ubuntu:          apt-get install ${program_packages[*]}" >&2
    cat >&2 <<'TEXT'

The tests also need Catch2, Open MPI, Chromium, Poppler's tools, HDF5's tools, pybind11 2.10, and Python with its
headers, pytest, NumPy, SciPy, pandas, Matplotlib, h5py, xarray, h5netcdf and netCDF4.
For libraries in unusual places, set CMAKE_PREFIX_PATH.
TEXT
}

# install_missing PACKAGE...
# Where it cannot install, it says so and returns: the libraries may be there by other means, such as modules.
install_missing() {
    if [ "${FLAWCAST_INSTALL:-yes}" = no ] || ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        return 0
    fi
    local installed package missing=() as_root=()
    installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    if [ "$(id -u)" -ne 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
            return 0
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
    # One unreachable source fails the update, yet the packages may well come from another.
    "${apt[@]}" update </dev/null >&2 || true
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" </dev/null >&2 ||
        echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
}

# cached FOLDER NAME: the value in CMake's cache, or nothing.
cached() { sed -n "s/^$2:[A-Z]*=//p" "$1/CMakeCache.txt" 2>/dev/null || true; }

# configure FOLDER OPTION...
configure() {
    local folder=$1 first=()
    shift
    # A checkout that was moved or copied carries a cache that points to the old one.
    if [ ! "$(cached "$folder" CMAKE_HOME_DIRECTORY)" -ef "$root" ]; then
        rm -rf "$folder/CMakeCache.txt" "$folder/CMakeFiles"
        # One unit for each layer reads the heavy headers once, which shortens a first build.
        first=(-DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 -DFLAWCAST_TESTS=OFF)
        if command -v ninja >/dev/null; then
            first+=(-G Ninja)
        fi
    fi
    if ! command -v cmake >/dev/null ||
        ! cmake -S "$root" -B "$folder" --log-level=WARNING -DCMAKE_BUILD_TYPE=Release "${first[@]}" "$@" </dev/null >&2; then
        [ ${#first[@]} -eq 0 ] || rm -f "$folder/CMakeCache.txt"
        say_what_to_install
        return 1
    fi
}

# build FOLDER OPTION...
build() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" "$@" </dev/null >&2
}

# Runs that start together wait here for one another's build. The lock lasts until the calling shell ends.
lock_build() {
    mkdir -p "$1"
    exec 9>"$1/.lock"
    if command -v flock >/dev/null; then
        flock 9 || true
    fi
}
