find_package(yaml-cpp REQUIRED)
find_package(CLI11 2 REQUIRED)

# An object library, because methods enrol themselves and nothing else refers to their files.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/bench/(cli|console)/[^:]*$")
add_library(stackbench_bench OBJECT ${sources})
target_link_libraries(stackbench_bench PUBLIC stackbench_sim nlohmann_json::nlohmann_json yaml-cpp)

add_subdirectory(cli)
add_subdirectory(console)
