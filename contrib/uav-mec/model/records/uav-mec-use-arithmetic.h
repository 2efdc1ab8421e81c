// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_USE_ARITHMETIC_H
#define UAV_MEC_USE_ARITHMETIC_H

#include "ns3/uav-mec-slot-record.h"

namespace ns3::uavmec
{

inline UavUse
operator+(const UavUse& a, const UavUse& b)
{
    return {a.compute + b.compute,
            a.propulsion + b.propulsion,
            a.radio + b.radio,
            a.cycles + b.cycles};
}

inline UavUse
operator-(const UavUse& a, const UavUse& b)
{
    return {a.compute - b.compute,
            a.propulsion - b.propulsion,
            a.radio - b.radio,
            a.cycles - b.cycles};
}

inline UavUse
operator/(const UavUse& use, double by)
{
    return {use.compute / by, use.propulsion / by, use.radio / by, use.cycles / by};
}

} // namespace ns3::uavmec

#endif // UAV_MEC_USE_ARITHMETIC_H
