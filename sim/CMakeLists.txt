file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(stackbench_sim STATIC ${sources})
target_link_libraries(stackbench_sim PUBLIC stackbench_models stackbench_links fmt::fmt PRIVATE PkgConfig::SystemC)
