// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LINK_ADAPTATION_H
#define UAV_MEC_LINK_ADAPTATION_H

#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/random-variable-stream.h"

#include <deque>

namespace ns3::uavmec
{

/**
 * The choice of modulation and coding, and the errors of a transport block.
 *
 * The 15 formats are the CQIs of 3GPP TS 36.213, table 7.2.3-1. Each has a block error rate of 10%
 * at its SNR threshold, and the odds of an error fall tenfold for each dB above. An outer loop
 * shifts the choice until first transmissions fail at the target rate.
 */
class LinkAdaptation : public Object
{
  public:
    /// What one direction of one link remembers.
    struct Loop
    {
        double offsetDb{0};
        std::deque<std::pair<Time, double>> gains; ///< recent samples, the oldest first
    };

    static TypeId GetTypeId();
    LinkAdaptation();

    /// Bit/s/Hz of a CQI from 1 to 15, less the reference signals and the cyclic prefix.
    double GetEfficiency(uint32_t cqi) const;
    static double GetErrorRate(uint32_t cqi, double snr);

    /// Records the gain of this moment, and returns the one that the sender has been told.
    double Measure(Loop& loop, double gain, const Time& now) const;
    uint32_t Choose(const Loop& loop, double snr, bool control) const;
    /// Draws the fate of a block, at the sum of the SNRs of its transmissions.
    bool Decode(uint32_t cqi, double snr);
    /// Feeds back the fate of a first transmission.
    void Learn(Loop& loop, uint32_t cqi, bool decoded) const;

    uint32_t GetMaxTransmissions() const
    {
        return m_maxTransmissions;
    }

    Time GetRoundTrip() const
    {
        return m_roundTrip;
    }

    int64_t AssignStreams(int64_t stream);

  private:
    double m_target{0};
    double m_stepDb{0};
    double m_marginDb{0};
    double m_gapDb{0};
    bool m_lteSizes{false};
    double m_controlMarginDb{0};
    Time m_delay;
    Time m_roundTrip;
    uint32_t m_maxTransmissions{0};
    Ptr<UniformRandomVariable> m_uniform;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LINK_ADAPTATION_H
