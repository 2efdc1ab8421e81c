// SPDX-License-Identifier: GPL-2.0-only

// One UD's uplink goodput with the effects grid and mcs, beside that of ns-3's stock LTE on the
// same 25 resource blocks at the same SNR. Prints CSV.
//
// The two choose their formats by different rules. The last columns take that difference out: they
// hold this module at the CQI that LTE's scheduler was seen to use.

#include "uav-mec-lte-cell.h"

#include "ns3/channel.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/lte-amc.h"
#include "ns3/lte-enb-mac.h"
#include "ns3/lte-enb-net-device.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/uav-mec-ofdma-helper.h"
#include "ns3/uav-mec-radio-events.h"

#include <iomanip>
#include <iostream>

using namespace ns3;
using namespace ns3::uavmec;

namespace
{
struct Measurement
{
    double goodput{0}; ///< Mb/s
    uint32_t cqi{0};   ///< the last one used
};

/// Offers more than the link can carry, and measures after the start has settled.
double
Saturate(const Ptr<Node>& sender, Ipv4Address address, const Ptr<PacketSink>& sink)
{
    InstallSender(sender, address, 6000, MilliSeconds(200), Seconds(2.8));
    Simulator::Stop(Seconds(1));
    Simulator::Run();
    const uint64_t before = sink->GetTotalRx();
    Simulator::Stop(Seconds(2));
    Simulator::Run();
    const double goodput = 8e-6 * static_cast<double>(sink->GetTotalRx() - before) / 2;
    Simulator::Destroy();
    Config::Reset();
    return goodput;
}

void
OnLteGrant(Measurement* measurement,
           uint32_t /* frame */,
           uint32_t /* subframe */,
           uint16_t /* rnti */,
           uint8_t mcs,
           uint16_t /* size */,
           uint8_t /* carrier */)
{
    const auto amc = CreateObject<LteAmc>();
    for (measurement->cqi = 1;
         measurement->cqi < 15 && amc->GetMcsFromCqi(static_cast<int>(measurement->cqi)) < mcs;)
    {
        ++measurement->cqi;
    }
}

Measurement
MeasureLte(double snrDb)
{
    Measurement measurement;
    const LteCell cell(1, snrDb);
    DynamicCast<LteEnbNetDevice>(cell.enbDevice)
        ->GetMac()
        ->TraceConnectWithoutContext("UlScheduling", MakeBoundCallback(&OnLteGrant, &measurement));
    measurement.goodput =
        Saturate(cell.ues.Get(0), cell.epc->GetUeDefaultGatewayAddress(), cell.sink);
    return measurement;
}

void
OnBlock(Measurement* measurement, const BlockOutcome& block)
{
    measurement->cqi = block.cqi;
}

Measurement
MeasureOurs(double snrDb)
{
    const NodeContainer nodes(2);
    MobilityHelper().Install(nodes);
    InternetStackHelper().Install(nodes);
    // The defaults of 0.1 W and 1e-12 W are 110 dB apart.
    const auto loss = CreateObject<MatrixPropagationLossModel>();
    loss->SetDefaultLoss(110 - snrDb);
    OfdmaHelper ofdma;
    ofdma.SetChannelAttribute("Bandwidth", DoubleValue(LteCell::BANDWIDTH_HZ));
    ofdma.SetChannelAttribute("PropagationLossModel", PointerValue(loss));
    const NetDeviceContainer devices =
        ofdma.Install(nodes.Get(0), nodes.Get(1), Effects::Parse("grid,mcs"));
    OfdmaHelper::AssignStreams(devices, 0);
    Measurement measurement;
    devices.Get(0)->GetChannel()->TraceConnectWithoutContext(
        "Block",
        MakeBoundCallback(&OnBlock, &measurement));
    measurement.goodput =
        Saturate(nodes.Get(1),
                 Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices).GetAddress(0),
                 InstallSink(nodes.Get(0)));
    return measurement;
}

/// With the outer loop off, and the least margin that brings the CQI down to the given one.
Measurement
MeasureOursAtCqi(double snrDb, uint32_t cqi)
{
    Measurement measurement{0, 16};
    for (int margin = -3; measurement.cqi > cqi; ++margin)
    {
        Config::SetDefault("ns3::uavmec::LinkAdaptation::Step", DoubleValue(0));
        Config::SetDefault("ns3::uavmec::LinkAdaptation::Margin", DoubleValue(margin));
        measurement = MeasureOurs(snrDb);
    }
    return measurement;
}
} // namespace

int
main()
{
    std::cout << "snr_db,lte_mbps,ours_mbps,ratio,lte_cqi,ours_at_lte_cqi_mbps,ratio_at_lte_cqi\n"
              << std::fixed << std::setprecision(2);
    for (int snrDb = 0; snrDb <= 25; snrDb += 5)
    {
        const Measurement lte = MeasureLte(snrDb);
        const double ours = MeasureOurs(snrDb).goodput;
        const double matched = MeasureOursAtCqi(snrDb, lte.cqi).goodput;
        std::cout << snrDb << "," << lte.goodput << "," << ours << "," << ours / lte.goodput << ","
                  << lte.cqi << "," << matched << "," << matched / lte.goodput << "\n";
    }
    return 0;
}
