// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ud-ids.h"

#include "input/text/uav-mec-quantity.h"
#include "input/text/uav-mec-time-reader.h"
#include "model/task/uav-mec-fields.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <cctype>

namespace ns3::uavmec
{

namespace
{
bool
StaysInSpreadsheet(const std::string& id)
{
    if (id.find_first_not_of("0123456789") == std::string::npos)
    {
        // Longer numbers are shown with an exponent.
        return id.size() <= 11 && (id[0] != '0' || id.size() == 1);
    }
    const auto letter = [](unsigned char c) { return std::isalpha(c) != 0 || c >= 0x80; };
    const std::string word(id.begin(), std::find_if_not(id.begin(), id.end(), letter));
    return !word.empty() && !FindMonth(word) && !boost::iequals(id, "true") &&
           !boost::iequals(id, "false");
}
} // namespace

UdIds::UdIds(std::vector<std::string> ids)
    : m_ids(std::move(ids))
{
    for (uint32_t ud = 0; ud < m_ids.size(); ++ud)
    {
        m_uds.emplace(m_ids[ud], ud);
        m_named = m_named || m_ids[ud] != std::to_string(ud);
        m_someNumber = m_someNumber || ParseNumber(m_ids[ud]).has_value();
    }
}

std::optional<uint32_t>
UdIds::Find(const std::string& text) const
{
    if (const auto found = m_uds.find(text); found != m_uds.end())
    {
        return found->second;
    }
    const auto number = ParseNumber(text);
    if (!number || !Range{0, 1e15, "", true}.Holds(*number))
    {
        return std::nullopt;
    }
    if (m_named && m_someNumber)
    {
        // pandas writes 7 as 7.0 in a column that has a gap.
        const auto found = m_uds.find(std::to_string(static_cast<uint64_t>(*number)));
        return found == m_uds.end() ? std::nullopt : std::optional(found->second);
    }
    return *number < MAX_UDS ? std::optional(static_cast<uint32_t>(*number)) : std::nullopt;
}

std::string
UdIds::Describe() const
{
    return m_named
               ? "an id of the movement file, such as " + Quote(m_ids[0])
               : Range{0, MAX_UDS - 1, "", true}.Describe() + ", or a --mobilityTrace with this id";
}

std::string
UdIds::ToCell(uint32_t ud) const
{
    if (ud >= m_ids.size())
    {
        return "";
    }
    return (StaysInSpreadsheet(m_ids[ud]) ? "" : "'") + m_ids[ud];
}

std::string
UdIds::FromCell(const std::string& cell)
{
    return cell.substr(cell.substr(0, 1) == "'" ? 1 : 0);
}

} // namespace ns3::uavmec
