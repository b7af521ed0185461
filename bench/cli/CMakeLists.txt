file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(stackbench ${sources})
target_link_libraries(stackbench PRIVATE stackbench_bench CLI11::CLI11)
set_source_files_properties(main.cpp PROPERTIES
    COMPILE_DEFINITIONS "STACKBENCH_VERSION=\"${PROJECT_VERSION}\""
    COMPILE_OPTIONS -O0) # It only parses the command line, and CLI11 takes three times as long to compile optimised.
