// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_DEPLOYMENT_H
#define UAV_MEC_DEPLOYMENT_H

#include "ns3/application-container.h"
#include "ns3/ipv4-interface-container.h"
#include "ns3/net-device-container.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"
#include "ns3/uav-mec-records.h"
#include "ns3/uav-mec-scheme-parts.h"

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * Some UAVs or base stations with their UDs, as UavMecHelper installed them. It is aggregated to
 * the node of the first of those sites.
 *
 * Its trace sources give the finished records in the order of slot and UD, or slot and UAV.
 */
class Deployment : public Object
{
  public:
    /// The TypeId, which lists the attributes and trace sources.
    static TypeId GetTypeId();

    /// The signature of the trace source Decision.
    using DecisionCallback = void (*)(const SlotState&, const Decision&);
    /// The signature of the trace source Finished.
    using FinishedCallback = void (*)();

    /// The results of the slots that have been recorded so far.
    virtual Summary GetSummary() const = 0;

    /// The same for each UD.
    virtual std::vector<UdSummary> GetUdSummaries() const
    {
        return {};
    }

    /**
     * Fixes all random streams, from this one on, and returns how many it took. Positions and tasks
     * come first, so that scheme, fidelity and effects never change them.
     */
    virtual int64_t AssignStreams(int64_t stream) = 0;

    /// Whether the last slot is over and every task has ended.
    bool IsFinished() const
    {
        return m_finished;
    }

    /// The devices of the sites, then those of the UDs. Like the next four, it is empty without
    /// packets. It and GetInterfaces are empty on an existing network too. Over LTE and Wi-Fi these
    /// carry IPv4, and each node has the stock device under them.
    NetDeviceContainer GetDevices() const
    {
        return m_devices;
    }

    /// With packets and a cloud: each site's device towards it, and last the cloud's own.
    NetDeviceContainer GetBackhaulDevices() const
    {
        return m_backhaulDevices;
    }

    /// The IPv4 interfaces, in the order of GetDevices.
    Ipv4InterfaceContainer GetInterfaces() const
    {
        return m_interfaces;
    }

    /// One application for each UD. Their start and stop times let UDs join and leave.
    ApplicationContainer GetClients() const
    {
        return m_clients;
    }

    /// For each UAV and base station its controller, then its edge server.
    ApplicationContainer GetUavApplications() const
    {
        return m_uavApplications;
    }

  private:
    friend class Engine;
    friend class PacketEngine;

    NetDeviceContainer m_devices;
    NetDeviceContainer m_backhaulDevices;
    Ipv4InterfaceContainer m_interfaces;
    ApplicationContainer m_clients;
    ApplicationContainer m_uavApplications;
    bool m_finished{false};
    TracedCallback<const SlotState&, const Decision&> m_decisionTrace;
    TracedCallback<const TaskRecord&> m_taskTrace;
    TracedCallback<const SlotRecord&> m_slotTrace;
    TracedCallback<> m_finishedTrace;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_DEPLOYMENT_H
