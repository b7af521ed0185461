# What a firmware project gets from find_package(Stackbench) or FetchContent. It works in a checkout and installed.
#
#   Stackbench::interface   the C headers
#   Stackbench::device      the sources that speak the wire protocol on a device, for any toolchain
#
#   stackbench_add_controller(NAME [PROGRAM] SOURCE...)
#       NAME.so for `lib:`, or with PROGRAM the executable NAME for `exec:`. NAME is an ordinary target.
#   stackbench_add_cortex_m(NAME SOURCE... [OPTIONS FLAG...])
#       NAME.elf for `exec:stackbench-qemu NAME.elf`, from C sources, with arm-none-eabi-gcc.
#   stackbench_add_test(NAME CONTROLLER TARGET SCENARIOS FILE|FOLDER... [OPTIONS ARGUMENT...])
#       A CTest test that runs the scenarios against a target of stackbench_add_controller.
include_guard(GLOBAL)

get_filename_component(stackbench_root "${CMAKE_CURRENT_LIST_DIR}/.." ABSOLUTE)
set(stackbench_include "${stackbench_root}/include")
if(NOT EXISTS "${stackbench_include}") # Installed, this file is in share/stackbench/cmake.
    get_filename_component(stackbench_include "${stackbench_root}/../../include" ABSOLUTE)
endif()

add_library(Stackbench::interface INTERFACE IMPORTED GLOBAL)
set_target_properties(Stackbench::interface PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${stackbench_include}")

add_library(Stackbench::device INTERFACE IMPORTED GLOBAL)
set_target_properties(Stackbench::device PROPERTIES INTERFACE_LINK_LIBRARIES Stackbench::interface
    INTERFACE_SOURCES "${stackbench_root}/device/device.c;${stackbench_root}/device/number.c")

function(stackbench_add_controller name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "PROGRAM" "" "SOURCES")
    set(sources ${arg_UNPARSED_ARGUMENTS} ${arg_SOURCES})
    if(NOT sources)
        message(FATAL_ERROR "stackbench_add_controller(${name}) needs at least one source file")
    endif()
    if(arg_PROGRAM)
        if(NOT CMAKE_C_COMPILER_LOADED)
            message(FATAL_ERROR "stackbench_add_controller(${name} PROGRAM) needs C among the project's LANGUAGES")
        endif()
        add_executable(${name} ${sources} "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../device/stdio_main.c")
        target_link_libraries(${name} PRIVATE Stackbench::device m)
    else()
        # Hidden symbols keep firmware's own `read` or `step` from being taken for the C library's.
        add_library(${name} MODULE ${sources})
        set_target_properties(${name} PROPERTIES PREFIX "" C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
        target_link_libraries(${name} PRIVATE Stackbench::interface m)
    endif()
endfunction()

function(stackbench_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "CONTROLLER" "SCENARIOS;OPTIONS")
    if(NOT TARGET "${arg_CONTROLLER}" OR NOT arg_SCENARIOS OR arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "Usage: stackbench_add_test(NAME CONTROLLER TARGET SCENARIOS FILE... [OPTIONS ARGUMENT...])")
    endif()
    find_program(STACKBENCH_PROGRAM stackbench REQUIRED HINTS "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../../../bin"
        "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../../build/bin")
    get_target_property(type ${arg_CONTROLLER} TYPE)
    set(spec "lib:$<TARGET_FILE:${arg_CONTROLLER}>")
    if(type STREQUAL "EXECUTABLE")
        set(spec "exec:'$<TARGET_FILE:${arg_CONTROLLER}>'")
    endif()
    add_test(NAME ${name} COMMAND "${STACKBENCH_PROGRAM}" run ${arg_SCENARIOS} --controller "${spec}" ${arg_OPTIONS}
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
endfunction()

function(stackbench_add_cortex_m name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "OPTIONS")
    find_program(STACKBENCH_ARM_GCC arm-none-eabi-gcc REQUIRED)
    get_target_property(include Stackbench::interface INTERFACE_INCLUDE_DIRECTORIES)
    get_target_property(sources Stackbench::device INTERFACE_SOURCES)
    set(board "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../boards/cortex-m")
    list(APPEND sources "${board}/startup.c" "${board}/system.c" "${board}/uart.c" "${board}/main.c")
    set(headers "")
    foreach(source IN LISTS arg_UNPARSED_ARGUMENTS)
        get_filename_component(source "${source}" ABSOLUTE)
        get_filename_component(folder "${source}" DIRECTORY)
        file(GLOB beside "${folder}/*.h")
        list(APPEND sources "${source}")
        list(APPEND headers ${beside})
    endforeach()
    set(folder "${CMAKE_CURRENT_BINARY_DIR}")
    if(CMAKE_LIBRARY_OUTPUT_DIRECTORY)
        set(folder "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")
    endif()
    add_custom_command(OUTPUT "${folder}/${name}.elf"
        COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
        COMMAND "${STACKBENCH_ARM_GCC}" -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -O2 -g -Wall
            -ffp-contract=off -ffunction-sections -fdata-sections --specs=nano.specs --specs=nosys.specs -nostartfiles
            -Wl,--gc-sections -I "${include}" -T "${board}/mps2-an386.ld" ${sources} ${arg_OPTIONS} -lm -o "${folder}/${name}.elf"
        DEPENDS ${sources} ${headers} "${board}/mps2-an386.ld" "${include}/stackbench/device.h"
        COMMENT "Building Cortex-M firmware ${name}.elf" VERBATIM)
    add_custom_target(${name} ALL DEPENDS "${folder}/${name}.elf")
endfunction()
