# MPI is used where it is found. Only its header is compiled in: the library is loaded when a launcher starts
# several ranks, under the name that a linker would have recorded.
#
# This makes two targets. flawcast_mpi tells the execution layer of the library, and flawcast_hdf5 is HDF5 with
# the <mpi.h> that a parallel build of it includes.
option(FLAWCAST_MPI "Use MPI if it is installed" ON)

add_library(flawcast_mpi INTERFACE)
add_library(flawcast_hdf5 INTERFACE)
target_link_libraries(flawcast_hdf5 INTERFACE hdf5::hdf5 hdf5::hdf5_hl)

if(FLAWCAST_MPI OR HDF5_IS_PARALLEL)
  find_package(MPI QUIET COMPONENTS C)
endif()

set(mpi_library "")
if(MPI_C_FOUND)
  set(mpi_folders ${MPI_C_INCLUDE_DIRS})
  set(mpi_libraries ${MPI_C_LIBRARIES})
  # If the C compiler is itself MPI's wrapper, as with CC=mpicc, CMake reports nothing: the paths are built in.
  if(NOT mpi_folders)
    find_path(FLAWCAST_MPI_HEADERS mpi.h HINTS ${CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES} NO_DEFAULT_PATH)
    if(FLAWCAST_MPI_HEADERS)
      set(mpi_folders ${FLAWCAST_MPI_HEADERS})
    endif()
  endif()
  if(NOT mpi_libraries)
    set(mpi_names ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
    list(FILTER mpi_names INCLUDE REGEX "^mpi")
    find_library(FLAWCAST_MPI_LIBRARY NAMES ${mpi_names} mpi HINTS ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES} NO_DEFAULT_PATH)
    set(mpi_libraries ${FLAWCAST_MPI_LIBRARY})
  endif()

  add_library(flawcast_mpi_header INTERFACE)
  target_include_directories(flawcast_mpi_header SYSTEM INTERFACE ${mpi_folders})
  target_compile_definitions(flawcast_mpi_header INTERFACE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  if(HDF5_IS_PARALLEL)
    target_link_libraries(flawcast_hdf5 INTERFACE flawcast_mpi_header)
  endif()

  list(FILTER mpi_libraries INCLUDE REGEX "/libmpi[^/]*\\.so[^/]*$")
  if(FLAWCAST_MPI AND mpi_libraries)
    list(GET mpi_libraries 0 mpi_library)
    file(REAL_PATH ${mpi_library} mpi_library)
  endif()
elseif(HDF5_IS_PARALLEL)
  message(FATAL_ERROR "This HDF5 is a parallel build, but its MPI was not found. Load that MPI, or set HDF5_ROOT "
                      "to a serial HDF5.")
endif()

if(mpi_library)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${mpi_library} OUTPUT_VARIABLE mpi_headers ERROR_QUIET)
  if(mpi_headers MATCHES "SONAME +([^\n ]+)")
    get_filename_component(mpi_folder ${mpi_library} DIRECTORY)
    set(mpi_library ${mpi_folder}/${CMAKE_MATCH_1})
  endif()
  message(STATUS "MPI: ${mpi_library}")
  target_link_libraries(flawcast_mpi INTERFACE flawcast_mpi_header)
  target_compile_definitions(flawcast_mpi INTERFACE FLAWCAST_MPI_LIBRARY="${mpi_library}")
else()
  message(STATUS "MPI: no shared library in use; threads and shards work without it")
endif()
