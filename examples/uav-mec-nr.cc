// SPDX-License-Identifier: GPL-2.0-only

// A UAV as the gNB of a 5G NR cell of 5G-LENA, whose uplink scheduler follows the scheme's grants.

#include "ns3/antenna-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/nr-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/uav-mec-module.h"

#include <iostream>
#include <map>
#include <set>
#include <tuple>

using namespace ns3;

/// Gives out the uplink's resource block groups one by one, each to the UE that ranks first.
class GrantScheduler : public NrMacSchedulerOfdmaRR
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("GrantScheduler")
                                .SetParent<NrMacSchedulerOfdmaRR>()
                                .AddConstructor<GrantScheduler>();
        return tid;
    }

    /// By RNTI: that of a UE's latest upload.
    std::map<uint16_t, uavmec::Claim> claims;

    void DoSchedUlSrInfoReq(
        const NrMacSchedSapProvider::SchedUlSrInfoReqParameters& requests) override
    {
        m_rntis.insert(requests.m_srList.begin(), requests.m_srList.end());
        NrMacSchedulerOfdmaRR::DoSchedUlSrInfoReq(requests);
    }

    /// A UE of 5G-LENA may never ask for a grant again once a block with its buffer status is lost.
    /// So each is polled in every 100th slot of NR.
    void DoSchedUlTriggerReq(
        const NrMacSchedSapProvider::SchedUlTriggerReqParameters& trigger) override
    {
        NrMacSchedSapProvider::SchedUlSrInfoReqParameters polls{};
        std::copy_if(
            m_rntis.begin(),
            m_rntis.end(),
            std::back_inserter(polls.m_srList),
            [&](uint16_t rnti) { return (trigger.m_snfSf.Normalize() + rnti) % 100 == 0; });
        DoSchedUlSrInfoReq(polls);
        NrMacSchedulerOfdmaRR::DoSchedUlTriggerReq(trigger);
    }

  private:
    /// Control messages come first. Uploads follow in the order of their slots and priorities, each
    /// up to its share, and then divide what is left in proportion to their shares.
    std::tuple<int, int64_t, uint32_t, double> Rank(const UePtrAndBufferReq& request) const
    {
        constexpr uint32_t MOST_CONTROL_BYTES = 500;
        const auto& [ue, bytes] = request;
        const std::set<uint16_t> groups(ue->m_ulRBG.begin(), ue->m_ulRBG.end());
        const double fraction = static_cast<double>(groups.size()) / GetBandwidthInRbg();
        const auto found = claims.find(ue->m_rnti);
        if (found == claims.end() || bytes <= MOST_CONTROL_BYTES)
        {
            return {bytes <= MOST_CONTROL_BYTES ? 0 : 3, 0, 0, fraction};
        }
        const uavmec::Claim& claim = found->second;
        const double used = fraction / claim.share;
        return used < 1 ? std::tuple(1, claim.slot, claim.priority, used)
                        : std::tuple(2, int64_t{0}, 0U, used);
    }

    std::function<bool(const UePtrAndBufferReq&, const UePtrAndBufferReq&)> GetUeCompareUlFn()
        const override
    {
        return [this](const auto& a, const auto& b) { return Rank(a) < Rank(b); };
    }

    std::set<uint16_t> m_rntis; ///< of the UEs that have asked for a grant
};

void
FollowGrants(GrantScheduler* scheduler,
             const NetDeviceContainer* ues,
             const uavmec::SlotState& state,
             const uavmec::Decision& decision)
{
    for (size_t m = 0; m < state.demands.size(); ++m)
    {
        if (const uavmec::Grant& grant = decision.grants[m]; grant.offload)
        {
            const auto ue = DynamicCast<NrUeNetDevice>(ues->Get(state.demands[m].task.ud));
            scheduler->claims[ue->GetRrc()->GetRnti()] = {state.slot,
                                                          grant.priority,
                                                          grant.bandwidthShare};
        }
    }
}

int
main(int argc, char* argv[])
{
    std::string scheme = "pipeline";
    std::string transport = "udp";
    uint32_t count = 8;
    bool follow = true;
    // Schemes begin to plan with this band and noise, and then with what they measure.
    Config::SetDefault("ns3::uavmec::OfdmaChannel::Bandwidth", DoubleValue(5e6));
    Config::SetDefault("ns3::uavmec::OfdmaChannel::Noise", DoubleValue(1.25e-12));
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(10));
    Config::SetDefault("ns3::uavmec::Placement::Area", DoubleValue(200));
    Config::SetDefault("ns3::NrRlcUm::MaxTxBufferSize", UintegerValue(1000000));
    CommandLine command(__FILE__);
    command.AddValue("scheme", "a scheme's name", scheme);
    command.AddValue("transport", "udp or tcp", transport);
    command.AddValue("uds", "the number of UDs", count);
    command.AddValue("followGrants", "0 leaves the uplink to round robin", follow);
    command.Parse(argc, argv);

    // The module moves the UAV and the UDs. NR's devices need their positions first.
    const auto uav = CreateObject<Node>();
    const NodeContainer uds(count);
    uavmec::UavMecHelper mec;
    mec.SetRadio("existing");
    mec.SetTransport(transport);
    mec.SetScheme(scheme);
    mec.SetStartTime(Seconds(0.5)); // the UEs have attached by then
    mec.EnableResults("nr");
    mec.InstallMobility(uav, uds);

    // One TDD carrier of 5 MHz, with the paper's channel, powers and noise density.
    auto band = CcBwpCreator().CreateOperationBandContiguousCc({3.5e9, 5e6, 1});
    const auto channel = CreateObject<NrChannelHelper>();
    channel->ConfigurePropagationFactory(uavmec::AirToGroundLossModel::GetTypeId());
    channel->AssignChannelsToBands({band}, NrChannelHelper::INIT_PROPAGATION);
    const auto nr = CreateObject<NrHelper>();
    const auto core = CreateObject<NrPointToPointEpcHelper>();
    nr->SetEpcHelper(core);
    nr->SetSchedulerTypeId(GrantScheduler::GetTypeId());
    nr->SetGnbAntennaTypeId(IsotropicAntennaModel::GetTypeId().GetName());
    nr->SetUeAntennaTypeId(IsotropicAntennaModel::GetTypeId().GetName());
    const DoubleValue noiseFigure(10 * std::log10(1.25e-12 / 5e6 * 1e3) + 174);
    nr->SetGnbPhyAttribute("NoiseFigure", noiseFigure);
    nr->SetUePhyAttribute("NoiseFigure", noiseFigure);
    // In flexible slots, uploads would leave no symbols for their own acknowledgements.
    nr->SetGnbPhyAttribute("Pattern", StringValue("DL|S|UL|UL|UL|"));
    nr->SetGnbPhyAttribute("TxPower", DoubleValue(30));
    nr->SetUePhyAttribute("TxPower", DoubleValue(20));
    nr->SetUePhyAttribute("EnableUplinkPowerControl", BooleanValue(false));
    // The gNB takes the SINR of a UE's last grant for that of its next. That is wrong if the UE
    // puts all its power into however few blocks it has, and many blocks then fail.
    nr->SetUePhyAttribute("PowerAllocationType", StringValue("UniformPowerAllocBw"));

    // The core network is on board, so its gateway reaches the UAV's server with no delay. This
    // comes before the gNB's own links, since a UD first tries the first of its server's addresses.
    InternetStackHelper().Install(NodeContainer(uav, uds));
    PointToPointHelper wire;
    wire.SetDeviceAttribute("DataRate", StringValue("10Gbps"));
    Ipv4AddressHelper("1.0.0.0", "255.0.0.0").Assign(wire.Install(core->GetPgwNode(), uav));
    Ipv4StaticRoutingHelper()
        .GetStaticRouting(uav->GetObject<Ipv4>())
        ->AddNetworkRouteTo("7.0.0.0", "255.0.0.0", 1);

    const auto parts = CcBwpCreator::GetAllBwps({band});
    const NetDeviceContainer gnb = nr->InstallGnbDevice(uav, parts);
    const NetDeviceContainer ues = nr->InstallUeDevice(uds, parts);
    nr->AssignStreams(NetDeviceContainer(gnb, ues), 1000000);

    core->AssignUeIpv4Address(ues);
    nr->AttachToClosestGnb(ues, gnb);

    const auto deployment = mec.InstallApplications();
    deployment->AssignStreams(0);
    if (follow)
    {
        const auto scheduler = DynamicCast<GrantScheduler>(NrHelper::GetScheduler(gnb.Get(0), 0));
        deployment->TraceConnectWithoutContext(
            "Decision",
            MakeBoundCallback(&FollowGrants, PeekPointer(scheduler), &ues));
    }
    mec.Run();

    const uavmec::Summary summary = deployment->GetSummary();
    std::cout << "UD cost " << summary.meanCost << " per slot, with "
              << 100 * summary.offloadFraction
              << "% of the tasks offloaded; the files are in nr/\n";
    Simulator::Destroy();
    return 0;
}
