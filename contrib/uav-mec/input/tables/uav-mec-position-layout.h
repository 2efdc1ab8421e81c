// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_POSITION_LAYOUT_H
#define UAV_MEC_POSITION_LAYOUT_H

#include "uav-mec-column-survey.h"
#include "uav-mec-position-table.h"

#include "ns3/uav-mec-error.h"

#include <memory>

namespace ns3::uavmec
{

/// Which columns of a table of positions hold its ids and times, where their names leave it open.
class PositionLayout
{
  public:
    using Index = PositionColumns::Index;

    /// The file and what was given must outlive it. Throws InputError.
    PositionLayout(const TextFile& file, PositionColumns wanted, const ColumnChoices& given);

    std::vector<std::string> warnings; ///< each follows the file's name

    const Table& GetTable() const
    {
        return *m_table;
    }

    bool Has(Index column) const
    {
        return m_table->Has(column);
    }

    bool IsTimed() const
    {
        return Has(Index::TIME) || Has(Index::DATE) || m_given.Is("time", "row");
    }

    std::string GetSelector(Index column) const
    {
        return m_table->GetSelector(m_table->GetPlace(column));
    }

    template <typename... Parts>
    [[noreturn]] void RefuseHeader(const Parts&... parts) const
    {
        Refuse(m_file.Locate(m_table->GetHeaderLine()), parts...);
    }

    /// The places of the columns that are not read, and whose fields pass a test.
    template <typename Test>
    std::vector<size_t> FindOthers(Test test) const
    {
        std::vector<bool> read(m_table->GetHeader().size());
        for (size_t column = 0; column < m_wanted.columns.size(); ++column)
        {
            if (m_table->Has(column))
            {
                read[m_table->GetPlace(column)] = true;
            }
        }
        // Each survey is a pass over the table.
        constexpr size_t MOST_SURVEYED = 32;
        std::vector<size_t> places;
        for (size_t place = 0; place < std::min(read.size(), MOST_SURVEYED); ++place)
        {
            if (!read[place] && test(ColumnSurvey(*m_table, place)))
            {
                places.push_back(place);
            }
        }
        return places;
    }

  private:
    /// Takes the column at this place for one of the wanted.
    void Use(Index column, size_t place);

    /// Where ids repeat there must be times, and the one column of dates has them under any name.
    /// Any other column of dates is mentioned.
    void FindTimes();

    /// A column that counts the rows of a timed table gives way to another with the name of an id.
    void FindIds();

    /// Mentions another column with the name of an id, if it would give other UDs.
    void CheckIds();
    /// A column that is passed over must not turn a walk into a crowd that stands still.
    void CheckHeader() const;

    const TextFile& m_file;
    PositionColumns m_wanted;
    const ColumnChoices& m_given;
    std::unique_ptr<Table> m_table;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_POSITION_LAYOUT_H
