// The MPI library is loaded here and not linked. A run without a launcher then pays nothing for it, and one
// program serves machines with and without MPI.
#include "execution/ranks/mpi_network.hpp"

#ifdef FLAWCAST_MPI_LIBRARY

#include <algorithm>
#include <filesystem>

#include <dlfcn.h>
#include <fmt/format.h>
#include <mpi.h>

#include "base/contract.hpp"
#include "execution/clock.hpp"

namespace flawcast::execution {

namespace {

/// The library is never unloaded, because MPI leaves threads and exit handlers behind.
void* load_mpi_library() {
    // Its symbols are made global, because its own plug-ins expect to find them.
    constexpr int mode = RTLD_NOW | RTLD_GLOBAL;
    void* library = dlopen(FLAWCAST_MPI_LIBRARY, mode);
    if (library == nullptr) {
        library = dlopen(std::filesystem::path(FLAWCAST_MPI_LIBRARY).filename().c_str(), mode);
    }
    if (library == nullptr) {
        throw InputError(
            fmt::format("flawcast was started as several ranks, but cannot load MPI ({}); install or load "
                        "the MPI that it was "
                        "built with",
                        dlerror()));
    }
    return library;
}

/// The parts of MPI in use. Its default error handler ends all ranks, so no status needs checking.
class MpiLibrary {
    void* library_ = load_mpi_library();

    template <class Pointer>
    Pointer find(const char* name) const {
        void* symbol = dlsym(library_, name);
        if (symbol == nullptr) {
            throw InputError(
                fmt::format("the MPI library lacks {}; load the one that flawcast was built with", name));
        }
        return reinterpret_cast<Pointer>(symbol);
    }

public:
    decltype(&MPI_Initialized) initialized = find<decltype(initialized)>("MPI_Initialized");
    decltype(&MPI_Init_thread) init_thread = find<decltype(init_thread)>("MPI_Init_thread");
    decltype(&MPI_Query_thread) query_thread = find<decltype(query_thread)>("MPI_Query_thread");
    decltype(&MPI_Finalize) finalize = find<decltype(finalize)>("MPI_Finalize");
    decltype(&MPI_Comm_dup) comm_dup = find<decltype(comm_dup)>("MPI_Comm_dup");
    decltype(&MPI_Comm_free) comm_free = find<decltype(comm_free)>("MPI_Comm_free");
    decltype(&MPI_Comm_rank) comm_rank = find<decltype(comm_rank)>("MPI_Comm_rank");
    decltype(&MPI_Comm_size) comm_size = find<decltype(comm_size)>("MPI_Comm_size");
    decltype(&MPI_Barrier) barrier = find<decltype(barrier)>("MPI_Barrier");
    decltype(&MPI_Isend) isend = find<decltype(isend)>("MPI_Isend");
    decltype(&MPI_Test) test = find<decltype(test)>("MPI_Test");
    decltype(&MPI_Iprobe) iprobe = find<decltype(iprobe)>("MPI_Iprobe");
    decltype(&MPI_Get_count) get_count = find<decltype(get_count)>("MPI_Get_count");
    decltype(&MPI_Recv) recv = find<decltype(recv)>("MPI_Recv");

#ifdef OPEN_MPI
    // Open MPI's handles are addresses in its library; those of the MPICH family are plain numbers.
    MPI_Comm world = find<MPI_Comm>("ompi_mpi_comm_world");
    MPI_Datatype byte = find<MPI_Datatype>("ompi_mpi_byte");
#else
    MPI_Comm world = MPI_COMM_WORLD;
    MPI_Datatype byte = MPI_BYTE;
#endif
};

class MpiNetwork final : public Network {
public:
    MpiNetwork() {
        int level = 0;
        mpi_.initialized(&started_by_caller_);
        if (started_by_caller_ != 0) {
            mpi_.query_thread(&level);
        } else {
            mpi_.init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &level);
        }
        if (level < MPI_THREAD_SERIALIZED) {
            throw InputError("this MPI does not allow threads; flawcast needs MPI_THREAD_SERIALIZED");
        }
        mpi_.comm_dup(mpi_.world, &ranks_);
        mpi_.comm_rank(ranks_, &rank_);
        mpi_.comm_size(ranks_, &size_);
    }

    ~MpiNetwork() override {
        // A launcher kills all ranks once one has left with an error, so none leaves before rank 0 has had
        // its say.
        mpi_.barrier(ranks_);
        mpi_.comm_free(&ranks_);
        if (started_by_caller_ == 0) {
            mpi_.finalize();
        }
    }

    MpiNetwork(const MpiNetwork&) = delete;
    MpiNetwork& operator=(const MpiNetwork&) = delete;

    std::size_t rank() const override { return static_cast<std::size_t>(rank_); }
    std::size_t size() const override { return static_cast<std::size_t>(size_); }

    void send(std::size_t to, Channel channel, const Bytes& bytes) override {
        FLAWCAST_EXPECT(to < size());
        for (std::size_t at = 0; at <= bytes.size(); at += full_piece) {
            const std::size_t count = std::min(full_piece, bytes.size() - at);
            MPI_Request request{};
            mpi_.isend(bytes.data() + at, static_cast<int>(count), mpi_.byte, static_cast<int>(to),
                       static_cast<int>(channel), ranks_, &request);
            for (const double start = now(); !is_done(request);) {
                idle(start);
            }
        }
    }

    std::optional<Message> poll(std::optional<std::size_t> from, Channel channel) override {
        const int tag = static_cast<int>(channel);
        int found = 0;
        MPI_Status status{};
        // A probe may fetch a message from the network without yet reporting it.
        for (int attempt = 0; attempt < 2 && found == 0; ++attempt) {
            mpi_.iprobe(from ? static_cast<int>(*from) : MPI_ANY_SOURCE, tag, ranks_, &found, &status);
        }
        if (found == 0) {
            return std::nullopt;
        }
        int count = 0;
        mpi_.get_count(&status, mpi_.byte, &count);
        Message message{static_cast<std::size_t>(status.MPI_SOURCE), Bytes(static_cast<std::size_t>(count))};
        mpi_.recv(message.bytes.data(), count, mpi_.byte, status.MPI_SOURCE, tag, ranks_, MPI_STATUS_IGNORE);
        if (message.bytes.size() == full_piece) {
            const Bytes rest = receive(message.from, channel).bytes;
            message.bytes.insert(message.bytes.end(), rest.begin(), rest.end());
        }
        return message;
    }

private:
    /// MPI counts bytes in an int, so a long message goes in pieces; one shorter than this is the last.
    static constexpr std::size_t full_piece = std::size_t{1} << 30U;

    bool is_done(MPI_Request& request) const {
        int done = 0;
        mpi_.test(&request, &done, MPI_STATUS_IGNORE);
        return done != 0;
    }

    MpiLibrary mpi_;
    MPI_Comm ranks_{};
    int started_by_caller_ = 0;
    int rank_ = 0;
    int size_ = 1;
};

}  // namespace

bool is_built_with_mpi() { return true; }

std::unique_ptr<Network> start_mpi() { return std::make_unique<MpiNetwork>(); }

}  // namespace flawcast::execution

#else

namespace flawcast::execution {

bool is_built_with_mpi() { return false; }

std::unique_ptr<Network> start_mpi() { throw InputError("flawcast was built without MPI"); }

}  // namespace flawcast::execution

#endif
