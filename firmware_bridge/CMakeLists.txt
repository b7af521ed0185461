# This folder is also a project of its own, for FetchContent with SOURCE_SUBDIR firmware_bridge. Then it builds
# nothing and needs only a C compiler.
cmake_minimum_required(VERSION 3.20)
if(NOT PROJECT_NAME STREQUAL "Stackbench")
    project(StackbenchBridge LANGUAGES C)
endif()

include(cmake/StackbenchConfig.cmake)

if(PROJECT_NAME STREQUAL "Stackbench" OR CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    install(DIRECTORY include/ DESTINATION include)
    install(DIRECTORY boards cmake device examples reference DESTINATION share/stackbench USE_SOURCE_PERMISSIONS
        PATTERN "__pycache__" EXCLUDE PATTERN "*.?pp" EXCLUDE REGEX "/boards/.*CMakeLists.txt" EXCLUDE)
    install(PROGRAMS boards/cortex-m/stackbench-qemu.sh DESTINATION bin RENAME stackbench-qemu)
endif()
if(NOT PROJECT_NAME STREQUAL "Stackbench")
    return()
endif()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(StackbenchConfigVersion.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/StackbenchConfigVersion.cmake DESTINATION share/stackbench/cmake)

# An optional part is built if what it needs is there. ON insists on it, and OFF leaves it out.
function(stackbench_optional option help found needs result)
    set(${option} AUTO CACHE STRING "${help}: AUTO, ON or OFF")
    if(NOT found AND ${option} AND NOT ${option} STREQUAL "AUTO")
        message(FATAL_ERROR "${option} needs ${needs}")
    endif()
    if(found AND ${option})
        set(${result} TRUE CACHE INTERNAL "")
    else()
        set(${result} FALSE CACHE INTERNAL "")
    endif()
endfunction()

add_library(stackbench_interface INTERFACE)
target_include_directories(stackbench_interface INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/include)

# The reference controller: inside the bench, and built as a user's would be.
file(GLOB reference_sources CONFIGURE_DEPENDS reference/*.c)
add_library(stackbench_reference STATIC ${reference_sources})
target_link_libraries(stackbench_reference PUBLIC stackbench_interface m)
stackbench_add_controller(stackbench-reference PROGRAM ${reference_sources})
stackbench_add_controller(reference ${reference_sources})
stackbench_add_controller(flow_loop examples/flow_loop.c)
add_executable(flow_program examples/flow_program.c)
target_link_libraries(flow_program PRIVATE m)
set_target_properties(flow_program PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY})
install(TARGETS stackbench-reference DESTINATION bin)
install(TARGETS reference DESTINATION lib/stackbench)

find_package(Threads REQUIRED)
file(GLOB link_sources CONFIGURE_DEPENDS links/*.cpp wiring/*.cpp)
add_library(stackbench_links STATIC ${link_sources} modbus/registers.cpp)
target_include_directories(stackbench_links PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(stackbench_links PUBLIC stackbench_interface PRIVATE stackbench_reference ${CMAKE_DL_LIBS})

pkg_check_modules(Modbus QUIET IMPORTED_TARGET libmodbus)
stackbench_optional(STACKBENCH_MODBUS "The modbus: link" "${Modbus_FOUND}" libmodbus-dev STACKBENCH_HAS_MODBUS)
if(STACKBENCH_HAS_MODBUS)
    target_sources(stackbench_links PRIVATE modbus/client.cpp modbus/server.cpp modbus/spec.cpp)
    target_link_libraries(stackbench_links PRIVATE PkgConfig::Modbus Threads::Threads)
    set_source_files_properties(links/link.cpp PROPERTIES COMPILE_DEFINITIONS STACKBENCH_HAS_MODBUS)
endif()

add_subdirectory(boards)
