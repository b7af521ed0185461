stackbench_add_tests(bridge)

stackbench_add_controller(counter counter.cpp)
stackbench_add_controller(counter_program PROGRAM counter.cpp)
set_target_properties(counter counter_program PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

target_link_libraries(test_bridge PRIVATE Stackbench::device)
add_dependencies(test_bridge counter counter_program reference stackbench-reference flow_loop flow_program)

# The tests of an optional part are built only with it.
foreach(part MODBUS CORTEX_M AVR SKETCH)
    if(STACKBENCH_HAS_${part})
        target_compile_definitions(test_bridge PRIVATE STACKBENCH_HAS_${part})
    endif()
endforeach()
foreach(target reference-cortex-m stackbench-avr isokinetic-avr)
    if(TARGET ${target})
        add_dependencies(test_bridge ${target})
    endif()
endforeach()
