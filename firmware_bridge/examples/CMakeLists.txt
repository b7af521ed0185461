# A firmware team's project. Configure it with -DCMAKE_PREFIX_PATH=<where Stackbench is installed>, or with
# -DStackbench_DIR=<checkout>/firmware_bridge/cmake.
cmake_minimum_required(VERSION 3.20)
project(FlowLoop LANGUAGES C)

find_package(Stackbench REQUIRED)

stackbench_add_controller(flow_loop flow_loop.c)                 # lib:flow_loop.so
stackbench_add_controller(flow_loop_program PROGRAM flow_loop.c) # exec:./flow_loop_program
