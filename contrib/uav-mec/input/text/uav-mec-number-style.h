// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NUMBER_STYLE_H
#define UAV_MEC_NUMBER_STYLE_H

#include "model/common/uav-mec-attributes.h"

#include <string_view>

namespace ns3::uavmec
{

/**
 * How one table writes its numbers: with a decimal point or comma, and with or without thousands.
 *
 * "1,500" alone could be either. The other fields of the table decide; where they do not, it is
 * refused.
 */
class NumberStyle
{
  public:
    explicit NumberStyle(char delimiter)
        : m_presumesPoint(delimiter == ',')
    {
    }

    /// Call it for every numeric field before any is read.
    void Observe(std::string_view field);

    /// A point is a decimal point unless a field shows otherwise. Between commas that is always so.
    void PresumePoint()
    {
        m_presumesPoint = true;
    }

    /// Throws InputError that says what is expected.
    double Read(std::string_view field, const Range& range) const;

  private:
    bool m_presumesPoint;
    bool m_sawPoint{false};
    bool m_sawComma{false};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_NUMBER_STYLE_H
