add_executable(bare_loop EXCLUDE_FROM_ALL bare_loop.cpp)
target_link_libraries(bare_loop PRIVATE Boost::headers PkgConfig::SystemC)
set_target_properties(bare_loop PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
