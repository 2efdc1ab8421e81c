// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-link-adaptation.h"

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-decibel.h"

#include "ns3/uav-mec-laws.h"

#include <algorithm>
#include <array>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(LinkAdaptation);

namespace
{
constexpr uint32_t MAX_CQI = 15;

/// Bits per modulation symbol.
constexpr std::array<double, MAX_CQI> SYMBOL_BITS = {0.1523,
                                                     0.2344,
                                                     0.3770,
                                                     0.6016,
                                                     0.8770,
                                                     1.1758,
                                                     1.4766,
                                                     1.9141,
                                                     2.4063,
                                                     2.7305,
                                                     3.3223,
                                                     3.9023,
                                                     4.5234,
                                                     5.1152,
                                                     5.5547};

/// The standard leaves these to the receiver. This set is the usual one in system simulators.
constexpr std::array<double, MAX_CQI> THRESHOLD_DB =
    {-6.7, -4.7, -2.3, 0.2, 2.4, 4.3, 5.9, 8.1, 10.3, 11.7, 14.1, 16.3, 18.7, 21.0, 22.7};

/// Bits in the transport block that ns-3's LTE sends at each CQI on 25 blocks of its uplink.
constexpr std::array<double, MAX_CQI> LTE_BLOCK_BITS =
    {680, 1096, 1800, 2600, 3496, 4392, 4968, 6456, 7736, 9144, 10680, 11448, 13536, 15264, 18336};

/// 12 subcarriers of 12 data symbols, in 180 kHz and 1 ms.
constexpr double SYMBOLS_PER_HZ_S = 144.0 / 180;
} // namespace

TypeId
LinkAdaptation::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::LinkAdaptation")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddConstructor<LinkAdaptation>()
            .AddAttribute("TargetErrorRate",
                          "Target block error rate (BLER) of first transmissions.",
                          DoubleValue(0.1),
                          MakeDoubleAccessor(&LinkAdaptation::m_target),
                          MakeRangeChecker({1e-4, 0.9}))
            .AddAttribute("Step",
                          "How far outer-loop link adaptation (OLLA) backs off after an error; 0 "
                          "turns it off.",
                          DoubleValue(0.5),
                          MakeDoubleAccessor(&LinkAdaptation::m_stepDb),
                          MakeRangeChecker({0, 10, "dB"}))
            .AddAttribute("Margin",
                          "Fixed back-off from the measured SINR.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&LinkAdaptation::m_marginDb),
                          MakeRangeChecker({-30, 30, "dB"}))
            .AddAttribute("ShannonGap",
                          "If above 0, the MCS is the highest whose bits per symbol lie below "
                          "capacity at this much less SINR, as in ns-3's LTE at 7.43 dB.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&LinkAdaptation::m_gapDb),
                          MakeRangeChecker({0, 30, "dB"}))
            .AddAttribute(
                "LteBlockSizes",
                "Each MCS carries what the LTE uplink's transport block does at that CQI.",
                BooleanValue(false),
                MakeBooleanAccessor(&LinkAdaptation::m_lteSizes),
                MakeBooleanChecker())
            .AddAttribute("ControlMargin",
                          "Further back-off for control messages.",
                          DoubleValue(3),
                          MakeDoubleAccessor(&LinkAdaptation::m_controlMarginDb),
                          MakeRangeChecker({0, 30, "dB"}))
            .AddAttribute("MeasurementDelay",
                          "Age of the measurement on which an MCS is chosen.",
                          TimeValue(MilliSeconds(4)),
                          MakeTimeAccessor(&LinkAdaptation::m_delay),
                          MakeDurationChecker(0, 1))
            .AddAttribute(
                "RoundTrip",
                "HARQ round-trip time, after which a failed transport block can be sent again.",
                TimeValue(MilliSeconds(8)),
                MakeTimeAccessor(&LinkAdaptation::m_roundTrip),
                MakeDurationChecker(1e-3, 1))
            .AddAttribute("MaxTransmissions",
                          "HARQ transmissions of a transport block after which it is lost.",
                          UintegerValue(4),
                          MakeUintegerAccessor(&LinkAdaptation::m_maxTransmissions),
                          MakeRangeChecker({1, 32, "", true}));
    return tid;
}

LinkAdaptation::LinkAdaptation()
    : m_uniform(CreateObject<UniformRandomVariable>())
{
}

double
LinkAdaptation::GetEfficiency(uint32_t cqi) const
{
    return m_lteSizes ? LTE_BLOCK_BITS[cqi - 1] / (25 * 180)
                      : SYMBOL_BITS[cqi - 1] * SYMBOLS_PER_HZ_S;
}

double
LinkAdaptation::GetErrorRate(uint32_t cqi, double snr)
{
    static const auto thresholds = [] {
        std::array<double, MAX_CQI> ratios{};
        std::transform(THRESHOLD_DB.begin(), THRESHOLD_DB.end(), ratios.begin(), FromDb);
        return ratios;
    }();
    // Tenfold for each dB is the tenth power of the ratio.
    const double ratio = snr / thresholds[cqi - 1];
    const double fifth = ratio * ratio * ratio * ratio * ratio;
    return 1 / (1 + 9 * fifth * fifth);
}

double
LinkAdaptation::Measure(Loop& loop, double gain, const Time& now) const
{
    // An idle link is not sampled. Its first sample stands in for the sounding that it would have.
    if (!loop.gains.empty() && now - loop.gains.back().first > m_delay + m_roundTrip)
    {
        loop.gains.clear();
    }
    loop.gains.emplace_back(now, gain);
    while (loop.gains.size() > 1 && loop.gains[1].first + m_delay <= now)
    {
        loop.gains.pop_front();
    }
    return loop.gains.front().second;
}

uint32_t
LinkAdaptation::Choose(const Loop& loop, double snr, bool control) const
{
    const double db = ToDb(snr) - m_marginDb -
                      (control ? m_controlMarginDb + std::max(0.0, loop.offsetDb) : loop.offsetDb);
    const auto& steps = m_gapDb > 0 ? SYMBOL_BITS : THRESHOLD_DB;
    const double level = m_gapDb > 0 ? ShannonEfficiency(FromDb(db - m_gapDb)) : db;
    const auto passed = std::upper_bound(steps.begin(), steps.end(), level) - steps.begin();
    return std::max(1U, static_cast<uint32_t>(passed));
}

bool
LinkAdaptation::Decode(uint32_t cqi, double snr)
{
    return m_uniform->GetValue() >= GetErrorRate(cqi, snr);
}

void
LinkAdaptation::Learn(Loop& loop, uint32_t cqi, bool decoded) const
{
    // At either end of the table the offset can change nothing, and would only wind up.
    if (decoded && cqi < MAX_CQI)
    {
        loop.offsetDb -= m_stepDb * m_target / (1 - m_target);
    }
    else if (!decoded && cqi > 1)
    {
        loop.offsetDb += m_stepDb;
    }
}

int64_t
LinkAdaptation::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    return 1;
}

} // namespace ns3::uavmec
