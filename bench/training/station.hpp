// What a trainee has in front of them: controls, instruments and a blank field sheet, made from any train's board.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "bench/scenario/lesson.hpp"

namespace stackbench::bench::training {

/// An exercise keeps time in ticks. Each is a row of the record, and the trainee's hands act on them.
using Tick = std::size_t;
inline constexpr double kTick_s = 0.2;
inline double seconds_of(Tick tick) {
    return static_cast<double>(tick) * kTick_s;
}

struct Control {
    enum class Kind {
        toggle,
        knob,
        heater,   ///< a switch that gives the heater to its thermostat
        counter,  ///< something done once more at each press, as adding ice
        place,    ///< the traverse point
    };

    std::string name, title, help;
    Kind kind = Kind::knob;
    int signal = -1;
    Quantity quantity = Quantity::number;
    double min = 0, max = 1;
    double setpoint_k = kNone;  ///< of a heater
    bool starts_on = false;     ///< likewise
};

struct Instrument {
    std::string name, title;
    std::string signal;  ///< for a gas meter, its dial and not its encoder
    Quantity quantity = Quantity::number;
    double min = kNone, max = kNone;
    double offset = 0;  ///< what a dial showed before the run

    bool is_dial() const { return signal != name; }
};

/// A place on the sheet that the trainee fills in.
struct Blank {
    std::string name, title;
    Quantity quantity = Quantity::number;
    std::vector<std::string> words;  ///< the choices, if it is not a number
    bool starts_dial = false;        ///< a column for a dial's reading at the start of each row
};

struct Station {
    bool meter_box = false;  ///< one manual meter box, worked isokinetically
    /// The trainee does everything from the hand-over on. Otherwise the crew goes on with its procedure, and leaves the
    /// trainee `controls` whenever it is in one of the phases `during`.
    bool alone = false;
    std::string start;
    std::vector<std::string> during;
    std::vector<Control> controls;
    std::vector<Instrument> instruments;

    std::string table;  ///< the sheet's main one
    std::vector<Blank> columns, fields;
    bool row_a_point = false;    ///< its rows are the plan's traverse points
    bool separate_runs = false;  ///< its rows are runs with gas flowing between them, as in a calibration

    /// Each is null if there is none.
    const Control* control(const std::string& name) const;
    const Instrument* instrument(const std::string& name) const;
    /// By the key of a field or a cell.
    const Blank* blank(const std::string& key) const;
};

Station make_station(const Scenario& scenario, const Lesson& lesson, const models::Board& board);

/// A field's key is its name. A cell's is as `3.pitot_dp`, for the row with index 2.
std::string cell_key(std::size_t row, const std::string& column);
/// `meter_start` for `meter_volume`: a column for separate runs, and otherwise a field of the section `run`.
std::string start_column(const std::string& column);

bool ends_with(const std::string& text, const std::string& end);

}  // namespace stackbench::bench::training
