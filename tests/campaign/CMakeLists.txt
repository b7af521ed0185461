add_library(flawed_controller MODULE flawed_controller.c)
target_link_libraries(flawed_controller PRIVATE stackbench_interface m)

stackbench_add_tests(campaign)
add_dependencies(test_campaign flawed_controller)

add_test(NAME "campaign: a Slurm job array gives the digest of one sweep"
    COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/slurm.py
        $<TARGET_FILE:stackbench> ${PROJECT_SOURCE_DIR}/bench/campaign/sweep.sbatch)
set_tests_properties("campaign: a Slurm job array gives the digest of one sweep"
    PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
