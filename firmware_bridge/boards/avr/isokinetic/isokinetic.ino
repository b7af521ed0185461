// An isokinetic flow controller for an Arduino Nano. It knows nothing of Stackbench: isokinetic.pins is its wiring.
//
// Ten times a second it works out how much gas the meter should have passed, takes off what the encoder counted, and
// opens the valve in proportion to what is still owed. That is integral control of the rate, with no drift.
#include <Arduino.h>
#include <avr/sleep.h>

const int PITOT = A0, BAROMETER = A1;            // 4-20 mA across 250 ohms
const int STACK_TC = A2, METER_TC = A3;          // type K, amplified 200 times from -2.5 mV
const int COLD_JUNCTION = A4;                    // 0.5 V + 10 mV/degC, as a TMP36
const int NOZZLE_DIAL = A6, MOISTURE_DIAL = A7;  // 0 to 16 mm, 0 to 50 %
const int ENCODER = 2, SAMPLE_SWITCH = 4, PUMP = 7, VALVE = 9;

const float PITOT_LOW_PA = 0, PITOT_HIGH_PA = 2490;
const float BAROMETER_LOW_PA = 50000, BAROMETER_HIGH_PA = 110000;
const float LITRES_PER_PULSE = 0.001;
const float PITOT_COEFFICIENT = 0.84, DRY_MOLAR_MASS = 0.030, WATER_MOLAR_MASS = 0.018, GAS_CONSTANT = 8.314;
const float VALVE_PER_LITRE = 0.6;
const unsigned long PERIOD_MS = 100;

volatile uint8_t pulses;
float owed_litres;

// The middle of the converter's step, in volts.
float volts(int pin) {
    return (analogRead(pin) + 0.5) * 5.0 / 1024;
}

float loop_reading(int pin, float low, float high) {
    return low + (volts(pin) - 1) / 4 * (high - low);
}

// 40.9 uV/K holds type K within 2 K from 0 to 400 degC.
float kelvin(int pin, float junction_c) {
    return (volts(pin) / 200 - 2.5e-3) / 40.9e-6 + junction_c + 273.15;
}

// The flow through the dry gas meter at which the nozzle takes gas at the stack's own speed.
float isokinetic_litres_per_s() {
    const float junction_c = (volts(COLD_JUNCTION) - 0.5) * 100;
    const float stack_k = kelvin(STACK_TC, junction_c);
    const float moisture = volts(MOISTURE_DIAL) / 5 * 0.5;
    const float molar_mass = DRY_MOLAR_MASS * (1 - moisture) + WATER_MOLAR_MASS * moisture;
    const float density =
        loop_reading(BAROMETER, BAROMETER_LOW_PA, BAROMETER_HIGH_PA) * molar_mass / (GAS_CONSTANT * stack_k);
    const float head_pa = loop_reading(PITOT, PITOT_LOW_PA, PITOT_HIGH_PA);
    const float velocity = PITOT_COEFFICIENT * sqrt(2 * max(head_pa, 0) / density);
    const float nozzle_m = volts(NOZZLE_DIAL) / 5 * 0.016;
    return 1000 * velocity * PI / 4 * sq(nozzle_m) * (1 - moisture) * kelvin(METER_TC, junction_c) / stack_k;
}

void count_pulse() {
    ++pulses;
}

void setup() {
    pinMode(SAMPLE_SWITCH, INPUT);
    pinMode(PUMP, OUTPUT);
    attachInterrupt(digitalPinToInterrupt(ENCODER), count_pulse, RISING);
    Serial.begin(115200);
    Serial.println(F("isokinetic sampler ready"));
}

void loop() {
    static unsigned long due_ms;
    static uint8_t counted;
    while ((long)(millis() - due_ms) < 0) sleep_mode();  // The millisecond timer wakes it.
    due_ms += PERIOD_MS;

    const uint8_t fresh = pulses - counted;
    counted += fresh;
    const bool sampling = digitalRead(SAMPLE_SWITCH);
    if (sampling) {
        owed_litres += isokinetic_litres_per_s() * PERIOD_MS / 1000 - fresh * LITRES_PER_PULSE;
        owed_litres = constrain(owed_litres, 0, 1 / VALVE_PER_LITRE);
    }
    digitalWrite(PUMP, sampling);
    analogWrite(VALVE, sampling ? owed_litres * VALVE_PER_LITRE * 255 : 0);
}
