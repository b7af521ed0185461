add_library(stackbench_interface INTERFACE)
target_include_directories(stackbench_interface INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/include)

file(GLOB reference_sources CONFIGURE_DEPENDS reference/*.c)
add_library(stackbench_reference STATIC ${reference_sources})
target_link_libraries(stackbench_reference PUBLIC stackbench_interface m)

file(GLOB link_sources CONFIGURE_DEPENDS links/*.cpp)
add_library(stackbench_links STATIC ${link_sources})
target_include_directories(stackbench_links PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(stackbench_links PUBLIC stackbench_interface PRIVATE stackbench_reference ${CMAKE_DL_LIBS})
