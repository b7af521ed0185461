if(STACKBENCH_SANITIZE) # These tests are of CMake and the packaging, which sanitizers cannot see.
    return()
endif()

stackbench_add_tests(install)

# Everything that is installed must have been built.
foreach(target stackbench-console stackbench-reference reference reference-cortex-m stackbench-avr isokinetic-avr)
    if(TARGET ${target})
        add_dependencies(test_install ${target})
    endif()
endforeach()
