# The ordinary build only replays the corpus; run.sh builds the fuzzers.
stackbench_add_tests(fuzz)
target_sources(test_fuzz PRIVATE targets.cpp entry.cpp)
target_link_libraries(test_fuzz PRIVATE Stackbench::device)
