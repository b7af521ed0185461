add_test(NAME "planted: each bug applies, compiles and is caught"
    COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/check.py $<TARGET_FILE:stackbench>)
set_tests_properties("planted: each bug applies, compiles and is caught"
    PROPERTIES ENVIRONMENT CC=${CMAKE_C_COMPILER} TIMEOUT 900)
