// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-lte-uplink.h"

#include "model/common/uav-mec-decibel.h"

#include "ns3/lte-common.h"
#include "ns3/lte-vendor-specific-parameters.h"
#include "ns3/uav-mec-laws.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
// The groups in which ns-3 reports the buffers of GBR bearers, which carry control, and of others.
constexpr size_t CONTROL_GROUP = 1;
constexpr size_t DATA_GROUP = 2;

/// ns-3's MAC sends nothing of a bearer that gets less.
constexpr uint32_t LEAST_BYTES = 8;
constexpr double RLC_HEADER_BYTES = 2;
} // namespace

void
LteUplink::SetClaim(uint16_t rnti, const Claim& claim)
{
    Ue& ue = m_ues[rnti];
    if (claim.slot != ue.claim.slot || claim.priority != ue.claim.priority ||
        claim.share != ue.claim.share)
    {
        m_sharing.Leave(ue);
        ue.claim = claim;
        ue.account = {};
        m_divider.Open(ue.account);
    }
}

void
LteUplink::Remove(uint16_t rnti)
{
    m_sharing.Leave(m_ues[rnti]);
    m_ues.erase(rnti);
}

void
LteUplink::OnBufferStatus(const Sap::SchedUlMacCtrlInfoReqParameters& reports)
{
    for (const MacCeListElement_s& report : reports.m_macCeList)
    {
        if (report.m_macCeType != MacCeListElement_s::BSR)
        {
            continue;
        }
        Ue& ue = m_ues[report.m_rnti];
        const auto& levels = report.m_macCeValue.m_bufferStatus;
        ue.control = BufferSizeLevelBsr::BsrId2BufferSize(levels.at(CONTROL_GROUP));
        ue.data = BufferSizeLevelBsr::BsrId2BufferSize(levels.at(DATA_GROUP));
        // The report left before the UE had seen the latest grants.
        for (const Sent& sent : ue.sent)
        {
            if (sent.subframe + ROUND_TRIP > m_subframe)
            {
                ue.control -= sent.control;
                ue.data -= sent.data;
            }
        }
    }
}

void
LteUplink::OnChannelQuality(const Sap::SchedUlCqiInfoReqParameters& report)
{
    const auto measure = [&](uint16_t rnti, uint32_t first, uint32_t blocks) {
        m_ues[rnti].sinr =
            blocks * FromDb(LteFfConverter::fpS11dot3toDouble(report.m_ulCqi.m_sinr.at(first)));
    };
    if (report.m_ulCqi.m_type == UlCqi_s::SRS)
    {
        for (const VendorSpecificListElement_s& item : report.m_vendorSpecificList)
        {
            if (const auto sender = DynamicCast<SrsCqiRntiVsp>(item.m_value))
            {
                measure(sender->GetRnti(), 0, m_blocks);
            }
        }
        return;
    }
    for (const auto& [subframe, grants] : m_recent)
    {
        for (size_t i = 0; subframe == report.m_sfnSf && i < grants.size(); ++i)
        {
            // A UE that had nothing to send leaves its blocks empty, which is no measurement.
            constexpr double SILENCE_DB = -100;
            if (LteFfConverter::fpS11dot3toDouble(report.m_ulCqi.m_sinr.at(grants[i].m_rbStart)) >
                SILENCE_DB)
            {
                measure(grants[i].m_rnti, grants[i].m_rbStart, grants[i].m_rbLen);
                onHeard(grants[i], m_ues[grants[i].m_rnti].sinr / grants[i].m_rbLen);
            }
        }
    }
}

std::optional<uint8_t>
LteUplink::ChooseMcs(const Ue& ue, uint32_t blocks) const
{
    if (ue.sinr == 0)
    {
        return 0;
    }
    // The gap to capacity at a bit error rate of 5e-5.
    static const double gap = -std::log(5 * 5e-5) / 1.5;
    const int cqi = m_amc->GetCqiFromSpectralEfficiency(ShannonEfficiency(ue.sinr / blocks / gap));
    return cqi > 0 ? std::optional<uint8_t>(m_amc->GetMcsFromCqi(cqi)) : std::nullopt;
}

uint32_t
LteUplink::GetBytes(const Ue& ue, uint32_t blocks) const
{
    const auto mcs = blocks > 0 ? ChooseMcs(ue, blocks) : std::nullopt;
    return mcs ? m_amc->GetUlTbSizeFromMcs(*mcs, blocks) / 8 : 0;
}

uint32_t
LteUplink::Retransmit(const Sap::SchedUlTriggerReqParameters& trigger,
                      std::vector<UlDciListElement_s>& grants)
{
    constexpr uint32_t MAX_TRANSMISSIONS = 4;
    uint32_t free = m_blocks;
    for (const UlInfoListElement_s& feedback : trigger.m_ulInfoList)
    {
        Ue& ue = m_ues[feedback.m_rnti];
        const Sent failed = ue.sent[(m_subframe - ROUND_TRIP) % ue.sent.size()];
        if (feedback.m_receptionStatus == UlInfoListElement_s::NotOk && !ue.repeats &&
            failed.subframe + ROUND_TRIP == m_subframe &&
            failed.transmissions < MAX_TRANSMISSIONS && failed.grant.m_rbLen <= free)
        {
            ue.repeats = true;
            ue.sent[m_subframe % ue.sent.size()] = {m_subframe,
                                                    failed.grant,
                                                    failed.transmissions + 1,
                                                    0,
                                                    0};
            grants.push_back(failed.grant);
            grants.back().m_ndi = 0;
            free -= failed.grant.m_rbLen;
        }
    }
    return free;
}

uint32_t
LteUplink::ServeControl(uint32_t free)
{
    std::vector<Ue*> senders;
    for (auto& [rnti, ue] : m_ues)
    {
        if (ue.control > 0 && !ue.repeats)
        {
            senders.push_back(&ue);
        }
    }
    std::stable_sort(senders.begin(), senders.end(), [](const Ue* a, const Ue* b) {
        return a->lastControl < b->lastControl;
    });
    for (Ue* ue : senders)
    {
        // Few blocks each, since a UE's power goes further on few.
        const uint32_t most =
            std::min(free, std::max<uint32_t>(FEW_BLOCKS, m_blocks / senders.size()));
        // The MAC splits a grant evenly between the bearers that have something to send.
        const double needed = (std::max<double>(ue->control + RLC_HEADER_BYTES, LEAST_BYTES)) *
                              (ue->data > 0 ? 2 : 1);
        uint32_t best = 0;
        for (uint32_t blocks = 1; blocks <= most && GetBytes(*ue, best) < needed; ++blocks)
        {
            best = GetBytes(*ue, blocks) > GetBytes(*ue, best) ? blocks : best;
        }
        if (GetBytes(*ue, best) >= LEAST_BYTES)
        {
            ue->wanted = best;
            ue->lastControl = m_subframe;
            free -= best;
        }
    }
    return free;
}

void
LteUplink::ServeTasks(uint32_t free)
{
    for (auto& [rnti, ue] : m_ues)
    {
        // A UE that is out of reach on the fewest useful blocks must not hold the band.
        if (ue.data <= 0 || !ChooseMcs(ue, FEW_BLOCKS))
        {
            m_sharing.Leave(ue);
        }
        else if (!ue.HasJoined())
        {
            m_sharing.Join(ue, ue.claim);
        }
    }
    double earned = 0;
    std::vector<Ue*> senders;
    std::vector<BlockAccount*> accounts;
    for (auto& [rnti, ue] : m_ues)
    {
        if (ue.GetFraction() > 0 && !ue.repeats)
        {
            earned += ue.account.earned = ue.GetFraction() * m_blocks;
            senders.push_back(&ue);
            accounts.push_back(&ue.account);
        }
    }
    for (BlockAccount* account : accounts)
    {
        account->earned *= std::min(1.0, free / earned);
    }
    m_divider.Divide(accounts, free);
    for (Ue* ue : senders)
    {
        ue->wanted += ue->account.blocks;
    }
}

std::optional<UlDciListElement_s>
LteUplink::Grant(uint16_t rnti, Ue& ue)
{
    uint32_t blocks = ue.wanted;
    while (blocks > 0 && !ChooseMcs(ue, blocks))
    {
        --blocks;
    }
    const uint32_t bearers = (ue.control > 0 ? 1 : 0) + (ue.data > 0 ? 1 : 0);
    const uint32_t bytes = GetBytes(ue, blocks);
    if (bearers == 0 || bytes < LEAST_BYTES * bearers)
    {
        return std::nullopt;
    }
    UlDciListElement_s grant{};
    grant.m_rnti = rnti;
    grant.m_rbLen = static_cast<uint8_t>(blocks);
    grant.m_tbSize = static_cast<uint16_t>(bytes);
    grant.m_mcs = ChooseMcs(ue, blocks).value_or(0);
    grant.m_ndi = 1;
    grant.m_tpc = 1; // no change of power
    const double each = static_cast<double>(bytes) / bearers - RLC_HEADER_BYTES;
    const Sent sent{m_subframe, grant, 1, ue.control > 0 ? each : 0, ue.data > 0 ? each : 0};
    ue.control -= sent.control;
    ue.data -= sent.data;
    ue.sent[m_subframe % ue.sent.size()] = sent;
    return grant;
}

std::vector<UlDciListElement_s>
LteUplink::Schedule(const Sap::SchedUlTriggerReqParameters& trigger)
{
    ++m_subframe;
    for (auto& [rnti, ue] : m_ues)
    {
        ue.wanted = 0;
        ue.repeats = false;
    }
    std::vector<UlDciListElement_s> grants;
    ServeTasks(ServeControl(Retransmit(trigger, grants)));
    for (auto& [rnti, ue] : m_ues)
    {
        if (const auto grant = ue.wanted > 0 ? Grant(rnti, ue) : std::nullopt)
        {
            grants.push_back(*grant);
        }
    }

    uint32_t free = m_blocks;
    for (const UlDciListElement_s& grant : grants)
    {
        free -= grant.m_rbLen;
    }
    auto first = static_cast<uint8_t>(position * free);
    for (UlDciListElement_s& grant : grants)
    {
        grant.m_rbStart = first;
        first += grant.m_rbLen;
    }
    m_recent.emplace_back(trigger.m_sfnSf, grants);
    if (m_recent.size() > ROUND_TRIP + 1)
    {
        m_recent.pop_front();
    }
    return grants;
}

} // namespace ns3::uavmec
