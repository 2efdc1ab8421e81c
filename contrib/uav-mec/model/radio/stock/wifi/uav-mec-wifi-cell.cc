// SPDX-License-Identifier: GPL-2.0-only

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-time.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-wifi-radio.h"

#ifdef UAV_MEC_WITH_WIFI6
#include "uav-mec-wifi6-compat.h"
#include "uav-mec-wifi6-radio.h"
#include "uav-mec-wifi6-scheduler.h"
#endif

#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/qos-txop.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/ssid.h"
#include "ns3/wifi-mac-helper.h"
#include "ns3/yans-wifi-channel.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::uavmec
{

namespace
{
WifiNetDevice*
GetWifi(const NetDeviceContainer& devices, uint32_t index)
{
    return PeekPointer(DynamicCast<WifiNetDevice>(devices.Get(index)));
}

void
SetUpPhy(WifiPhyHelper& phy, const StockCell& cell, double width)
{
    phy.Set("ChannelSettings", StringValue("{0, " + FormatNumber(width / 1e6) + ", BAND_5GHZ, 0}"));
    phy.Set("RxNoiseFigure", DoubleValue(cell.GetNoiseFigure()));

    // ns-3's thresholds are powers that suit its own noise. Here the SNR alone decides: a preamble
    // is found, and the medium is busy, from ns-3's 4 dB above the noise of at most 20 MHz.
    const double noiseDbm = ToDb(cell.GetNoiseDensity() * std::min(width, 20e6) * 1e3);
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
}

/// The devices of the access point, and then of the stations.
NetDeviceContainer
InstallDevices(const StockCell& cell, WifiHelper& wifi, const WifiPhyHelper& phy, uint32_t rtsFrom)
{
    wifi.SetRemoteStationManager(
        "ns3::ConstantRateWifiManager",
        "RtsCtsThreshold",
        *cell.Prefer("ns3::WifiRemoteStationManager::RtsCtsThreshold", UintegerValue(rtsFrom)));
    const SsidValue ssid(Ssid("uav-" + std::to_string(cell.uav->GetId())));
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac", "Ssid", ssid, "QosSupported", BooleanValue(true));
    NetDeviceContainer devices = wifi.Install(phy, mac, cell.uav);
    // A station stays associated out of reach. ns-3.37 can abort when one starts anew.
    mac.SetType("ns3::StaWifiMac",
                "Ssid",
                ssid,
                "QosSupported",
                BooleanValue(true),
                "MaxMissedBeacons",
                UintegerValue(1000000000));
    devices.Add(wifi.Install(phy, mac, cell.uds));
    // One transmission for each access, as in 802.11p. The usual limits are too short for two at
    // low rates.
    for (const AcIndex category : {AC_VI, AC_VO})
    {
        GetWifi(devices, 0)->GetMac()->GetQosTxop(category)->SetTxopLimit(Time());
    }
    for (uint32_t ud = 0; ud < cell.uds.GetN(); ++ud)
    {
        // Each listens a little longer than the last, so that their requests do not collide.
        GetWifi(devices, ud + 1)
            ->GetMac()
            ->SetAttribute("WaitBeaconTimeout", TimeValue(MilliSeconds(120 + 10 * ud)));
    }
    return devices;
}

std::vector<Mac48Address>
ListStations(const NetDeviceContainer& devices)
{
    std::vector<Mac48Address> addresses;
    std::transform(devices.Begin() + 1,
                   devices.End(),
                   std::back_inserter(addresses),
                   [](const Ptr<NetDevice>& station) {
                       return Mac48Address::ConvertFrom(station->GetAddress());
                   });
    return addresses;
}

StockLinks
DescribeLinks(const WifiHelper& helper,
              const NetDeviceContainer& devices,
              double width,
              const Time& longest)
{
    // A report at the lowest rate with its back-off and ACK takes 0.37 ms at 20 MHz.
    const double turnSeconds = 0.37e-3 * 20e6 / std::min(width, 20e6);
    return {ToTime(4 * turnSeconds) + longest,
            turnSeconds,
            [wifi = helper, devices](int64_t stream) mutable {
                return wifi.AssignStreams(devices, stream);
            }};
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
    const auto channel = CreateObject<YansWifiChannel>();
    channel->SetPropagationLossModel(cell.loss);
    channel->SetPropagationDelayModel(cell.settings.delay);
    YansWifiPhyHelper phy;
    phy.SetChannel(channel);
    SetUpPhy(phy, cell, width);
    // Most UDs cannot hear each other, so long frames go after RTS and CTS.
    const NetDeviceContainer devices = InstallDevices(cell, wifi, phy, 500);

    const std::vector ap{Mac48Address::ConvertFrom(devices.Get(0)->GetAddress())};
    for (uint32_t ud = 0; ud < cell.uds.GetN(); ++ud)
    {
        CreateObject<WifiRadio>(GetWifi(devices, ud + 1), ap, DEFAULT_TX_POWER_W)
            ->Install(cell, ud, band);
    }
    CreateObject<WifiRadio>(GetWifi(devices, 0), ListStations(devices), cell.settings.downlinkPower)
        ->Install(cell, std::nullopt, band);
    return DescribeLinks(wifi, devices, width, Time());
}

#ifdef UAV_MEC_WITH_WIFI6
StockLinks
InstallWifi6(const StockCell& cell)
{
    const double width =
        FindNearestWidth(std::array<double, 4>{20e6, 40e6, 80e6, 160e6}, cell.settings.bandwidth);
    const Radio::Band band{width, width * cell.GetNoiseDensity(), true};

    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211ax);
    const auto channel = CreateObject<MultiModelSpectrumChannel>();
    channel->AddPropagationLossModel(cell.loss);
    channel->SetPropagationDelayModel(cell.settings.delay);
    SpectrumWifiPhyHelper phy;
    phy.SetChannel(channel);
    SetUpPhy(phy, cell, width);
    if (!wifi6::MAY_IGNORE_WEAK_SIGNALS)
    {
        phy.Set("RxSensitivity", *cell.Prefer("ns3::WifiPhy::RxSensitivity", DoubleValue(-1000)));
    }
    // Long frames come from the access point, which all hear, or answer its triggers. So none needs
    // RTS.
    const NetDeviceContainer devices = InstallDevices(cell, wifi, phy, 65535);
    for (uint32_t i = 0; !wifi6::LIMITS_RETRIES && i < devices.GetN(); ++i)
    {
        const std::string name = "IncrementRetryCountUnderBa";
        GetWifi(devices, i)
            ->GetRemoteStationManager()
            ->SetAttribute(
                name,
                *cell.Prefer("ns3::WifiRemoteStationManager::" + name, BooleanValue(true)));
    }

    const auto ap = DynamicCast<ApWifiMac>(GetWifi(devices, 0)->GetMac());
    const auto scheduler = CreateObject<TriggerScheduler>();
    ap->AggregateObject(scheduler);
    for (uint32_t ud = 0; ud < cell.uds.GetN(); ++ud)
    {
        const auto radio = CreateObject<Wifi6Radio>(GetWifi(devices, ud + 1),
                                                    PeekPointer(ap),
                                                    PeekPointer(scheduler));
        radio->Install(cell, ud, band);
        scheduler->AddStation(PeekPointer(radio));
    }
    CreateObject<Wifi6Radio>(GetWifi(devices, 0),
                             ListStations(devices),
                             cell.settings.downlinkPower)
        ->Install(cell, std::nullopt, band);
    // A report may have to wait for the longest transmission.
    return DescribeLinks(wifi, devices, width, MilliSeconds(6));
}
#endif

} // namespace ns3::uavmec
