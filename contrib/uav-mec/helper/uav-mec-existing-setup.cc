// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-existing-setup.h"

#include "model/common/uav-mec-warn.h"
#include "model/radio/existing/uav-mec-existing-radio.h"

#include "ns3/uav-mec-error.h"

#include <boost/algorithm/string/join.hpp>

namespace ns3::uavmec
{

void
InstallExistingRadios(EngineParts& parts)
{
    const NodeContainer nodes = parts.GetNodes();
    const auto fleet = std::make_shared<ExistingRadio::Fleet>();
    fleet->groups = parts.groups;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        if (nodes.Get(i)->GetObject<Radio>())
        {
            Refuse("node ",
                   nodes.Get(i)->GetId(),
                   " has a Radio of the module already; expected none with the radio existing");
        }
        fleet->mobility.push_back(PeekPointer(nodes.Get(i)->GetObject<MobilityModel>()));
        if (i < parts.sites.size())
        {
            fleet->cells.emplace_back(parts.cells[i], fleet->mobility.back());
        }
    }
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto radio = CreateObject<ExistingRadio>(fleet, i);
        nodes.Get(i)->AggregateObject(radio);
        if (i < parts.sites.size())
        {
            parts.sites[i].radio = radio;
        }
    }
}

void
CompleteExistingNetwork(EngineParts& parts, const Effects& effects, Network& network)
{
    network.hosts = std::make_shared<Hosts>(parts.GetNodes(), parts.sites.size());
    network.hosts->CheckStacks();
    network.effects = Effects(effects).Add(Effect::SIGNALLING).Add(Effect::RESULTS);
    network.assignStreams = [cells = parts.cells](int64_t stream) {
        int64_t used = 0;
        for (const auto& cell : cells)
        {
            used += cell->loss->AssignStreams(stream + used);
        }
        return used;
    };
    parts.knowsLinks = false;

    const Site::Parts& site = parts.sites.front();
    std::vector<std::string> idle;
    Effects ofRadio;
    for (const Effect effect :
         {Effect::GRID, Effect::MCS, Effect::DRIFT, Effect::FADING, Effect::NOISE_DENSITY})
    {
        ofRadio = effects.Has(effect) ? ofRadio.Add(effect) : ofRadio;
    }
    for (const auto& [what, on] : {std::pair<std::string, bool>{"the effects " + ofRadio.ToString(),
                                                                !ofRadio.ToString().empty()},
                                   {"the buildings", site.cell->HasBuildings()},
                                   {"the shadowing", site.cell->shadowing != nullptr},
                                   {"the antenna", site.cell->antenna != nullptr},
                                   {"the shared band", site.sharedBand}})
    {
        if (on)
        {
            idle.push_back(what);
        }
    }
    if (!idle.empty())
    {
        PrintWarning("the packets of an existing network meet its own channels, and not " +
                     boost::join(idle, ", nor "));
    }
}

} // namespace ns3::uavmec
