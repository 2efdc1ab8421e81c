// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_INTERVAL_FLOW_H
#define UAV_MEC_INTERVAL_FLOW_H

#include "model/radio/uav-mec-block-divider.h"
#include "uav-mec-flow.h"

#include <list>

namespace ns3::uavmec
{

/**
 * A flow whose frames form one stream of bits, cut into a transport block in each interval.
 *
 * A failed block is sent again after the round trip while later ones go on, and its copies are
 * combined. Frames are delivered in order; one that overlaps a lost block is lost.
 */
class IntervalFlow : public Flow, public SharedResource::User
{
  public:
    /// wake is called when a frame arrives at a flow that the band does not hold.
    IntervalFlow(const Setup& setup, std::function<void(const Ptr<IntervalFlow>&)> wake);

    bool HasRoom() const override;

    bool IsIdle() const override
    {
        return m_frames.empty();
    }

    void Enqueue(const Ptr<Packet>& frame) override;
    void Abandon() override;

    /// Whether it can use the band in this interval.
    bool HasBitsToSend() const;
    /// Call it for all flows before any Transmit, since they share power and meet interference.
    using Flow::Radiate;

    /// Sends for one interval on the fraction of the band that it radiates on, which may be 0.
    void Transmit(double fraction);
    /// Delivers what the last interval completed.
    void EndInterval();
    /// The band lets go of this idle flow.
    void Sleep();

    BlockAccount account;

  private:
    struct Frame
    {
        Ptr<Packet> packet;
        double begin; ///< in the stream, bits
        double end;
        Time queued;
        bool lost;
    };

    struct Block
    {
        double begin;
        double end;
        uint32_t cqi;
        double size;   ///< fraction of the band for one interval
        double unsent; ///< of the current copy, likewise
        double snr;    ///< sum over the copies
        uint32_t transmissions;
        Time due;
    };

    void Flush() override;
    /// Returns what is left of the fraction.
    double Retransmit(double fraction, double snr);
    /// Decides the fate of a block whose copy is complete, and whose last part went on this
    /// fraction at this SNR. Returns whether it is done with.
    bool Settle(Block& block, double fraction, double snr);
    double Advance(double bits);
    /// Logs a part of this interval, on a fraction of the band. The block is null without the
    /// effect mcs. error is NaN while its fate is open.
    void Log(double fraction, double snr, const Block* block, double error) const;
    LinkAdaptation::Loop& GetLoop() const;

    std::function<void(const Ptr<IntervalFlow>&)> m_wake;
    bool m_awake{false};
    std::deque<Frame> m_frames;
    size_t m_framesSent{0}; ///< leading frames that have been sent whole at least once
    double m_queuedBits{0};
    double m_sentBits{0};
    std::list<Block> m_failed; ///< in the order of the stream
};

} // namespace ns3::uavmec

#endif // UAV_MEC_INTERVAL_FLOW_H
