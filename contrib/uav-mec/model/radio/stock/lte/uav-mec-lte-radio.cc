// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-lte-radio.h"

#include "model/network/uav-mec-background-claim.h"

#include "ns3/boolean.h"
#include "ns3/lte-radio-bearer-info.h"
#include "ns3/lte-rlc-header.h"
#include "ns3/lte-spectrum-signal-parameters.h"
#include "ns3/object-map.h"
#include "ns3/packet-burst.h"
#include "ns3/spectrum-value.h"
#include "ns3/uav-mec-laws.h"
#include "ns3/uinteger.h"

namespace ns3::uavmec
{

void
LteRadio::DoDispose()
{
    StockRadio::DoDispose();
    m_lanes.clear();
}

void
LteRadio::Adopt(uint32_t ud, uint16_t rnti, const Ptr<Object>& owner, LteMacSapProvider* mac)
{
    m_mac = mac;
    m_udOfRnti[rnti] = ud;
    ObjectMapValue bearers;
    owner->GetAttribute("DataRadioBearerMap", bearers);
    for (auto entry = bearers.Begin(); entry != bearers.End(); ++entry)
    {
        const Ptr<LteRlc> rlc = DynamicCast<LteDataRadioBearerInfo>(entry->second)->m_rlc;
        Lane& lane = m_lanes[{ud, entry->first}];
        if (lane.rlc != PeekPointer(rlc))
        {
            lane = {{}, 0, PeekPointer(rlc)};
            // Wants bounds the buffer. RLC must drop nothing, or the count of bytes would be off.
            rlc->SetAttribute("MaxTxBufferSize", UintegerValue(1U << 30));
            rlc->SetAttributeFailSafe("EnablePdcpDiscarding", BooleanValue(false));
            rlc->SetLteMacSapProvider(this);
        }
    }
}

void
LteRadio::Disown(uint16_t rnti)
{
    const uint32_t ud = m_udOfRnti.extract(rnti).mapped();
    for (const uint8_t id : {CONTROL_BEARER, DATA_BEARER})
    {
        for (const auto& [bearer, left] : m_lanes[{ud, id}].datagrams)
        {
            Simulator::ScheduleNow(&StockBearer::OnGone, bearer);
        }
        m_lanes.erase({ud, id});
    }
}

bool
LteRadio::HasBearers(uint32_t ud) const
{
    return m_lanes.count({ud, DATA_BEARER}) > 0;
}

double
LteRadio::GetLeastSnrOn(double width)
{
    // What the scheduler wants for its most robust format.
    constexpr double LEAST_DB = -2.2;
    return FromDb(LEAST_DB) * LteUplink::FEW_BLOCKS * LteUplink::BLOCK_HZ / width;
}

LteRadio::Lane&
LteRadio::GetLane(const StockBearer& bearer)
{
    return m_lanes.at({bearer.ud, bearer.claim ? DATA_BEARER : CONTROL_BEARER});
}

bool
LteRadio::Wants(const StockBearer& bearer)
{
    // A buffer status report takes 7 ms to be answered, and the buffer must not run dry meanwhile.
    constexpr double AHEAD_S = 0.016;
    constexpr uint32_t TWO_DATAGRAMS = 3000;
    constexpr uint32_t TWO_REPORTS = 250;
    const Lane& lane = GetLane(bearer);
    uint32_t bytes = lane.bytes;
    if (bearer.claim && IsBackground(*bearer.claim))
    {
        // It has room of its own, or else its UD's upload would keep it out.
        for (const auto& [other, left] : lane.datagrams)
        {
            bytes -= PeekPointer(other) == &bearer ? 0 : left;
        }
    }
    if (!bearer.claim || bytes < TWO_DATAGRAMS)
    {
        return bytes < (bearer.claim ? TWO_DATAGRAMS : TWO_REPORTS);
    }
    const double snr = m_watts * GetLinkGains(bearer.ud).mean / GetBand().noise;
    const double share = IsUav() ? 1 : bearer.claim->share;
    return bytes < AHEAD_S * share * GetBand().width * ShannonEfficiency(snr) / 8;
}

void
LteRadio::FitClaim(const Lane& lane)
{
    const auto first =
        std::find_if(lane.datagrams.begin(), lane.datagrams.end(), [](const auto& held) {
            return !IsBackground(held.first->claim.value());
        });
    OnClaim((first == lane.datagrams.end() ? lane.datagrams.front() : *first).first->claim.value());
}

void
LteRadio::Transmit(const Ptr<StockBearer>& bearer, const Ptr<Packet>& datagram)
{
    constexpr uint32_t PDCP_HEADER = 2;
    Lane& lane = GetLane(*bearer);
    lane.datagrams.emplace_back(bearer, datagram->GetSize() + PDCP_HEADER);
    lane.bytes += lane.datagrams.back().second;
    if (bearer->claim &&
        (lane.datagrams.size() == 1 || IsBackground(lane.datagrams.front().first->claim.value())))
    {
        FitClaim(lane);
    }
    SendOnBearer(bearer->ud, bearer->claim ? DATA_BEARER : CONTROL_BEARER, datagram);
}

void
LteRadio::TransmitPdu(TransmitPduParameters parameters)
{
    const auto ud = m_udOfRnti.find(parameters.rnti);
    if (ud == m_udOfRnti.end())
    {
        // An eNodeB keeps the bearers of a UE for a moment after it has left.
        m_mac->TransmitPdu(parameters);
        return;
    }
    Lane& lane = m_lanes.at({ud->second, parameters.lcid - 2});
    LteRlcHeader header;
    uint32_t payload = parameters.pdu->GetSize() - parameters.pdu->PeekHeader(header);
    m_mac->TransmitPdu(parameters);

    bool finished = false;
    while (payload > 0 && !lane.datagrams.empty())
    {
        auto& [bearer, left] = lane.datagrams.front();
        const uint32_t taken = std::min(payload, left);
        payload -= taken;
        lane.bytes -= taken;
        left -= taken;
        if (left == 0)
        {
            // The MAC builds a block up to 4 subframes before the one in which it is sent.
            Simulator::Schedule(MilliSeconds(5), &StockBearer::OnGone, bearer);
            lane.datagrams.pop_front();
            finished = true;
        }
    }
    if (finished && !lane.datagrams.empty() && lane.datagrams.front().first->claim)
    {
        FitClaim(lane);
    }
    // Not from here, where RLC is in the middle of its buffer.
    Simulator::ScheduleNow(&LteRadio::Pump, this);
}

void
LteRadio::OnSignal(const SpectrumSignalParameters& signal)
{
    // A block that holds both control and data is booked to the first of them.
    StockBearer* bearer = nullptr;
    const auto* data = dynamic_cast<const LteSpectrumSignalParametersDataFrame*>(&signal);
    if (data && data->packetBurst && data->packetBurst->GetNPackets() > 0 && !IsUav())
    {
        bearer = FindBearer(**data->packetBurst->Begin());
    }
    Radiate(Integral(*signal.psd), signal.duration, bearer);
}

} // namespace ns3::uavmec
