file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(stackbench ${sources})
target_link_libraries(stackbench PRIVATE stackbench_bench CLI11::CLI11)
