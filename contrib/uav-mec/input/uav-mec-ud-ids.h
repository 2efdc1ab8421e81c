// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_UD_IDS_H
#define UAV_MEC_UD_IDS_H

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::uavmec
{

/// The ids that a movement file gives its UDs. With none, UDs go by their numbers.
class UdIds
{
  public:
    UdIds() = default;
    /// In the order of the UDs.
    explicit UdIds(std::vector<std::string> ids);

    /// Whether some UD has an id that is not its number.
    bool AreNamed() const
    {
        return m_named;
    }

    const std::vector<std::string>& GetAll() const
    {
        return m_ids;
    }

    /// The UD that another file means by this text. A number is an id if any id is a number.
    std::optional<uint32_t> Find(const std::string& text) const;
    /// What Find accepts, for a message.
    std::string Describe() const;

    /// The id for a table, where a spreadsheet must not take it for a formula, a number or a date.
    std::string ToCell(uint32_t ud) const;
    /// Undoes what ToCell does to an id.
    static std::string FromCell(const std::string& cell);

  private:
    std::vector<std::string> m_ids;
    std::map<std::string, uint32_t> m_uds;
    bool m_named{false};
    bool m_someNumber{false};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_UD_IDS_H
