# What the console knows and does, with no drawing: it builds and is tested where there is no display library.
file(GLOB model_sources CONFIGURE_DEPENDS model/*.cpp)
add_library(stackbench_console_model STATIC ${model_sources})
find_package(Threads REQUIRED)
target_link_libraries(stackbench_console_model PUBLIC stackbench_sim Threads::Threads)

# Dear ImGui takes its input in another way from 1.87 on.
pkg_check_modules(ImGui QUIET IMPORTED_TARGET imgui stb glfw3 gl)
set(found FALSE)
if(ImGui_FOUND AND ImGui_imgui_VERSION MATCHES "^1\\.86")
    set(found TRUE)
endif()
stackbench_optional(STACKBENCH_CONSOLE "The desktop program stackbench-console" ${found}
    "libimgui-dev 1.86, libstb-dev, libglfw3-dev and libgl-dev" STACKBENCH_HAS_CONSOLE)
if(NOT STACKBENCH_HAS_CONSOLE)
    return()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${model_sources})
add_executable(stackbench-console ${sources})
target_link_libraries(stackbench-console PRIVATE
    stackbench_console_model stackbench_bench PkgConfig::ImGui ${CMAKE_DL_LIBS})
install(TARGETS stackbench-console DESTINATION bin)
