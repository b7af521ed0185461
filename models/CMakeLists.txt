file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(stackbench_models STATIC ${sources})
target_include_directories(stackbench_models PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(stackbench_models PRIVATE Boost::headers)
target_compile_definitions(stackbench_models PRIVATE BOOST_UBLAS_NDEBUG)
# Its overloads must be declared before anything else includes Odeint.
set_source_files_properties(integrators.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
