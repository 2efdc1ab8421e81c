// SPDX-License-Identifier: GPL-2.0-only

#include "fleet/uav-mec-lte-fleet-enb-radio.h"
#include "fleet/uav-mec-lte-fleet-ue-radio.h"
#include "model/common/uav-mec-attributes.h"
#include "uav-mec-lte-scheduler.h"

#include "ns3/lte-enb-mac.h"
#include "ns3/lte-enb-phy.h"
#include "ns3/lte-enb-rrc.h"
#include "ns3/lte-helper.h"
#include "ns3/lte-spectrum-value-helper.h"
#include "ns3/lte-ue-phy.h"
#include "ns3/lte-ue-rrc.h"
#include "ns3/node-list.h"
#include "ns3/spectrum-channel.h"
#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

namespace
{
constexpr double BLOCK_HZ = LteUplink::BLOCK_HZ;

void
BookSignal(Ptr<SpectrumSignalParameters> signal)
{
    signal->txPhy->GetDevice()->GetNode()->GetObject<LteRadio>()->OnSignal(*signal);
}

/// Each LteHelper numbers its cells from 1, and a UE finds its eNodeB by that number alone.
void
RequireNoOtherCell()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            if (DynamicCast<LteEnbNetDevice>((*node)->GetDevice(i)))
            {
                Refuse("node ",
                       (*node)->GetId(),
                       " is an eNodeB already; expected the radio lte to be the only LTE network "
                       "of its simulation");
            }
        }
    }
}

/// Each UE needs a subframe of its own in this period for its soundings, also while it attaches.
uint32_t
ChooseSoundingPeriod(uint32_t ues)
{
    constexpr uint32_t MAX_UES = 200;
    if (ues > MAX_UES)
    {
        Refuse(ues,
               " UDs on the radio lte; expected at most ",
               MAX_UES,
               ", which ns-3's eNodeB can attach");
    }
    uint32_t period = 40;
    while (5 * period < 8 * ues)
    {
        period *= 2;
    }
    return period;
}

Radio::Band
ChooseBand(const StockCell& cell)
{
    const double blocks = FindNearestWidth(std::array<double, 6>{6, 15, 25, 50, 75, 100},
                                           cell.settings.bandwidth / BLOCK_HZ);
    return {blocks * BLOCK_HZ, blocks * BLOCK_HZ * cell.GetNoiseDensity(), true};
}

Ptr<LteHelper>
MakeLteHelper()
{
    RequireNoOtherCell();
    const auto lte = CreateObject<LteHelper>();
    lte->SetAttribute("PathlossModel", StringValue("ns3::MatrixPropagationLossModel"));
    lte->SetPathlossModelAttribute("DefaultLoss", DoubleValue(0));
    lte->SetSchedulerType(LteScheduler::GetTypeId().GetName());
    return lte;
}

LteEnbNetDevice*
InstallEnb(LteHelper& lte, const StockCell& cell)
{
    const uint32_t soundingPeriod = ChooseSoundingPeriod(cell.uds.GetN());
    const auto blocks = static_cast<uint32_t>(ChooseBand(cell).width / BLOCK_HZ);
    for (const char* direction : {"UlBandwidth", "DlBandwidth"})
    {
        lte.SetEnbDeviceAttribute(direction, UintegerValue(blocks));
    }
    const auto enb = DynamicCast<LteEnbNetDevice>(lte.InstallEnbDevice(cell.uav).Get(0));
    enb->GetPhy()->SetTxPower(ToDb(cell.settings.downlinkPower * 1e3));
    enb->GetPhy()->SetNoiseFigure(cell.GetNoiseFigure());
    // The helper has started the PHY already, which read its noise figure then.
    enb->GetPhy()->GetUplinkSpectrumPhy()->SetNoisePowerSpectralDensity(
        LteSpectrumValueHelper::CreateNoisePowerSpectralDensity(enb->GetUlEarfcn(),
                                                                enb->GetUlBandwidth(),
                                                                cell.GetNoiseFigure()));
    enb->GetRrc()->SetAttribute("EpsBearerToRlcMapping", StringValue("RlcUmAlways"));
    enb->GetRrc()->SetAttribute("SrsPeriodicity", UintegerValue(soundingPeriod));
    EnbRadio::GetUplink(*enb).SetBlocks(blocks);
    return PeekPointer(enb);
}

void
SetUpUe(LteUeNetDevice& ue, const StockCell& cell)
{
    ue.GetPhy()->SetNoiseFigure(cell.GetNoiseFigure());
    // As in the paper a UD sends with all its power. Once attached, it stays so out of reach.
    ue.GetPhy()->SetAttribute("EnableUplinkPowerControl", BooleanValue(false));
    ue.GetPhy()->SetAttribute("EnableRlfDetection", BooleanValue(false));
    ue.GetPhy()->SetAttribute(
        "DownlinkCqiPeriodicity",
        *cell.Prefer("ns3::LteUePhy::DownlinkCqiPeriodicity", TimeValue(MilliSeconds(10))));
    ue.GetRrc()->SetUseRlcSm(false);
}

std::array<Ptr<SpectrumChannel>, 2>
SetUpChannels(const LteHelper& lte, const Ptr<PropagationLossModel>& loss)
{
    std::array channels{lte.GetUplinkSpectrumChannel(), lte.GetDownlinkSpectrumChannel()};
    for (const auto& channel : channels)
    {
        channel->AddPropagationLossModel(loss);
        channel->TraceConnectWithoutContext("TxSigParams", MakeCallback(&BookSignal));
    }
    return channels;
}

StockLinks
DescribeLte(const Ptr<LteHelper>& lte, const NetDeviceContainer& devices)
{
    // A report waits for its buffer status to be heard and for its blocks, and may be sent twice.
    return {MilliSeconds(8), 0, [lte, devices](int64_t stream) {
                return lte->AssignStreams(devices, stream);
            }};
}

} // namespace

StockLinks
InstallLte(const StockCell& cell)
{
    const Ptr<LteHelper> lte = MakeLteHelper();
    LteEnbNetDevice* enb = InstallEnb(*lte, cell);
    const NetDeviceContainer ues = lte->InstallUeDevice(cell.uds);
    SetUpChannels(*lte, cell.loss);
    const Radio::Band band = ChooseBand(cell);
    CreateObject<EnbRadio>(enb, ues, cell.settings.downlinkPower)
        ->Install(cell, std::nullopt, band);
    for (uint32_t ud = 0; ud < ues.GetN(); ++ud)
    {
        const auto ue = DynamicCast<LteUeNetDevice>(ues.Get(ud));
        SetUpUe(*ue, cell);
        CreateObject<UeRadio>(PeekPointer(ue), &EnbRadio::GetUplink(*enb))->Install(cell, ud, band);
    }
    lte->Attach(ues, enb);
    return DescribeLte(lte, NetDeviceContainer(NetDeviceContainer(enb), ues));
}

StockLinks
InstallLteFleet(const std::vector<StockCell>& cells, const StockFleet& joint)
{
    const Ptr<LteHelper> lte = MakeLteHelper();
    lte->SetAttribute("AnrEnabled", BooleanValue(false));
    std::vector<LteFleet::Cell> built;
    NetDeviceContainer enbs;
    for (const StockCell& cell : cells)
    {
        LteEnbNetDevice* enb = InstallEnb(*lte, cell);
        // ns-3 holds each of a cell's 12 preambles for handovers for as long as all tries could
        // take.
        enb->GetMac()->SetAttribute("PreambleTransMax", UintegerValue(20));
        built.push_back(
            {cell, ChooseBand(cell), enb, PeekPointer(cell.uav->GetObject<MobilityModel>())});
        enbs.Add(enb);
    }
    const NetDeviceContainer ues = lte->InstallUeDevice(cells.front().uds);
    const auto fleet = std::make_shared<LteFleet>(joint, std::move(built), ues);
    for (const auto& channel : SetUpChannels(*lte, fleet->MakeLoss()))
    {
        channel->SetAttribute("MaxLossDb", DoubleValue(-LteFleet::UNHEARD_DB / 2));
    }
    for (size_t site = 0; site < cells.size(); ++site)
    {
        CreateObject<FleetEnbRadio>(fleet, site, ues)
            ->Install(cells[site], std::nullopt, fleet->cells[site].band);
    }
    for (uint32_t ud = 0; ud < ues.GetN(); ++ud)
    {
        const LteFleet::Cell& cell = fleet->cells.front();
        SetUpUe(*fleet->uds[ud].device, cell.parts);
        CreateObject<FleetUeRadio>(fleet, ud)->Install(cell.parts, ud, cell.band);
        // Assigning the random streams, which comes later, draws the UDs' places anew.
        Simulator::ScheduleNow([lte, fleet, ud] {
            lte->Attach(fleet->uds[ud].device, fleet->ChooseFirstCell(ud).device);
        });
    }
    StockLinks links = DescribeLte(lte, NetDeviceContainer(enbs, ues));
    links.handover = fleet->GetHandoverTime();
    return links;
}

} // namespace ns3::uavmec
