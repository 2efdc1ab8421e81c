// SPDX-License-Identifier: GPL-2.0-only

// The part of UavMecHelper that builds and runs what its setters chose.

#include "uav-mec-installation.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <utility>

namespace ns3::uavmec
{

namespace
{
/// Whether it was part of a simulation that has been destroyed.
bool
IsGone(const Ptr<Deployment>& deployment)
{
    return !DynamicCast<Engine>(deployment)->GetParts().clock;
}

void
StopWhenFinished(const std::vector<Ptr<Deployment>>* deployments)
{
    if (std::all_of(deployments->begin(), deployments->end(), [](const auto& one) {
            return one->IsFinished() || IsGone(one);
        }))
    {
        Simulator::Stop();
    }
}
} // namespace

std::shared_ptr<Installation>
UavMecHelper::SetInstallation(std::shared_ptr<Installation> installation)
{
    m_ofdma.m_inSteps = installation != nullptr;
    return std::exchange(m_installation, std::move(installation));
}

Ptr<Deployment>
UavMecHelper::Install(const Ptr<Node>& uav, const NodeContainer& uds)
{
    return InstallFleet(NodeContainer(uav), uds);
}

Ptr<Deployment>
UavMecHelper::InstallFleet(const NodeContainer& uavs, const NodeContainer& uds)
{
    return InstallSites(uavs, PlaceUavs(uavs.GetN()), uds);
}

std::vector<SiteSettings>
UavMecHelper::PlaceUavs(uint32_t uavs) const
{
    std::vector<Vector2D> starts = m_uavStarts;
    if (starts.empty() && uavs > 0)
    {
        starts = CreateObject<Placement>()->GetStarts(uavs, m_origin, m_uavStart);
    }
    if (starts.size() != uavs)
    {
        Refuse(starts.size(), " starts; expected one for each of ", uavs, " UAVs");
    }
    std::vector<SiteSettings> sites;
    sites.reserve(starts.size());
    for (const Vector2D& start : starts)
    {
        sites.push_back({SiteKind::UAV, start});
    }
    return sites;
}

Ptr<Deployment>
UavMecHelper::InstallSites(const NodeContainer& nodes,
                           const std::vector<SiteSettings>& sites,
                           const NodeContainer& uds)
{
    m_ofdma.CheckNoSteps("Install");
    InstallMobility(nodes, sites, uds);
    return InstallApplications();
}

void
UavMecHelper::InstallMobility(const NodeContainer& uavs, const NodeContainer& uds)
{
    InstallMobility(uavs, PlaceUavs(uavs.GetN()), uds);
}

void
UavMecHelper::InstallMobility(const NodeContainer& nodes,
                              const std::vector<SiteSettings>& sites,
                              const NodeContainer& uds)
{
    m_ofdma.CheckNoSteps(__func__);
    SetInstallation(std::make_shared<Installation>(*this, nodes, sites, uds));
}

void
UavMecHelper::TakeStep(const char* caller, void (Installation::*step)())
{
    auto installation = SetInstallation(nullptr);
    if (!installation || installation->deployment)
    {
        Refuse(caller, " has no nodes to work on; expected InstallMobility first");
    }
    installation->choices = this;
    (*installation.*step)();
    SetInstallation(std::move(installation));
}

NetDeviceContainer
UavMecHelper::InstallDevices()
{
    TakeStep(__func__, &Installation::InstallDevices);
    return m_installation->network.devices;
}

Ipv4InterfaceContainer
UavMecHelper::InstallInternet()
{
    TakeStep(__func__, &Installation::InstallInternet);
    return m_installation->network.interfaces;
}

Ptr<Deployment>
UavMecHelper::InstallApplications()
{
    TakeStep(__func__, &Installation::InstallApplications);
    m_deployments.erase(std::remove_if(m_deployments.begin(), m_deployments.end(), IsGone),
                        m_deployments.end());
    const auto installation = SetInstallation(nullptr);
    if (const auto onInstalled = std::exchange(m_onInstalled, nullptr))
    {
        onInstalled(*installation);
    }
    return m_deployments.emplace_back(installation->deployment);
}

void
UavMecHelper::Run() const
{
    m_ofdma.CheckNoSteps(__func__);
    const auto stop = MakeBoundCallback(&StopWhenFinished, &m_deployments);
    for (const auto& deployment : m_deployments)
    {
        deployment->TraceConnectWithoutContext("Finished", stop);
    }
    Simulator::ScheduleNow(&StopWhenFinished, &m_deployments);
    Simulator::Run();
    for (const auto& deployment : m_deployments)
    {
        deployment->TraceDisconnectWithoutContext("Finished", stop);
    }
}

} // namespace ns3::uavmec
