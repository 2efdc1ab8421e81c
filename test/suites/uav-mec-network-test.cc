// SPDX-License-Identifier: GPL-2.0-only

// A network of a user's own, and the helper's steps, which know only the published headers.

#include "kit/uav-mec-two-uds.h"
#include "kit/uav-mec-wire-radio.h"

#include "ns3/data-rate.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/simple-net-device-helper.h"

namespace ns3::uavmec::network_suite
{

namespace
{
/// It notes each claim, and charges 1 mJ for each datagram under one.
class MeteredRadio : public WireRadio
{
  public:
    using WireRadio::WireRadio;

    Ptr<Bearer> Open(Ipv4Address /* peer */, const std::optional<Claim>& claim) override
    {
        if (claim)
        {
            claims.push_back(*claim);
        }
        return opens ? Create<Metered>(claim ? joules : 0) : nullptr;
    }

    std::vector<Claim> claims;
    double joules{1e-3};
    bool opens{true};

  private:
    class Metered : public Wire
    {
      public:
        explicit Metered(double joules)
            : m_joules(joules)
        {
        }

        void Label(Packet& datagram) const override
        {
            m_datagrams += datagram.GetSize() > 100 ? 1 : 0;
        }

        double GetEnergy() const override
        {
            return m_joules * m_datagrams;
        }

      private:
        double m_joules;
        mutable int m_datagrams{0};
    };
};

void
OwnNetwork(Check& check)
{
    TwoUds run("ideal",
               "ns3::uavmec::MecApplication::PollInterval=1 ns3::ArpCache::PendingQueueSize=100");
    run.mec.InstallMobility(NodeContainer(run.uav), run.uds);
    const NodeContainer nodes(run.uav, run.uds);
    SimpleNetDeviceHelper wire;
    wire.SetDeviceAttribute("DataRate", DataRateValue(DataRate("8Mbps")));
    const NetDeviceContainer devices = wire.Install(nodes);
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        devices.Get(i)->SetMtu(1500);
        nodes.Get(i)->AggregateObject(CreateObject<MeteredRadio>(devices.Get(i)));
    }
    check.True(run.mec.InstallDevices().Get(2) == devices.Get(2), "the devices are the user's");
    const Outcome outcome = run.Run(run.mec.InstallApplications());
    check.True(outcome.tasks.size() == 6 && run.uav->GetNDevices() == 2, "with a loopback beside");
    for (const TaskRecord& record : outcome.tasks)
    {
        // 25,000 bytes are 18 datagrams, each with 48 bytes of headers on this wire.
        check.Near(record.upload, (25000 + 18 * 48) * 8 / 8e6, 1e-3, "the wire's time");
        check.Near(record.energy, 18e-3, 1e-12, "the bearer's energy");
    }
    for (uint32_t ud = 0; ud < 2; ++ud)
    {
        const auto& claims = DynamicCast<MeteredRadio>(run.uds.Get(ud)->GetObject<Radio>())->claims;
        check.True(claims.size() == 3 && claims.back().slot == 2 &&
                       claims.back().share == TwoUds::GetShare(ud),
                   "each grant reaches the network as a claim");
    }
}

void
BadNetwork(Check& check)
{
    const auto run = [](bool hasDevice, bool opens, double joules) {
        TwoUds two("ideal", "");
        const NodeContainer nodes(two.uav, two.uds);
        const NetDeviceContainer devices = SimpleNetDeviceHelper().Install(nodes);
        for (uint32_t i = 0; i < nodes.GetN(); ++i)
        {
            const auto radio = CreateObject<MeteredRadio>(hasDevice ? devices.Get(i) : nullptr);
            radio->opens = opens;
            radio->joules = joules;
            nodes.Get(i)->AggregateObject(radio);
        }
        two.Run();
    };
    check.Refuses([&] { run(false, true, 0); }, "has no device");
    check.Refuses([&] { run(true, false, 0); }, "opened no bearer");
    check.Refuses([&] { run(true, true, -1); }, "a Bearer has cost -1");
}

void
Steps(Check& check)
{
    std::vector<std::string> modes = GetStockRadios();
    modes.insert(modes.end(), {"analytic", "ideal"});
    for (const std::string& mode : modes)
    {
        check.context = mode;
        const auto getCost = [&](bool stepwise) {
            TwoUds run(mode, "bandwidth=5e6 cloudCpu=1e10");
            if (!stepwise)
            {
                return run.Run().summary.meanCost;
            }
            run.mec.InstallMobility(NodeContainer(run.uav), run.uds);
            check.True(run.uav->GetObject<MobilityModel>() && run.uav->GetNDevices() == 0,
                       "the first step only places the nodes");
            const NetDeviceContainer devices = run.mec.InstallDevices();
            check.True(devices.GetN() == (mode == "analytic" ? 0 : 3), "a device for each node");
            if (devices.GetN() > 0)
            {
                InternetStackHelper stack;
                for (const auto& node : {run.uav, run.uds.Get(0), run.uds.Get(1)})
                {
                    if (!node->GetObject<Ipv4>())
                    {
                        stack.Install(node);
                    }
                }
                Ipv4AddressHelper("192.168.7.0", "255.255.255.0").Assign(devices);
                check.True(run.mec.InstallInternet().GetAddress(2) == Ipv4Address("192.168.7.3"),
                           "the script's addresses stay");
            }
            check.True(run.uav->GetNApplications() == 0, "no application comes before its step");
            return run.Run(run.mec.InstallApplications()).summary.meanCost;
        };
        const double whole = getCost(false);
        check.Near(getCost(true), whole, 0, "the steps give the result of Install");
    }
}

void
BadSteps(Check& check)
{
    TwoUds run("ideal", "");
    UavMecHelper& mec = run.mec;
    check.Refuses([&] { mec.InstallDevices(); }, "expected InstallMobility first");
    mec.InstallMobility(NodeContainer(run.uav), run.uds);
    check.Refuses([&] { mec.SetFidelity("analytic"); }, "SetFidelity is called between the steps");
    check.Refuses([&] { mec.GetOfdmaHelper().SetPacketLoss(0.5); }, "SetPacketLoss is called");
    check.Refuses([&] { mec.Run(); }, "Run is called between the steps");
    check.Refuses([&] { mec.Install(run.uav, run.uds); }, "Install is called between the steps");
    UavMecHelper copy = mec;
    check.True(run.Run(mec.InstallApplications()).finished, "those refusals lose nothing");
    check.Refuses([&] { copy.InstallApplications(); }, "expected InstallMobility first");
}

Suite g_suite("network",
              {{"a network of one's own", OwnNetwork},
               {"a bad one", BadNetwork},
               {"the helper's steps", Steps},
               {"steps out of order", BadSteps}});
} // namespace

} // namespace ns3::uavmec::network_suite
