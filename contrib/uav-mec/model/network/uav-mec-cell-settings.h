// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CELL_SETTINGS_H
#define UAV_MEC_CELL_SETTINGS_H

#include "model/propagation/uav-mec-propagation.h"

#include "ns3/propagation-delay-model.h"
#include "ns3/simulator.h"
#include "ns3/uav-mec-laws.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace ns3::uavmec
{

/// Times [start, end) in which every frame is lost.
struct Outages
{
    std::vector<std::pair<Time, Time>> spans;

    bool IsOn() const
    {
        return std::any_of(spans.begin(), spans.end(), [](const auto& span) {
            return span.first <= Simulator::Now() && Simulator::Now() < span.second;
        });
    }
};

/// One uplink transmission that ends now or within this interval. What a radio lacks is NaN.
struct UplinkRecord
{
    uint32_t ud;
    Time end;
    double duration; ///< s
    double sinr;
    double bandwidth; ///< Hz
    double mcs{NAN};
    double resourceBlocks{NAN};
    double retransmission{NAN}; ///< 1 or 0, as is the next
    double error{NAN};
};

/// What the user says of a site's cell, whichever radio or equation then serves it.
struct CellSettings : PropagationSettings
{
    double bandwidth{0};   ///< B, Hz
    double noise{0};       ///< N0, W
    Time interval;         ///< between scheduling decisions, and between samples of a changing gain
    Time controlLifetime;  ///< after which an unsent control message is dropped
    Time controlAllowance; ///< by which that is longer in a large cell
    Ptr<PropagationDelayModel> delay;
    Outages outages;
    Ptr<const Laws> laws;                              ///< null for the paper's
    std::function<void(const UplinkRecord&)> onUplink; ///< empty unless the links are logged

    Time GetControlLifetime() const
    {
        return controlLifetime + controlAllowance;
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CELL_SETTINGS_H
