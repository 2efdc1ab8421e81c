// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-stock-cell.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

namespace
{
/// Attributes that a radio overwrites for one reason.
struct Overwritten
{
    std::vector<const char*> attributes;
    const char* expected;   ///< what to give instead
    const char* value = ""; ///< what it sets them to, if that is always the same
};

constexpr const char* UD_POWER = "--txPower, which is ns3::uavmec::TaskSource::TxPower";
constexpr const char* NOISE = "--noise, which is ns3::uavmec::OfdmaChannel::Noise";
constexpr const char* BAND = "--bandwidth, which is ns3::uavmec::OfdmaChannel::Bandwidth";
constexpr const char* LOSS = "--ns3::uavmec::OfdmaChannel::PropagationLossModel";

std::vector<Overwritten>
ListForLte(bool fleet)
{
    std::vector<Overwritten> list{
        {{"LteUePhy::TxPower"}, UD_POWER},
        {{"LteUePhy::EnableUplinkPowerControl"}, UD_POWER, "false"},
        {{"LteEnbPhy::TxPower"}, "--ns3::uavmec::OfdmaChannel::DownlinkPower"},
        {{"LteEnbPhy::NoiseFigure", "LteUePhy::NoiseFigure"}, NOISE},
        {{"LteEnbNetDevice::UlBandwidth",
          "LteEnbNetDevice::DlBandwidth",
          "ComponentCarrier::UlBandwidth",
          "ComponentCarrier::DlBandwidth"},
         BAND},
        {{"LteHelper::PathlossModel", "MatrixPropagationLossModel::DefaultLoss"}, LOSS},
        {{"LteHelper::Scheduler"}, "--scheme, whose grants the scheduler follows"},
        {{"LteEnbRrc::SrsPeriodicity"}, "no value, since it follows from --uds"},
        {{"LteEnbRrc::EpsBearerToRlcMapping"},
         "no value, since the module repeats what is lost",
         "RlcUmAlways"},
        {{"LteRlcUm::MaxTxBufferSize", "LteRlcUm::EnablePdcpDiscarding"},
         "no value, since datagrams wait above RLC"},
        {{"LteUePhy::EnableRlfDetection"}, "no value, since a UD stays attached", "false"}};
    if (fleet)
    {
        list.push_back({{"LteHelper::HandoverAlgorithm",
                         "LteHelper::AnrEnabled",
                         "LteEnbRrc::AdmitHandoverRequest",
                         "LteEnbRrc::HandoverJoiningTimeoutDuration",
                         "LteEnbRrc::HandoverLeavingTimeoutDuration",
                         "LteEnbMac::PreambleTransMax",
                         "LteEnbMac::NumberOfRaPreambles",
                         "LteEnbMac::RaResponseWindowSize"},
                        "no value, since a fleet hands its UDs over as --scheme associates them"});
        list.push_back({{"LteHelper::FfrAlgorithm"},
                        "--sharedBand=0, since the uplink scheduler has no frequency reuse",
                        "ns3::LteFrNoOpAlgorithm"});
        list.push_back({{"LteHelper::UseIdealRrc"},
                        "--ns3::uavmec::FleetNetwork::HandoverDelay for the time of its messages",
                        "true"});
        list.push_back({{"SpectrumChannel::MaxLossDb"},
                        "--sharedBand, which says whether the cells hear each other"});
    }
    return list;
}

std::vector<Overwritten>
ListForWifi(bool triggers)
{
    std::vector<Overwritten> list{
        {{"WifiPhy::TxPowerStart", "WifiPhy::TxPowerEnd"},
         "--txPower for the UDs, or --ns3::uavmec::OfdmaChannel::DownlinkPower for the UAV"},
        {{"WifiPhy::RxNoiseFigure"}, NOISE},
        {{"WifiPhy::ChannelSettings",
          "WifiPhy::ChannelWidth",
          "WifiPhy::ChannelNumber",
          "WifiPhy::Frequency"},
         BAND},
        {{"YansWifiChannel::PropagationLossModel"}, LOSS},
        {{"YansWifiChannel::PropagationDelayModel"},
         "--ns3::uavmec::OfdmaChannel::PropagationDelayModel"},
        {{"WifiPhy::PreambleDetectionModel"},
         "the attributes of ns3::ThresholdPreambleDetectionModel"},
        {{"ConstantRateWifiManager::DataMode", "ConstantRateWifiManager::ControlMode"},
         "no value, since the rate follows the link's SNR"},
        {{"WifiMac::QosSupported", "Txop::TxopLimit", "Txop::TxopLimits"},
         "no value, since the grants of --scheme become access categories",
         "true"},
        {{"WifiMac::Ssid", "StaWifiMac::MaxMissedBeacons", "StaWifiMac::WaitBeaconTimeout"},
         "no value, since each UD associates once before the first slot"}};
    if (triggers)
    {
        list.push_back({{"QosTxop::UseExplicitBarAfterMissedBlockAck"},
                        "no value, since ns-3 has no limit on those requests",
                        "false"});
    }
    return list;
}
} // namespace

void
CheckStockDefaults(const std::string& radio, const StockCell& cell, bool fleet)
{
    for (const Overwritten& group :
         radio == "lte" ? ListForLte(fleet) : ListForWifi(radio == "wifi6"))
    {
        for (const char* attribute : group.attributes)
        {
            const std::string path = std::string("ns3::") + attribute;
            if (cell.isChosen(path) && (*group.value == 0 || SpellDefault(path) != group.value))
            {
                Refuse("--",
                       path,
                       ": the radio ",
                       radio,
                       " sets it itself; expected ",
                       group.expected);
            }
        }
    }
}

} // namespace ns3::uavmec
