# What `cmake --install` and CPack deliver. The console installs itself, and firmware_bridge/ the headers, the CMake
# package, the reference controller and the emulators. Programs find their files beside them, so the folders are fixed.
install(TARGETS stackbench DESTINATION bin)
install(DIRECTORY scenarios DESTINATION share/stackbench)
install(DIRECTORY docs/ DESTINATION share/doc/stackbench PATTERN "*.sh" EXCLUDE)
install(FILES LICENSE DESTINATION share/doc/stackbench RENAME copyright)
install(FILES bench/cli/completion/stackbench.bash DESTINATION share/bash-completion/completions RENAME stackbench)

# Zsh looks in site-functions under /usr/local, but Debian's looks in vendor-completions under /usr.
install(CODE "
    set(folder site-functions)
    if(CMAKE_INSTALL_PREFIX MATCHES \"(^|/)usr/?$\" AND EXISTS /etc/debian_version)
        set(folder vendor-completions)
    endif()
    file(INSTALL \"${PROJECT_SOURCE_DIR}/bench/cli/completion/stackbench.zsh\"
        DESTINATION \"\${CMAKE_INSTALL_PREFIX}/share/zsh/\${folder}\" RENAME _stackbench)")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME stackbench)
set(CPACK_PACKAGE_CONTACT "The Stackbench maintainers" CACHE STRING "The Maintainer field of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "${PROJECT_DESCRIPTION}")
set(CPACK_PACKAGE_DESCRIPTION "Runs a sampling controller's own code against a simulated stack and EPA sampling
train, injects faults, and judges the run as the test method would.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON) # Depends comes from the libraries that the programs really link.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, gcc, python3, qemu-system-arm, gcc-arm-none-eabi, libnewlib-arm-none-eabi")
if(TARGET stackbench-console)
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-inter)
endif()
include(CPack)
