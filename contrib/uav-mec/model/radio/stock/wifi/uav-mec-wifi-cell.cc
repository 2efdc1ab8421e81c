// SPDX-License-Identifier: GPL-2.0-only

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-time.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-wifi-radio.h"

#include "ns3/qos-txop.h"
#include "ns3/ssid.h"
#include "ns3/wifi-mac-helper.h"
#include "ns3/yans-wifi-channel.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::uavmec
{

namespace
{
YansWifiPhyHelper
MakePhy(const StockCell& cell, double width)
{
    const auto channel = CreateObject<YansWifiChannel>();
    channel->SetPropagationLossModel(cell.loss);
    channel->SetPropagationDelayModel(cell.settings.delay);
    YansWifiPhyHelper phy;
    phy.SetChannel(channel);
    phy.Set("ChannelSettings", StringValue("{0, " + FormatNumber(width / 1e6) + ", BAND_5GHZ, 0}"));
    phy.Set("RxNoiseFigure", DoubleValue(cell.GetNoiseFigure()));

    // ns-3's thresholds are powers that suit its own noise. Here the SNR alone decides: a preamble
    // is found, and the medium is busy, from ns-3's 4 dB above the noise.
    const double noiseDbm = ToDb(cell.GetNoiseDensity() * width * 1e3);
    phy.SetPreambleDetectionModel(
        "ns3::ThresholdPreambleDetectionModel",
        "MinimumRssi",
        *cell.Prefer("ns3::ThresholdPreambleDetectionModel::MinimumRssi", DoubleValue(noiseDbm)));
    const auto set = [&](const std::string& name, double dbm) {
        phy.Set(name, *cell.Prefer("ns3::WifiPhy::" + name, DoubleValue(dbm)));
    };
    set("RxSensitivity", noiseDbm - 10);
    set("CcaSensitivity", noiseDbm + WifiRadio::PREAMBLE_SNR_DB);
    set("CcaEdThreshold", noiseDbm + WifiRadio::PREAMBLE_SNR_DB + 20);
    return phy;
}
} // namespace

StockLinks
InstallWifi(const StockCell& cell)
{
    const double width =
        FindNearestWidth(std::array<double, 3>{5e6, 10e6, 20e6}, cell.settings.bandwidth);
    const Radio::Band band{width, width * cell.GetNoiseDensity(), false};

    // 802.11's OFDM PHY at a half or a quarter of its clock goes by the name 802.11p in ns-3.
    WifiHelper wifi;
    wifi.SetStandard(width == 20e6 ? WIFI_STANDARD_80211a : WIFI_STANDARD_80211p);
    // Most UDs cannot hear each other, so long frames go after RTS and CTS.
    wifi.SetRemoteStationManager(
        "ns3::ConstantRateWifiManager",
        "RtsCtsThreshold",
        *cell.Prefer("ns3::WifiRemoteStationManager::RtsCtsThreshold", UintegerValue(500)));
    const YansWifiPhyHelper phy = MakePhy(cell, width);
    const SsidValue ssid(Ssid("uav-" + std::to_string(cell.uav->GetId())));
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac", "Ssid", ssid, "QosSupported", BooleanValue(true));
    const auto ap = DynamicCast<WifiNetDevice>(wifi.Install(phy, mac, cell.uav).Get(0));
    // A station stays associated out of reach. ns-3.37 can abort when one starts anew.
    mac.SetType("ns3::StaWifiMac",
                "Ssid",
                ssid,
                "QosSupported",
                BooleanValue(true),
                "MaxMissedBeacons",
                UintegerValue(1000000000));
    const NetDeviceContainer stations = wifi.Install(phy, mac, cell.uds);

    // One frame for each access, as in 802.11p. The usual limits are too short for two at these
    // rates.
    for (const AcIndex category : {AC_VI, AC_VO})
    {
        ap->GetMac()->GetQosTxop(category)->SetTxopLimit(Time());
    }

    std::vector<Mac48Address> addresses;
    for (uint32_t ud = 0; ud < stations.GetN(); ++ud)
    {
        const auto station = DynamicCast<WifiNetDevice>(stations.Get(ud));
        // Each listens a little longer than the last, so that their requests do not collide.
        station->GetMac()->SetAttribute("WaitBeaconTimeout",
                                        TimeValue(MilliSeconds(120 + 10 * ud)));
        addresses.push_back(Mac48Address::ConvertFrom(station->GetAddress()));
        CreateObject<WifiRadio>(PeekPointer(station),
                                std::vector{Mac48Address::ConvertFrom(ap->GetAddress())},
                                DEFAULT_TX_POWER_W)
            ->Install(cell, ud, band);
    }
    CreateObject<WifiRadio>(PeekPointer(ap), addresses, cell.settings.downlinkPower)
        ->Install(cell, std::nullopt, band);

    // A report at the lowest rate with its back-off and ACK takes 0.37 ms at 20 MHz.
    const double turnSeconds = 0.37e-3 * 20e6 / width;
    return {ToTime(4 * turnSeconds),
            turnSeconds,
            [wifi, devices = NetDeviceContainer(NetDeviceContainer(ap), stations)](
                int64_t stream) mutable { return wifi.AssignStreams(devices, stream); }};
}

} // namespace ns3::uavmec
