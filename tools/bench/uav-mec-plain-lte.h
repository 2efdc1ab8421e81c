// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLAIN_LTE_H
#define UAV_MEC_PLAIN_LTE_H

#include "uav-mec-udp-load.h"

#include "ns3/core-module.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/lte-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/point-to-point-epc-helper.h"

#include <cmath>

namespace ns3::uavmec
{

/// Cells of LTE as ns-3 ships it, each on a carrier of its own. Their UEs all have one uplink SNR
/// on the whole band.
struct PlainLte
{
    static constexpr double BLOCK_HZ = 180e3;

    PlainLte(uint32_t count, double snrDb, uint32_t blocks = 25, uint32_t cells = 1)
        : ues(count),
          lte(CreateObject<LteHelper>()),
          epc(CreateObject<PointToPointEpcHelper>())
    {
        constexpr double POWER_DBM = 10;
        Config::SetDefault("ns3::LteUePhy::TxPower", DoubleValue(POWER_DBM));
        Config::SetDefault("ns3::LteUePhy::EnableUplinkPowerControl", BooleanValue(false));
        Config::SetDefault("ns3::LteEnbPhy::NoiseFigure", DoubleValue(0));
        Config::SetDefault("ns3::LteEnbPhy::TxPower", DoubleValue(46));
        Config::SetDefault("ns3::LteRlcUm::MaxTxBufferSize", UintegerValue(200000));
        lte->SetEpcHelper(epc);
        lte->SetEnbDeviceAttribute("UlBandwidth", UintegerValue(blocks));
        lte->SetAttribute("PathlossModel", StringValue("ns3::MatrixPropagationLossModel"));
        lte->SetPathlossModelAttribute(
            "DefaultLoss",
            DoubleValue(POWER_DBM - snrDb + 174 - 10 * std::log10(blocks * BLOCK_HZ)));

        const NodeContainer enb(cells);
        MobilityHelper().Install(NodeContainer(enb, ues));
        InternetStackHelper().Install(ues);
        NetDeviceContainer enbDevices;
        for (uint32_t i = 0; i < cells; ++i)
        {
            lte->SetEnbDeviceAttribute("DlEarfcn", UintegerValue(100 + 200 * i));
            lte->SetEnbDeviceAttribute("UlEarfcn", UintegerValue(18100 + 200 * i));
            enbDevices.Add(lte->InstallEnbDevice(enb.Get(i)));
        }
        const NetDeviceContainer devices = lte->InstallUeDevice(ues);
        epc->AssignUeIpv4Address(devices);
        for (uint32_t i = 0; i < count; ++i)
        {
            Ipv4StaticRoutingHelper()
                .GetStaticRouting(ues.Get(i)->GetObject<Ipv4>())
                ->SetDefaultRoute(epc->GetUeDefaultGatewayAddress(), 1);
            lte->Attach(devices.Get(i), enbDevices.Get(i % cells));
        }
        sink = InstallSink(epc->GetPgwNode());
    }

    NodeContainer ues;
    Ptr<LteHelper> lte;
    Ptr<PointToPointEpcHelper> epc;
    Ptr<PacketSink> sink; ///< on the gateway, at the UEs' default gateway address
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PLAIN_LTE_H
