# It sees the frozen header, and not today's.
add_library(format_1_controller MODULE format-1/controller.c)
target_include_directories(format_1_controller PRIVATE format-1/include)

stackbench_add_tests(compatibility)
add_dependencies(test_compatibility format_1_controller)
