// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-lte-fleet.h"

#include "model/common/uav-mec-time.h"
#include "uav-mec-lte-fleet-enb-radio.h"
#include "uav-mec-lte-fleet-ue-radio.h"

#include "ns3/log.h"
#include "ns3/lte-enb-rrc.h"
#include "ns3/lte-ue-rrc.h"

#include <unordered_map>

namespace ns3::uavmec
{

NS_LOG_COMPONENT_DEFINE("UavMecLteFleet");

namespace
{
/// By so much another cell must be better, as in ns-3's A3RsrpHandoverAlgorithm.
constexpr double HYSTERESIS_DB = 3;
/// The SINR from which ns-3's UE misses a tenth of the control channel.
constexpr double LEAST_CONTROL_SINR_DB = -5;
/// ns-3's random access with a dedicated preamble, at the first try.
constexpr int64_t RANDOM_ACCESS_MS = 4;
/// After so long a handover that a cell had no room for is asked for again.
constexpr int64_t ASK_AGAIN_MS = 10;
} // namespace

/**
 * Gives each link the loss of its cell. All cells have one carrier in ns-3. Where they have bands
 * of their own, no signal passes between a UE and any cell but the one that it is tuned to.
 */
class LteFleet::Loss : public PropagationLossModel
{
  public:
    explicit Loss(const LteFleet& fleet)
        : m_fleet(fleet)
    {
        for (const Cell& cell : fleet.cells)
        {
            m_cells[cell.mobility] = &cell;
        }
        for (const Ud& ud : fleet.uds)
        {
            m_ues[ud.mobility] = PeekPointer(ud.device->GetRrc());
        }
    }

  private:
    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override
    {
        // So faint a signal still reaches the PHY, which random access needs.
        constexpr double FAINT_DB = -300;
        const bool down = m_cells.count(PeekPointer(a)) > 0;
        const Cell& cell = *m_cells.at(PeekPointer(down ? a : b));
        if (!m_fleet.joint.sharedBand &&
            m_ues.at(PeekPointer(down ? b : a))->GetCellId() != cell.device->GetCellId())
        {
            return txPowerDbm + UNHEARD_DB;
        }
        const double faint = txPowerDbm + FAINT_DB;
        return cell.onAir ? std::max(faint, cell.parts.loss->CalcRxPower(txPowerDbm, a, b)) : faint;
    }

    int64_t DoAssignStreams(int64_t /* stream */) override
    {
        return 0;
    }

    const LteFleet& m_fleet;
    std::unordered_map<const MobilityModel*, const Cell*> m_cells;
    std::unordered_map<const MobilityModel*, const LteUeRrc*> m_ues;
};

LteFleet::LteFleet(StockFleet settings, std::vector<Cell> ownCells, const NetDeviceContainer& ues)
    : joint(std::move(settings)),
      cells(std::move(ownCells))
{
    for (const Cell& cell : cells)
    {
        m_core.Add(*cell.device);
        cell.device->GetRrc()->TraceConnectWithoutContext("HandoverEndOk",
                                                          MakeCallback(&LteFleet::OnArrival, this));
    }
    m_core.onRefusal = [this](uint64_t imsi) {
        Simulator::Schedule(MilliSeconds(ASK_AGAIN_MS), &LteFleet::Request, this, FindUd(imsi));
    };
    for (uint32_t ud = 0; ud < ues.GetN(); ++ud)
    {
        const auto device = DynamicCast<LteUeNetDevice>(ues.Get(ud));
        uds.push_back(
            {PeekPointer(device), PeekPointer(device->GetNode()->GetObject<MobilityModel>())});
        device->GetRrc()->TraceConnectWithoutContext("HandoverStart",
                                                     MakeCallback(&LteFleet::OnCommand, this));
    }
    // Early enough for a handover to be over, so that the slot's grant can begin another.
    const Time lead = GetHandoverTime() + MilliSeconds(LteCore::RELEASE_MS + 10);
    Time first = joint.firstSlot - lead;
    while (first < Simulator::Now())
    {
        first += joint.slotLength;
    }
    Simulator::Schedule(first - Simulator::Now(), &LteFleet::BeforeSlot, this);
}

Ptr<PropagationLossModel>
LteFleet::MakeLoss() const
{
    return CreateObject<Loss>(*this);
}

const LteFleet::Cell&
LteFleet::ChooseFirstCell(uint32_t ud)
{
    uds[ud].cell = FindLargest(GetGains(ud));
    uds[ud].radio->TuneTo(cells[uds[ud].cell]);
    return cells[uds[ud].cell];
}

Time
LteFleet::GetHandoverTime() const
{
    return ToTime(2 * joint.backhaul.crosslink.delay) + joint.handoverDelay +
           MilliSeconds(RANDOM_ACCESS_MS);
}

std::optional<size_t>
LteFleet::FindCell(Ipv4Address address)
{
    if (!m_sites)
    {
        m_sites.emplace();
        for (const Cell& cell : cells)
        {
            m_sites->Add(cell.radio->GetDevice());
        }
    }
    return m_sites->Find(address);
}

uint32_t
LteFleet::FindUd(uint64_t imsi) const
{
    return static_cast<uint32_t>(imsi - uds.front().device->GetImsi());
}

std::vector<double>
LteFleet::GetGains(uint32_t ud) const
{
    std::vector<double> gains;
    gains.reserve(cells.size());
    for (const Cell& cell : cells)
    {
        gains.push_back(cell.parts.loss->GetGains(uds[ud].mobility).mean);
    }
    return gains;
}

std::vector<double>
LteFleet::GetAudibleGains(uint32_t ud) const
{
    std::vector<double> gains = GetGains(ud);
    for (size_t i = 0; i < cells.size(); ++i)
    {
        gains[i] = cells[i].onAir ? gains[i] : 0;
    }
    return gains;
}

std::vector<double>
LteFleet::Listen(uint32_t ud) const
{
    const std::vector<double> gains = GetAudibleGains(ud);
    double received = 0;
    for (size_t i = 0; i < cells.size(); ++i)
    {
        received += cells[i].parts.settings.downlinkPower * gains[i];
    }
    std::vector<double> usable(cells.size());
    for (const uint32_t i : joint.groups.Of(uds[ud].cell))
    {
        const Radio::Band& band = cells[i].band;
        const double down = cells[i].parts.settings.downlinkPower * gains[i];
        const double disturbance = band.noise + (joint.sharedBand ? received - down : 0);
        const bool inReach = down >= FromDb(LEAST_CONTROL_SINR_DB) * disturbance &&
                             uds[ud].radio->GetOwnPower() * gains[i] >=
                                 LteRadio::GetLeastSnrOn(band.width) * band.noise;
        usable[i] = inReach || i == uds[ud].cell ? gains[i] : 0;
    }
    return usable;
}

void
LteFleet::Reconsider(uint32_t ud)
{
    // By then all uploads of a grant are open.
    Simulator::ScheduleNow(&LteFleet::Choose, this, ud, false);
}

void
LteFleet::BeforeSlot()
{
    for (uint32_t ud = 0; ud < uds.size(); ++ud)
    {
        Choose(ud, true);
    }
    Simulator::Schedule(joint.slotLength, &LteFleet::BeforeSlot, this);
}

void
LteFleet::Choose(uint32_t ud, bool roams)
{
    Ud& own = uds[ud];
    const size_t source = own.cell;
    if (own.phase != Ud::Phase::SETTLED || !cells[source].radio->Serves(ud))
    {
        return;
    }
    std::optional<size_t> target = own.radio->FindWantedCell();
    if (!target && roams)
    {
        const std::vector<double> gains = GetAudibleGains(ud);
        const size_t best = FindLargest(gains);
        target = gains[best] > FromDb(HYSTERESIS_DB) * gains[source] ? best : source;
    }
    if (target.value_or(source) == source)
    {
        return;
    }
    NS_LOG_INFO("UD " << ud << " changes from the cell of site " << source << " to that of site "
                      << *target);
    own.cell = *target;
    own.phase = Ud::Phase::CHANGING;
    cells[source].radio->Resume();
    // ns-3 then takes no time but for random access.
    Simulator::Schedule(GetHandoverTime() - MilliSeconds(RANDOM_ACCESS_MS),
                        &LteFleet::Request,
                        this,
                        ud);
}

void
LteFleet::Request(uint32_t ud)
{
    const Ptr<LteUeRrc> ue = uds[ud].device->GetRrc();
    const Ptr<LteEnbRrc> source = cells[ue->GetCellId() - 1].device->GetRrc();
    if (source->GetUeManager(ue->GetRnti())->GetState() != UeManager::CONNECTED_NORMALLY)
    {
        Simulator::Schedule(MilliSeconds(ASK_AGAIN_MS), &LteFleet::Request, this, ud);
        return;
    }
    source->SendHandoverRequest(ue->GetRnti(), cells[uds[ud].cell].device->GetCellId());
}

void
LteFleet::OnCommand(uint64_t imsi, uint16_t sourceId, uint16_t rnti, uint16_t targetId)
{
    cells[sourceId - 1].radio->OnLeaving(rnti);
    uds[FindUd(imsi)].radio->OnCommand(rnti, cells[targetId - 1]);
}

void
LteFleet::OnArrival(uint64_t imsi, uint16_t cellId, uint16_t rnti)
{
    const uint32_t ud = FindUd(imsi);
    NS_LOG_INFO("UD " << ud << " has arrived in the cell of site " << cellId - 1);
    uds[ud].phase = Ud::Phase::ARRIVED;
    cells[cellId - 1].radio->OnArrival(imsi, rnti);
    uds[ud].radio->Resume();
    Simulator::Schedule(MilliSeconds(LteCore::RELEASE_MS), [this, ud] {
        uds[ud].phase = Ud::Phase::SETTLED;
        Choose(ud, false);
    });
}

} // namespace ns3::uavmec
