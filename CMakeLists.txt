cmake_minimum_required(VERSION 3.22)
# -O3 only lengthens the build: the hot loops ask for vectors themselves.
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of a release build")
# Apple's C++ library has std::to_chars for a double only from this version on.
if(NOT CMAKE_OSX_DEPLOYMENT_TARGET AND "0$ENV{MACOSX_DEPLOYMENT_TARGET}" VERSION_LESS 13.3)
  set(CMAKE_OSX_DEPLOYMENT_TARGET 13.3 CACHE STRING "The oldest macOS to build for" FORCE)
endif()
project(yevick VERSION 1.2.0 LANGUAGES CXX
        DESCRIPTION "The structure of two-dimensional fluids: hard, soft or polydisperse")

option(YEVICK_BUILD_PYTHON "Build the Python module, if Python has nanobind" ON)
option(YEVICK_BUILD_TESTS "Build the unit tests (needs Catch2 v2 or v3)" OFF)
option(YEVICK_BUILD_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 12) # a unity build, as in the presets, reads headers less often
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON) # libraries from a prefix are found after installing too
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow)
# These let loops marked `omp simd` be vectorised, square roots included. They link nothing.
add_compile_options(-fopenmp-simd -fno-math-errno)

function(yevick_require found package)
  if(NOT ${found})
    message(FATAL_ERROR " A library is missing. On Debian, run: apt-get install ${package}\n"
                        " Elsewhere, see docs/installing.md, or add its prefix to CMAKE_PREFIX_PATH")
  endif()
endfunction()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)

set(YEVICK_TOOLS series extrapolate eos gr sq mc clusters)
add_subdirectory(src/yevick)
add_subdirectory(src/tools)
if(YEVICK_BUILD_PYTHON)
  add_subdirectory(src/python)
endif()
if(NOT SKBUILD)
  include(cmake/Install.cmake)
endif()

if(YEVICK_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests/unit)
endif()
if(YEVICK_BUILD_BENCHMARKS)
  add_subdirectory(tests/benchmarks)
endif()
