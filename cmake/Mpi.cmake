# MPI is used where it is found. Only its header is compiled in: the library is loaded when a launcher starts
# several ranks, under the name that a linker would have recorded.
option(FLAWCAST_MPI "Use MPI if it is installed" ON)

if(FLAWCAST_MPI)
  find_package(MPI QUIET COMPONENTS C)
endif()

set(mpi_library "")
if(FLAWCAST_MPI AND MPI_C_FOUND)
  foreach(library IN LISTS MPI_C_LIBRARIES)
    if(NOT mpi_library AND library MATCHES "/libmpi[^/]*\\.so[^/]*$")
      file(REAL_PATH ${library} mpi_library)
    endif()
  endforeach()
endif()

if(mpi_library)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${mpi_library} OUTPUT_VARIABLE mpi_headers ERROR_QUIET)
  if(mpi_headers MATCHES "SONAME +([^\n ]+)")
    get_filename_component(mpi_folder ${mpi_library} DIRECTORY)
    set(mpi_library ${mpi_folder}/${CMAKE_MATCH_1})
  endif()
  message(STATUS "MPI: ${mpi_library}")
  target_include_directories(flawcast_execution SYSTEM PRIVATE ${MPI_C_INCLUDE_DIRS})
  target_compile_definitions(flawcast_execution PRIVATE FLAWCAST_MPI_LIBRARY="${mpi_library}" OMPI_SKIP_MPICXX
                                                        MPICH_SKIP_MPICXX)
else()
  message(STATUS "MPI: no shared library in use; threads and shards work without it")
endif()
