find_package(Catch2 REQUIRED)
include(Catch)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(stackbench_test_support STATIC ${support_sources})
target_link_libraries(stackbench_test_support PUBLIC stackbench_sim nlohmann_json::nlohmann_json Catch2::Catch2)
target_compile_options(stackbench_test_support PUBLIC -O0) # Tests spend their time in the product, not in themselves.
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS
    "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")

# Every folder of *_test.cpp files is one program. A folder that needs more than that has its own CMakeLists.txt.
function(stackbench_add_tests name)
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${name}/*_test.cpp)
    if(sources)
        add_executable(test_${name} ${sources})
        target_link_libraries(test_${name} PRIVATE stackbench_bench stackbench_test_support)
        set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
        add_dependencies(test_${name} stackbench)
        catch_discover_tests(test_${name} TEST_PREFIX "${name}: " PROPERTIES TIMEOUT 900)
    endif()
endfunction()

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(folder IN LISTS folders)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
        add_subdirectory(${folder})
    else()
        stackbench_add_tests(${folder})
    endif()
endforeach()
