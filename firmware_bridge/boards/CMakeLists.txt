# Emulated microcontrollers. The bench itself needs none of this.

# Cortex-M under QEMU.
find_program(STACKBENCH_ARM_GCC arm-none-eabi-gcc)
set(found FALSE)
if(STACKBENCH_ARM_GCC)
    execute_process(COMMAND ${STACKBENCH_ARM_GCC} -print-file-name=nano.specs OUTPUT_VARIABLE specs)
    if(IS_ABSOLUTE "${specs}")
        set(found TRUE)
    endif()
endif()
stackbench_optional(STACKBENCH_CORTEX_M "The reference controller for Cortex-M" ${found}
    "gcc-arm-none-eabi and libnewlib-arm-none-eabi" STACKBENCH_HAS_CORTEX_M)
configure_file(cortex-m/stackbench-qemu.sh ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/stackbench-qemu COPYONLY)
if(STACKBENCH_HAS_CORTEX_M)
    stackbench_add_cortex_m(reference-cortex-m ${reference_sources} OPTIONS -std=c99 -Wextra)
    install(FILES ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/reference-cortex-m.elf DESTINATION lib/stackbench)
endif()

# The AVR emulator. simavr is GPL, so it stays in a program of its own.
find_path(STACKBENCH_SIMAVR_INCLUDE sim_avr.h PATH_SUFFIXES simavr)
find_library(STACKBENCH_SIMAVR_LIBRARY simavr)
set(found FALSE)
if(STACKBENCH_SIMAVR_INCLUDE AND STACKBENCH_SIMAVR_LIBRARY)
    set(found TRUE)
endif()
stackbench_optional(STACKBENCH_AVR "The AVR emulator stackbench-avr" ${found} libsimavr-dev STACKBENCH_HAS_AVR)
if(STACKBENCH_HAS_AVR)
    add_executable(stackbench-avr avr/main.cpp avr/chip.cpp)
    target_include_directories(stackbench-avr SYSTEM PRIVATE ${STACKBENCH_SIMAVR_INCLUDE})
    target_link_libraries(stackbench-avr PRIVATE stackbench_links Stackbench::device ${STACKBENCH_SIMAVR_LIBRARY})
    install(TARGETS stackbench-avr DESTINATION bin)
endif()

# The sketch, built as the Arduino tools would build it for a Nano.
find_program(STACKBENCH_AVR_GCC avr-gcc)
find_path(STACKBENCH_ARDUINO cores/arduino/Arduino.h PATHS /usr/share/arduino/hardware/arduino/avr
    /usr/share/arduino/hardware/archlinux-arduino/avr)
set(found FALSE)
if(STACKBENCH_AVR_GCC AND STACKBENCH_ARDUINO)
    set(found TRUE)
endif()
stackbench_optional(STACKBENCH_SKETCH "The Arduino sketch" ${found} "gcc-avr, avr-libc and arduino-core-avr"
    STACKBENCH_HAS_SKETCH)
if(STACKBENCH_HAS_SKETCH)
    set(core ${STACKBENCH_ARDUINO}/cores/arduino)
    set(core_sources main.cpp HardwareSerial.cpp HardwareSerial0.cpp Print.cpp abi.cpp hooks.c WInterrupts.c wiring.c
        wiring_analog.c wiring_digital.c)
    list(TRANSFORM core_sources PREPEND ${core}/)
    set(sketch ${CMAKE_CURRENT_SOURCE_DIR}/avr/isokinetic/isokinetic.ino)
    set(elf ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/isokinetic-avr.elf)
    add_custom_command(OUTPUT ${elf}
        COMMAND ${CMAKE_COMMAND} -E make_directory ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}
        COMMAND ${STACKBENCH_AVR_GCC} -mmcu=atmega328p -DF_CPU=16000000L -DARDUINO=10807 -Os -w -std=gnu11 -std=gnu++11
            -fno-exceptions -ffunction-sections -fdata-sections -Wl,--gc-sections -I ${core}
            -I ${STACKBENCH_ARDUINO}/variants/eightanaloginputs ${core_sources} -x c++ ${sketch}
            -lm -o ${elf}
        DEPENDS ${sketch} COMMENT "Building the Arduino sketch" VERBATIM)
    add_custom_target(isokinetic-avr ALL DEPENDS ${elf})
    install(FILES ${elf} DESTINATION lib/stackbench)
endif()
