cmake_minimum_required(VERSION 3.20)

# Fetched into a firmware project, this tree gives only the interface, and needs none of the bench's libraries.
if(NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    include(firmware_bridge/cmake/StackbenchConfig.cmake)
    return()
endif()

project(Stackbench VERSION 0.1.0 DESCRIPTION "Simulator and test bench for stack sampling trains" LANGUAGES C CXX)

option(STACKBENCH_TESTS "Build the tests" ON)
option(STACKBENCH_WERROR "Treat compiler warnings as errors" OFF)
option(STACKBENCH_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(STACKBENCH_UNITY "Compile each folder as one unit: quicker from scratch, slower to rebuild" OFF)

include(cmake/Toolchain.cmake)

find_package(PkgConfig REQUIRED)
find_package(Boost 1.71 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET systemc)

add_subdirectory(models)
add_subdirectory(firmware_bridge)
add_subdirectory(sim)
add_subdirectory(bench)
include(cmake/Install.cmake)

if(STACKBENCH_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

if(STACKBENCH_UNITY)
    stackbench_compile_by_folder(${PROJECT_SOURCE_DIR})
endif()
