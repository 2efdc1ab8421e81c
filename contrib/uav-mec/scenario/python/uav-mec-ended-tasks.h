// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ENDED_TASKS_H
#define UAV_MEC_ENDED_TASKS_H

#include "input/uav-mec-ud-ids.h"
#include "uav-mec-pipe.h"

#include "ns3/uav-mec-records.h"

#include <cmath>
#include <type_traits>
#include <unordered_map>

namespace ns3::uavmec
{

/// The rows of tasks.csv for the tasks that end in each step, as numbers.
/// python/uavmec/_learning/ended.py reads them.
class EndedTasks
{
  public:
    /// The ids must outlive it.
    explicit EndedTasks(const UdIds& ids);

    /// The task's cost counts for the site payer.
    void Note(const TaskRecord& record, uint32_t payer);

    /// The words that are new, and if wanted the rows that have not been written. The first words
    /// name the columns, each after a letter for its kind, and an empty one follows them.
    void Write(NumberWriter& write, bool withRows);

    // For AddTask.
    template <typename Value>
    EndedTasks& Add(const char* column, const Value& value)
    {
        if constexpr (std::is_arithmetic_v<Value>)
        {
            Put(column, std::is_integral_v<Value> ? 'i' : 'f', static_cast<double>(value));
        }
        else
        {
            Put(column, 't', m_naming ? 0 : FindWord(value));
        }
        return *this;
    }

    EndedTasks& AddIfFinite(const char* column, double value)
    {
        return Add(column, std::isfinite(value) ? value : NAN);
    }

  private:
    void Put(const char* column, char kind, double value)
    {
        if (m_naming)
        {
            FindWord(kind + std::string(column));
            return;
        }
        m_rows.push_back(value);
    }

    /// Its number among all words.
    double FindWord(const std::string& word);
    /// The same for a constant, which is known again by its address.
    double FindWord(const char* word);

    const UdIds& m_ids;
    bool m_naming{true};
    std::unordered_map<std::string, size_t> m_words;
    std::vector<std::pair<const char*, double>> m_constants;
    std::string m_newWords; ///< each ends with a zero byte
    Numbers m_rows;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_ENDED_TASKS_H
