// SPDX-License-Identifier: GPL-2.0-only

#include "input/tables/uav-mec-task-trace.h"
#include "input/text/uav-mec-quantity.h"
#include "kit/uav-mec-files.h"
#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"

#include "ns3/uav-mec-error.h"

#include <array>

namespace ns3::uavmec::input_suite
{

namespace
{
using paper::Dice;

void
Quantities(Check& check)
{
    for (const auto& [text, unit, value] : {std::tuple{"4MHz", "Hz", 4e6},
                                            {"20 GHz", "Hz", 2e10},
                                            {"100ms", "s", 0.1},
                                            {"2min", "s", 120.0},
                                            {"20dBm", "W", 0.1},
                                            {"-50dB", "ratio", 1e-5},
                                            {"8.2nJ", "J", 8.2e-9},
                                            {"1kWh", "J", 3.6e6},
                                            {"0.2Mb", "bit", 2e5},
                                            {"1kB", "bit", 8e3},
                                            {"100m", "m", 100.0},
                                            {"36km/h", "m/s", 10.0},
                                            {"+1e3", "", 1e3}})
    {
        check.Near(ParseQuantity(text, {0, 1e12, unit}) / value, 1, 1e-15, text);
    }
    for (const char* text : {"",
                             "0,5",
                             "20abc",
                             "nan",
                             "inf",
                             "1e999",
                             "-5",
                             "4mHz",
                             "4ms",
                             "4M",
                             "0x10",
                             "1 2",
                             "+-1",
                             "3dB"})
    {
        check.Refuses([&] { ParseQuantity(text, {0, 1e12, "Hz"}); }, "expected a number from 0");
    }
    check.Refuses([] { ParseQuantity("2.5", {0, 9, "", true}); }, "a whole number");
}

TaskTrace
ReadTasks(const std::string& bytes)
{
    return TaskTrace(TaskRows::Read(TextFile::Decode("t.csv", bytes)));
}

const std::string HEADER = "slot,ud,bits,cycles_per_bit,deadline_s\n";

/// Writes a table in a random one of the ways in which people save it.
std::string
Save(std::vector<std::array<double, 5>> rows, Dice& dice)
{
    const char delimiter = std::array{',', ';', '\t'}[dice.Below(3)];
    const std::string end = std::array{"\n", "\r\n", "\r"}[dice.Below(3)];
    const std::string quote = dice.Below(2) == 0 ? "" : "\"";
    const bool comma = dice.Below(2) == 0 && (delimiter != ',' || !quote.empty());
    const bool index = dice.Below(2) == 0;
    const size_t turn = dice.Below(5);
    std::rotate(rows.begin(), rows.begin() + dice.Below(rows.size()), rows.end());
    std::string text = dice.Below(2) == 0 ? "" : "My tasks, caf\xE9" + end + end;
    for (size_t row = 0; row <= rows.size(); ++row)
    {
        text += index ? (row == 0 ? "" : std::to_string(row)) + delimiter : "";
        for (size_t i = 0; i < 5; ++i)
        {
            const size_t column = (i + turn) % 5;
            std::string field =
                row == 0 ? std::array{"Slot", "UD", " bits", "cycles_per_bit", "DEADLINE_S"}[column]
                         : FormatNumber(rows[row - 1][column]);
            std::replace(field.begin(), field.end(), '.', comma ? ',' : '.');
            text.append(quote).append(field).append(quote).append(i < 4 ? std::string{delimiter}
                                                                        : end);
        }
        text += dice.Below(5) == 0 ? std::string(3, delimiter) + end : "";
    }
    return Encode(text, dice.Below(5));
}

void
SavedTables(Check& check)
{
    for (uint32_t seed = 0; seed < 500; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        Dice dice(seed);
        std::vector<std::array<double, 5>> rows;
        for (uint32_t slot = 0; slot < 4; ++slot)
        {
            rows.push_back({1.0 * slot,
                            1.0 * dice.Below(3),
                            dice.Below(2) == 0 ? 2e9 : 1000.0 + dice.Below(1000000),
                            dice.Real(1, 2000),
                            1.125});
        }
        const TaskTrace trace = ReadTasks(Save(rows, dice));
        check.True(trace.GetEntries().size() == 4 && trace.GetSlots() == 4, "rows");
        for (const auto& row : rows)
        {
            const auto& entry =
                trace.GetEntries()
                    .find({static_cast<uint32_t>(row[1]), static_cast<uint32_t>(row[0])})
                    ->second;
            check.True(entry.bits == row[2] && entry.cyclesPerBit == row[3] &&
                           entry.deadline == row[4],
                       "values");
        }
    }
}

void
OddTables(Check& check)
{
    const std::string semicolons = "slot;ud;bits;cycles_per_bit;deadline_s\n";
    for (const std::string& text :
         {semicolons + "0;0;800.000;1000;0,5",
          HEADER + "0,0,\"800,000\",1E+03,0.5,,",
          HEADER + "0.0,0,8e5,1 000,.5",
          std::string("\"slot\" \"ud\" \"bits\" \"cycles_per_bit\" \"deadline_s\"\n\"1\" 0 0 8e+05 "
                      "1000 0.5\n"),
          std::string("note,gamma,") + HEADER + "\"a \"\"b\"\",\nc\",NA,0,0,800000,1000,0.5"})
    {
        const auto entry = ReadTasks(text).GetEntries().find({0, 0})->second;
        check.True(entry.bits == 8e5 && entry.cyclesPerBit == 1000 && entry.deadline == 0.5 &&
                       std::isnan(entry.gamma),
                   text);
    }
    for (const auto& [text, error] : std::vector<std::pair<std::string, std::string>>{
             {HEADER + "0,1,5,5,1\n\n0,1,6,6,1", "t.csv:4: UD 1 has a task in slot 0 on line 2"},
             {semicolons + "0;0;800.000;1000;1", "could be 800 or 800000"},
             {HEADER + "0,0,5,5,0,5", "t.csv:2: 6 fields"},
             {HEADER + "0,0,5,5", "t.csv:2: 4 fields"},
             {HEADER + "# note\n#REF!,0,5,5,1", "t.csv:3: slot is '#REF!'"},
             {HEADER + "0,0,,5,1", "bits is ''"},
             {HEADER + "0,0,nan,5,1", "bits is 'nan'"},
             {HEADER + "0.5,0,5,5,1", "a whole number"},
             {HEADER + "0,0,5,5,1\n0,20000,5,5,1", "to 19999"},
             {HEADER + "0,0,5,5,\"1", "stray quote"},
             {HEADER, "at least one row"},
             {"slot,ud,bits,deadline_s\n", "no column cycles_per_bit"},
             {"bits," + HEADER, "stands twice"},
             {"", "no column slot"},
             {"PK\3\4", "workbook"}})
    {
        check.Refuses([&text = text] { ReadTasks(text); }, error);
    }
}

void
DamagedTables(Check& check)
{
    CheckDamage(
        check,
        [](Dice& dice) {
            return Save({{0, 0, 5e5, 700.5, 1}, {1, 0, 6e5, 800, 1}}, dice);
        },
        [](const std::string& bytes) {
            return TaskTrace(TaskRows::Read(TextFile::Decode("f", bytes))).GetSlots();
        });
}

Suite g_suite("input",
              {{"quantities", Quantities},
               {"tables as people save them", SavedTables},
               {"odd and bad tables", OddTables},
               {"damaged tables", DamagedTables}});
} // namespace

} // namespace ns3::uavmec::input_suite
