#include "execution/ranks/launch.hpp"

#include <map>

#include "execution/ranks/cpu_quota.hpp"
#include "execution/ranks/placement.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace flawcast::execution::testing {
namespace {

Launch launch_with(const std::map<std::string, const char*>& variables, const Parentage& parentage = {}) {
    return read_launch(
        [&](const char* name) { return variables.contains(name) ? variables.at(name) : nullptr; }, parentage);
}

}  // namespace

TEST_CASE("only a launcher makes a launch") {
    CHECK(launch_with({}).ranks == 1);
    CHECK(launch_with({{"SLURM_NTASKS", "8"}, {"SLURM_PROCID", "0"}}).ranks == 1);
    CHECK(launch_with({{"SLURM_STEP_NUM_TASKS", "8"}, {"SLURM_PTY_PORT", "1"}}).ranks == 1);
    CHECK(launch_with({{"OMPI_COMM_WORLD_SIZE", "4"}, {"FLAWCAST_MPI", "off"}}).ranks == 1);
    CHECK(launch_with({{"OMPI_COMM_WORLD_SIZE", "many"}}).ranks == 1);
    CHECK(launch_with({{"OMPI_COMM_WORLD_SIZE", "4"}, {"SLURM_STEP_NUM_TASKS", "2"}}).ranks == 4);
    CHECK(launch_with({{"PMI_SIZE", "3"}}).ranks == 3);
    CHECK(launch_with({{"SLURM_STEP_NUM_TASKS", "2"}, {"PMIX_RANK", "0"}}).can_connect);
}

TEST_CASE("a launch from an interactive allocation is a launch, and its shell is none") {
    const std::map<std::string, const char*> step{
        {"SLURM_STEP_NUM_TASKS", "4"}, {"SLURM_PTY_PORT", "1"}, {"PMIX_RANK", "0"}};
    CHECK(launch_with(step).ranks == 4);
    CHECK(launch_with(step).can_connect);
    CHECK(launch_with(step, {.is_typed_at_shell = true}).ranks == 1);
    CHECK(
        launch_with({{"SLURM_STEP_NUM_TASKS", "4"}, {"SLURM_PTY_PORT", "1"}, {"SLURM_PROCID", "3"}}).ranks ==
        4);

    const Launch hydra = launch_with(
        {{"PMI_ID", "5"}, {"MPI_LOCALNRANKS", "2"}, {"SLURM_STEP_NUM_TASKS", "1"}, {"SLURM_PTY_PORT", "1"}});
    CHECK(hydra.ranks == 6);
    CHECK_FALSE(hydra.is_counted);
}

TEST_CASE("a CPU quota is the tightest of the enclosing groups, and the ranks on a host divide it") {
    const ScratchFolder root;
    for (const char* folder : {"proc/self", "sys/fs/cgroup/pod/job", "sys/fs/cgroup/cpu"}) {
        std::filesystem::create_directories(root / folder);
    }
    root.write("proc/self/cgroup", "0::/pod/job\n");
    root.write("sys/fs/cgroup/pod/job/cpu.max", "max 100000\n");
    CHECK_FALSE(cpu_quota(root.path()));
    root.write("sys/fs/cgroup/pod/cpu.max", "250000 100000\n");
    CHECK(cpu_quota(root.path()) == 3U);

    root.write("proc/self/cgroup", "4:cpuset:/pod\n3:cpu,cpuacct:/docker/1f\n");
    root.write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
    CHECK_FALSE(cpu_quota(root.path()));
    root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000\n");
    CHECK(cpu_quota(root.path()) == 2U);

    CHECK(choose_threads({{1, 10, 32, 64, 8}, {1, 11, 32, 64, 8}}, 0, {}, 0).threads == 4);
}

TEST_CASE("ranks that cannot reach each other are refused") {
    CHECK(connect(launch_with({{"OMPI_COMM_WORLD_SIZE", "1"}})) == nullptr);
    CHECK_THROWS_WITH(connect(launch_with({{"SLURM_STEP_NUM_TASKS", "2"}})),
                      ContainsSubstring("started as 2 ranks"));
}

TEST_CASE("ranks on the same cores divide them") {
    const std::vector<RankPlacement> placements{
        {1, 10, 16, 32}, {1, 10, 16, 32}, {1, 11, 16, 32}, {2, 12, 8, 8}};
    CHECK(choose_threads(placements, 0, {}, 0).threads == 8);
    CHECK(choose_threads(placements, 2, {}, 0).threads == 16);
    CHECK(choose_threads(placements, 3, {}, 0).threads == 8);
    CHECK(choose_threads(placements, 3, {}, 5).threads == 5);
    CHECK_FALSE(choose_threads(placements, 0, {}, 0).warning);
}

TEST_CASE("binding that wastes allotted cores gets a warning") {
    const std::vector<RankPlacement> one_core_each{{1, 10, 1, 8}, {1, 11, 1, 8}};
    CHECK_THAT(choose_threads(one_core_each, 0, {.bound_by_mpirun = true}, 0).warning.value_or(""),
               ContainsSubstring("1 of the 4"));
    CHECK_THAT(choose_threads(one_core_each, 0, {.cpus_per_task = 2}, 0).warning.value_or(""),
               ContainsSubstring("1 of the 2"));
    CHECK_FALSE(choose_threads(one_core_each, 0, {.bound_by_mpirun = true}, 1).warning);
    CHECK_FALSE(choose_threads(one_core_each, 0, {.bound_by_mpirun = true, .cpus_on_node = 2}, 0).warning);
    CHECK_FALSE(choose_threads(one_core_each, 0, {}, 0).warning);
}

}  // namespace flawcast::execution::testing
