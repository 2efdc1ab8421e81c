// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-task-rows.h"

#include "input/text/uav-mec-quantity.h"
#include "input/uav-mec-near-ids.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-time-column.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <unordered_set>

namespace ns3::uavmec
{

namespace
{
bool
IsUdNumber(const Table::Row& row)
{
    try
    {
        row.GetNumber(TaskColumns::UD);
        return true;
    }
    catch (const InputError&)
    {
        return false;
    }
}

class TaskReader
{
  public:
    TaskReader(const TextFile& file, const UdIds& known, const ColumnChoices& given)
        : m_given(given),
          m_wanted(TaskColumns::Find(file, given)),
          m_table(file, m_wanted.columns)
    {
        m_given.flag = "taskColumns";
        m_read.name = file.name;
        m_read.timing = m_wanted.timing;
        m_read.ids = known;
    }

    TaskRows Read()
    {
        if (m_table.Has(TaskColumns::ARRIVAL) || m_table.Has(TaskColumns::DATE))
        {
            m_times.emplace(m_table, TaskColumns::ARRIVAL, TaskColumns::DATE, m_given, "arrival_s");
        }
        m_given.CheckUnits(m_table, m_wanted.keys);
        Describe();
        if (m_read.ids.GetAll().empty() && HasUds())
        {
            FindOwnIds();
        }
        m_table.ForEachRow([this](const Table::Row& row) { Take(row); });
        WarnOfEmptyRequests();
        if (m_wanted.timing == TaskColumns::Timing::BY_ARRIVAL)
        {
            const TimeColumn& times = m_times.value();
            times.CheckSpan(m_read.first, m_read.last, m_read.name);
            m_read.dated = times.IsDated() || m_read.first >= FIRST_DATE_S ||
                           m_given.GetUnit("arrival_s").text == CLOCK_DIGITS;
            m_read.unitAdvice = times.PresumesSeconds() ? times.Suggest("ms") : "";
        }
        CheckHeader();
        return std::move(m_read);
    }

  private:
    bool HasUds() const
    {
        return m_table.Has(TaskColumns::UD) || m_table.Has(TaskColumns::UD_ID);
    }

    std::string SuggestNames() const
    {
        const std::string item = "ud_id=" + m_table.GetSelector(m_table.GetPlace(TaskColumns::UD));
        return m_given.Suggest(m_given.Has("ud") ? item + ",ud=none" : item);
    }

    /// Its UDs go by their names unless at least half of those are numbers that a UD can have, so
    /// that one slip in a table of numbers is an error. "n2" comes before "n10".
    void FindOwnIds()
    {
        const auto column = m_table.Has(TaskColumns::UD) ? TaskColumns::UD : TaskColumns::UD_ID;
        std::unordered_set<std::string> seen;
        size_t numbers = 0;
        m_table.ForEachRow([&](const Table::Row& row) {
            const auto [entry, fresh] = seen.insert(UdIds::FromCell(row.GetText(column)));
            // A thrown error is slow, so it is spared where the first character tells.
            if (fresh && column == TaskColumns::UD && entry->find_first_of("0123456789+-.,") == 0 &&
                entry->size() < 24)
            {
                numbers += IsUdNumber(row) ? 1 : 0;
            }
            if (entry->empty())
            {
                row.RefuseField(column,
                                "expected a number or a name in every row, or " +
                                    m_given.Suggest("ud=none,ud_id=none") + " for one UD");
            }
        });
        if (2 * numbers >= seen.size())
        {
            m_read.namesAdvice = SuggestNames();
            return;
        }
        std::vector<std::string> names(seen.begin(), seen.end());
        std::sort(names.begin(), names.end(), [](const std::string& a, const std::string& b) {
            return a.size() != b.size() ? a.size() < b.size() : a < b;
        });
        if (const auto warning = WarnOfNearIds(names))
        {
            m_read.warnings.push_back(*warning);
        }
        const auto rounded = std::find_if(names.begin(), names.end(), [](const std::string& one) {
            return one.find("E+") != std::string::npos || one.find("e+") != std::string::npos;
        });
        if (rounded != names.end())
        {
            m_read.warnings.push_back(
                "has ids such as " + Quote(*rounded) +
                ", which a spreadsheet has rounded, so several clients may have become one");
        }
        m_read.ids = UdIds(std::move(names));
        m_hasOwnIds = true;
    }

    uint32_t ReadUd(const Table::Row& row) const
    {
        const UdIds& ids = m_read.ids;
        // Beside a column ud_id, as in a run's tasks.csv, ud is the UD's number and not its id.
        const bool both = m_table.Has(TaskColumns::UD) && m_table.Has(TaskColumns::UD_ID);
        const auto field = m_table.Has(TaskColumns::UD_ID) && !(both && m_hasOwnIds)
                               ? TaskColumns::UD_ID
                               : TaskColumns::UD;
        const std::string text = row.GetText(field);
        if (!HasUds())
        {
            return 0;
        }
        if (m_table.Has(TaskColumns::UD) &&
            (!ids.AreNamed() || (both && m_table.GetName(TaskColumns::UD) == "ud" && text.empty())))
        {
            try
            {
                return static_cast<uint32_t>(row.GetNumber(TaskColumns::UD));
            }
            catch (const InputError& error)
            {
                Refuse(error.what(),
                       ids.GetAll().empty() ? ", or " + SuggestNames() + " if these are names"
                                            : "");
            }
        }
        auto ud = ids.Find(UdIds::FromCell(text));
        ud = ud ? ud : ids.Find(text);
        if (!ud)
        {
            row.RefuseField(field, "expected " + ids.Describe());
        }
        return *ud;
    }

    void ReadFields(const Table::Row& row, Task& task) const
    {
        const bool whole =
            m_table.Has(TaskColumns::CYCLES) || m_wanted.columns[TaskColumns::CYCLES].constant;
        size_t column = TaskColumns::FIELDS;
        ForEachTaskField(
            [&](const Field& field, double& value) {
                if (field.column)
                {
                    const bool needed = field.required && !(whole && &value == &task.cyclesPerBit);
                    value = needed ? row.GetNumber(column) : row.GetOptional(column).value_or(NAN);
                    ++column;
                }
            },
            task);
        task.cyclesPerBit =
            whole ? row.GetNumber(TaskColumns::CYCLES) / task.bits : task.cyclesPerBit;
        if (!CYCLES_PER_BIT_RANGE.Holds(task.cyclesPerBit))
        {
            Refuse("its cycles are ",
                   task.cyclesPerBit,
                   " for each bit; expected ",
                   CYCLES_PER_BIT_RANGE.Describe());
        }
    }

    void WarnOfEmptyRequests()
    {
        if (m_read.rows.empty())
        {
            Refuse(m_read.name, ": every size is 0; expected a request with some data");
        }
        if (m_empty > 0)
        {
            m_read.warnings.push_back("has " + Count(m_empty, "request") +
                                      " with a size of 0 or -, left out");
        }
    }

    void Take(const Table::Row& row)
    {
        // A web server logs these for an answer with no body.
        if (const std::string size = m_given.Has("bits") ? row.GetText(m_bits) : "";
            size == "0" || size == "-")
        {
            ++m_empty;
            return;
        }
        TaskRows::Row& task = m_read.rows.emplace_back();
        task.line = row.GetLine();
        task.time = m_times ? m_times->Read(row) : 0;
        m_read.first = std::min(m_read.first, task.time);
        m_read.last = std::max(m_read.last, task.time);
        task.slot = m_table.Has(TaskColumns::SLOT)
                        ? static_cast<uint32_t>(row.GetNumber(TaskColumns::SLOT))
                        : 0;
        task.ud = ReadUd(row);
        task.seq = m_table.Has(TaskColumns::SEQ)
                       ? static_cast<uint32_t>(row.GetNumber(TaskColumns::SEQ))
                       : 0;
        try
        {
            ReadFields(row, task);
            m_read.uds = std::max(m_read.uds, task.ud + 1);
        }
        catch (const InputError& error)
        {
            m_read.faults[task.line] = error.what();
        }
    }

    void Describe()
    {
        std::vector<std::string> keys = m_wanted.keys;
        if (m_table.Has(TaskColumns::UD) && m_table.Has(TaskColumns::UD_ID) &&
            m_table.GetPlace(TaskColumns::UD) == m_table.GetPlace(TaskColumns::UD_ID))
        {
            keys[TaskColumns::UD] = "";
        }
        const bool converted = !m_given.GetUnit("bits").text.empty();
        m_read.reading = "the columns " + m_given.Describe(m_table, keys) + ", with " +
                         (converted ? "" : "sizes in bits and ") +
                         (m_times ? m_times->Describe() : "times in s");
    }

    void CheckHeader()
    {
        const std::vector<std::string>& header = m_table.GetHeader();
        const auto has = [&](const char* name) {
            return std::count(header.begin(), header.end(), NormaliseName(name)) > 0;
        };
        m_read.mentionsArrivals =
            has("arrival_s") && !m_given.Has("arrival_s") && !m_given.Has("slot");
        for (const auto& [stem, key] : {std::pair{"cpu", "cpu_hz"}, {"txpower", "tx_power_w"}})
        {
            for (size_t i = 0; i < header.size() && !has(key) && !m_given.Has(key); ++i)
            {
                if (header[i].rfind(stem, 0) == 0)
                {
                    m_read.warnings.push_back(
                        "has a column " + Quote(m_table.GetSpelling(i)) +
                        " that is not read; the one that would be is " + key + ", so give " +
                        m_given.Suggest(key + ("=" + m_table.GetSelector(i))) +
                        " with any unit, or " + key + "=none");
                }
            }
        }
        for (size_t i = TaskColumns::CYCLES; i < m_wanted.columns.size(); ++i)
        {
            const auto& place = m_wanted.columns[i].place;
            if (const std::string& key = m_wanted.keys[i];
                place && !header[*place].empty() && header[*place] != NormaliseName(key) &&
                key != "bits" && m_given.GetUnit(key).text.empty())
            {
                const std::string number = std::to_string(*place + 1);
                std::ostringstream line;
                line << "has " << key << " read from its column " << number << ", "
                     << Quote(m_table.GetSpelling(*place)) << "; if " << number
                     << " is the value itself, give "
                     << m_given.Suggest(std::string(key).append("=const:").append(number));
                m_read.warnings.push_back(line.str());
            }
        }
    }

    ColumnChoices m_given;
    TaskColumns m_wanted;
    Table m_table;
    std::optional<TimeColumn> m_times;
    size_t m_bits{static_cast<size_t>(
        std::find(m_wanted.keys.begin(), m_wanted.keys.end(), "bits") - m_wanted.keys.begin())};
    size_t m_empty{0}; ///< rows with no data
    bool m_hasOwnIds{false};
    TaskRows m_read;
};
} // namespace

TaskRows
TaskRows::Read(const TextFile& file, const UdIds& known, const ColumnChoices& given)
{
    return TaskReader(file, known, given).Read();
}

} // namespace ns3::uavmec
