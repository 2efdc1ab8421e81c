// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-interference.h"

#include "model/radio/ofdma/uav-mec-ofdma-channel.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"

#include <algorithm>

namespace ns3::uavmec
{

Interference::Interference(const std::vector<Ptr<OfdmaChannel>>& cells)
{
    for (const auto& channel : cells)
    {
        m_cells.push_back({PeekPointer(channel)});
    }
}

Interference::~Interference()
{
    for (EventId& refresh : m_refresh)
    {
        refresh.Cancel();
    }
}

Interference::Cell&
Interference::GetCell(const Link& link)
{
    return m_cells[link.channel->GetCell()];
}

void
Interference::Set(const Flow& flow, double power)
{
    const Flow::Setup& setup = flow.GetSetup();
    const size_t direction = setup.uplink ? 1 : 0;
    std::vector<Source>& sources = GetCell(*setup.link).sources[direction];
    sources.erase(std::remove_if(sources.begin(),
                                 sources.end(),
                                 [&](const Source& source) { return source.flow == &flow; }),
                  sources.end());
    if (power > 0)
    {
        sources.push_back({&flow, setup.link->index, power});
    }
    for (Cell& cell : m_cells)
    {
        cell.summed = setup.uplink ? Time(-1) : cell.summed;
    }
    // Once for all changes of an instant.
    if (m_refresh[direction].IsExpired())
    {
        m_refresh[direction] = Simulator::ScheduleNow(&Interference::Refresh, this, setup.uplink);
    }
}

void
Interference::Refresh(bool uplink)
{
    for (const Cell& cell : m_cells)
    {
        cell.channel->Refresh(uplink);
    }
}

double
Interference::Get(const Link& link, bool uplink)
{
    Cell& own = GetCell(link);
    if (uplink && own.summed == Simulator::Now())
    {
        return own.atUav;
    }
    double sum = 0;
    for (const Cell& other : m_cells)
    {
        if (&other == &own)
        {
            continue;
        }
        // A UD reaches this cell's UAV, and another cell's UAV reaches this link's UD.
        OfdmaChannel& path = uplink ? *own.channel : *other.channel;
        for (const Source& source : other.sources[uplink ? 1 : 0])
        {
            sum += source.power * path.GetGain(path.GetLinks()[uplink ? source.ud : link.index]);
        }
    }
    if (uplink)
    {
        own.atUav = sum;
        own.summed = Simulator::Now();
    }
    return sum;
}

} // namespace ns3::uavmec
