/* Decimal numbers without strtod and printf, which take a heap and some 20 kB in common embedded C libraries. */
#ifndef STACKBENCH_DEVICE_NUMBER_H
#define STACKBENCH_DEVICE_NUMBER_H

#ifdef __cplusplus
extern "C" {
#endif

#define SB_NUMBER_BYTES 24

/* Reads a number after any spaces. Returns the end of it, or null if there is none. The result is the nearest double
 * for up to 15 digits and powers of ten up to 22, and within a few units in the last place beyond. */
const char* sb_number_read(const char* text, double* value);

/* Writes nine significant digits and a terminating zero. */
void sb_number_write(double value, char text[SB_NUMBER_BYTES]);

#ifdef __cplusplus
}
#endif

#endif
