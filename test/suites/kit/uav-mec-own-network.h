// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_OWN_NETWORK_H
#define UAV_MEC_OWN_NETWORK_H

#include "uav-mec-test-kit.h"

#include "ns3/data-rate.h"
#include "ns3/error-model.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-generator.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv6-address-generator.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <iostream>
#include <map>
#include <sstream>

namespace ns3::uavmec
{

/// A script's own network, as its author would build it: each node on a point-to-point link to one
/// router.
struct Star
{
    struct Link
    {
        double rate;    ///< bit/s
        double delay;   ///< s
        double loss{0}; ///< of each frame
    };

    Star(const NodeContainer& sites,
         const NodeContainer& uds,
         const Link& toSite,
         const Link& toUd,
         bool ipv6 = false)
    {
        Ipv4AddressGenerator::Reset();
        Ipv6AddressGenerator::Reset();
        const NodeContainer ends(sites, uds);
        InternetStackHelper stack;
        stack.SetIpv4StackInstall(!ipv6);
        stack.Install(NodeContainer(ends, NodeContainer(router)));
        Ipv4AddressHelper v4("10.1.0.0", "255.255.255.0");
        Ipv6AddressHelper v6(Ipv6Address("2001:1::"), Ipv6Prefix(64));
        for (uint32_t i = 0; i < ends.GetN(); ++i)
        {
            const Link& link = i < sites.GetN() ? toSite : toUd;
            PointToPointHelper wire;
            wire.SetDeviceAttribute("DataRate", DataRateValue(static_cast<uint64_t>(link.rate)));
            wire.SetChannelAttribute("Delay", TimeValue(Seconds(link.delay)));
            const NetDeviceContainer& devices =
                links.emplace_back(wire.Install(ends.Get(i), router));
            SetLoss(i, link.loss);
            if (ipv6)
            {
                Ipv6InterfaceContainer interfaces = v6.Assign(devices);
                interfaces.SetForwarding(1, true);
                interfaces.SetDefaultRouteInAllNodes(1);
                v6.NewNetwork();
            }
            else
            {
                v4.Assign(devices);
                v4.NewNetwork();
            }
        }
        if (!ipv6)
        {
            Ipv4GlobalRoutingHelper::PopulateRoutingTables();
        }
    }

    /// On the link of one node, the sites first.
    void SetLoss(uint32_t node, double probability) const
    {
        for (uint32_t end = 0; end < 2; ++end)
        {
            const auto errors = CreateObject<RateErrorModel>();
            errors->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
            errors->SetRate(probability);
            errors->AssignStreams(100000 + 2 * node + end);
            links[node].Get(end)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
        }
    }

    Ptr<Node> router{CreateObject<Node>()};
    std::vector<NetDeviceContainer> links; ///< of each node, with the router's device second
};

/// Flags for tasks of 1 Mb that take a server next to no time.
constexpr const char* MEGABIT_TASKS =
    "minBits=1e6 maxBits=1e6 minCyclesPerBit=500 maxCyclesPerBit=500 uavCpu=1e12 ";

/// A helper for an existing network, under which every task is offloaded with equal shares.
inline UavMecHelper
MakeOffloader(const std::string& transport, double start = 1)
{
    Script([](const SlotState& state, size_t /* demand */) {
        const double share = 1.0 / static_cast<double>(state.demands.size());
        return Grant{true, share, share};
    });
    UavMecHelper mec;
    mec.SetRadio("existing");
    mec.SetScheme("scripted");
    mec.SetTransport(transport);
    mec.SetStartTime(Seconds(start));
    return mec;
}

/// While it lasts, it holds what the module warns of.
class HeldWarnings
{
  public:
    HeldWarnings()
        : m_usual(std::cerr.rdbuf(m_text.rdbuf()))
    {
    }

    HeldWarnings(const HeldWarnings&) = delete;
    HeldWarnings& operator=(const HeldWarnings&) = delete;

    ~HeldWarnings()
    {
        std::cerr.rdbuf(m_usual);
    }

    std::string Get() const
    {
        return m_text.str();
    }

  private:
    std::ostringstream m_text;
    std::streambuf* m_usual;
};

/// The outcome, and what the run has warned of.
struct Told : Outcome
{
    std::string warnings;
};

/// Runs a deployment to its end. A run that does not end by itself fails, and does not hang.
inline Told
RunToEnd(const UavMecHelper& mec, const Ptr<Deployment>& deployment)
{
    deployment->AssignStreams(0);
    Simulator::Stop(Seconds(500));
    const HeldWarnings warnings;
    return {Observe(deployment, [&] { mec.Run(); }), warnings.Get()};
}

/// In each slot from the first on, the last upload must end between two times after the first
/// grant. So many slots may take longer, or have a task that falls back.
inline void
CheckUploads(Check& check,
             const Told& told,
             double least,
             double most,
             uint32_t first = 0,
             int slower = 0)
{
    check.True(told.finished && !told.tasks.empty() && told.warnings.empty(),
               "a whole run; " + told.warnings);
    std::map<uint32_t, std::pair<double, double>> spans;
    for (const TaskRecord& record : told.tasks)
    {
        if (record.task.slot >= first)
        {
            auto& [begin, end] = spans.try_emplace(record.task.slot, HUGE_VAL, 0).first->second;
            begin = std::min(begin, record.grantWait);
            end = std::max(end, record.ranOnUav ? record.grantWait + record.upload : 1e9);
        }
    }
    for (const auto& [slot, span] : spans)
    {
        const double time = span.second - span.first;
        check.Between(time,
                      least,
                      time > most && slower-- > 0 ? HUGE_VAL : most,
                      "the uploads of slot " + std::to_string(slot));
    }
}

} // namespace ns3::uavmec

#endif // UAV_MEC_OWN_NETWORK_H
