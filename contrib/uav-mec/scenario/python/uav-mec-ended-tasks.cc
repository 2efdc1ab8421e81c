// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ended-tasks.h"

#include "scenario/results/uav-mec-task-row.h"

#include <utility>

namespace ns3::uavmec
{

EndedTasks::EndedTasks(const UdIds& ids)
    : m_ids(ids)
{
    AddTask(*this, {}, "");
    FindWord("");
    m_naming = false;
}

void
EndedTasks::Note(const TaskRecord& record, uint32_t payer)
{
    const std::vector<std::string>& ids = m_ids.GetAll();
    AddTask(*this, record, record.task.ud < ids.size() ? ids[record.task.ud] : "");
    m_rows.push_back(payer);
}

double
EndedTasks::FindWord(const char* word)
{
    for (const auto& [address, number] : m_constants)
    {
        if (address == word)
        {
            return number;
        }
    }
    return m_constants.emplace_back(word, FindWord(std::string(word))).second;
}

double
EndedTasks::FindWord(const std::string& word)
{
    const auto [place, fresh] = m_words.try_emplace(word, m_words.size());
    if (fresh)
    {
        m_newWords.append(word) += '\0';
    }
    return static_cast<double>(place->second);
}

void
EndedTasks::Write(NumberWriter& write, bool withRows)
{
    write(m_newWords.size());
    for (const unsigned char letter : std::exchange(m_newWords, {}))
    {
        write(letter);
    }
    if (withRows)
    {
        write.numbers.insert(write.numbers.end(), m_rows.begin(), m_rows.end());
        m_rows.clear();
    }
}

} // namespace ns3::uavmec
