// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-interval-flow.h"

#include "model/laws/uav-mec-law.h"
#include "model/radio/ofdma/uav-mec-ofdma-channel.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"

#include <algorithm>

namespace ns3::uavmec
{

IntervalFlow::IntervalFlow(const Setup& setup, std::function<void(const Ptr<IntervalFlow>&)> wake)
    : Flow(setup),
      m_wake(std::move(wake))
{
}

bool
IntervalFlow::HasRoom() const
{
    return m_frames.size() - m_framesSent < GetSetup().channel->queueSize;
}

void
IntervalFlow::Enqueue(const Ptr<Packet>& frame)
{
    const double begin = m_queuedBits;
    m_queuedBits += 8.0 * frame->GetSize();
    m_frames.push_back({frame, begin, m_queuedBits, Simulator::Now(), false});
    if (!m_awake)
    {
        m_awake = true;
        m_wake(this);
    }
}

void
IntervalFlow::Abandon()
{
    Flow::Abandon();
    m_frames.clear();
}

void
IntervalFlow::Sleep()
{
    m_awake = false;
    Radiate(0);
}

void
IntervalFlow::Flush()
{
    for (const Frame& frame : m_frames)
    {
        GetSetup().sender->TraceDrop(frame.packet);
    }
    m_frames.clear();
    m_failed.clear();
    m_framesSent = 0;
    m_sentBits = m_queuedBits;
    Radiate(0);
}

bool
IntervalFlow::HasBitsToSend() const
{
    return m_sentBits < m_queuedBits ||
           std::any_of(m_failed.begin(), m_failed.end(), [](const Block& block) {
               return block.due <= Simulator::Now();
           });
}

LinkAdaptation::Loop&
IntervalFlow::GetLoop() const
{
    auto& loop = GetSetup().link->loops[GetSetup().uplink ? 1 : 0];
    if (!loop)
    {
        loop = std::make_unique<LinkAdaptation::Loop>();
    }
    return *loop;
}

double
IntervalFlow::Advance(double bits)
{
    m_sentBits = std::min(m_queuedBits, m_sentBits + bits);
    while (m_framesSent < m_frames.size() && m_frames[m_framesSent].end <= m_sentBits)
    {
        ++m_framesSent;
    }
    return m_sentBits;
}

void
IntervalFlow::Transmit(double fraction)
{
    if (fraction == 0 || IsIdle())
    {
        return;
    }
    const Setup& setup = GetSetup();
    const double gain = GetUsefulGain();
    const double snr = GetSnr(gain);
    const double bandHzS = setup.channel->GetBand().width * ToSeconds(setup.channel->interval);
    LinkAdaptation* adaptation = setup.channel->GetLinkAdaptation();
    NoteSinr(snr, 1);
    if (!adaptation)
    {
        Log(fraction, snr, nullptr, NAN);
        Advance(fraction * bandHzS * law::GetEfficiency(setup.channel->laws, snr));
        return;
    }

    LinkAdaptation::Loop& loop = GetLoop();
    const double knownSnr = GetSnr(adaptation->Measure(loop, gain, Simulator::Now()));
    const double size = Retransmit(fraction, snr);
    if (size > 0 && m_sentBits < m_queuedBits)
    {
        const uint32_t cqi = adaptation->Choose(loop, knownSnr, setup.control);
        const double begin = m_sentBits;
        Block block{begin,
                    Advance(size * bandHzS * adaptation->GetEfficiency(cqi)),
                    cqi,
                    size,
                    0,
                    snr,
                    0,
                    Time()};
        if (!Settle(block, size, snr))
        {
            m_failed.push_back(block);
        }
    }
}

double
IntervalFlow::Retransmit(double fraction, double snr)
{
    constexpr double ROUNDING = 1e-12;
    for (auto block = m_failed.begin(); block != m_failed.end() && fraction > ROUNDING;)
    {
        bool done = false;
        if (block->due <= Simulator::Now())
        {
            // A copy is as large as the first, so on a narrower share it takes several intervals.
            const double used = std::min(fraction, block->unsent);
            fraction -= used;
            block->unsent -= used;
            block->snr += snr * used / block->size;
            if (block->unsent > ROUNDING)
            {
                Log(used, snr, &*block, NAN);
            }
            else
            {
                done = Settle(*block, used, snr);
            }
        }
        block = done ? m_failed.erase(block) : std::next(block);
    }
    return fraction > ROUNDING ? fraction : 0;
}

bool
IntervalFlow::Settle(Block& block, double fraction, double snr)
{
    const Setup& setup = GetSetup();
    LinkAdaptation& adaptation = *setup.channel->GetLinkAdaptation();
    const bool decoded = adaptation.Decode(block.cqi, block.snr);
    Log(fraction, snr, &block, decoded ? 0 : 1);
    if (++block.transmissions == 1 && !setup.control)
    {
        adaptation.Learn(GetLoop(), block.cqi, decoded);
    }
    setup.channel->TraceBlock(setup, block.cqi, block.transmissions, decoded);
    if (decoded)
    {
        return true;
    }
    if (block.transmissions < adaptation.GetMaxTransmissions())
    {
        block.unsent = block.size;
        block.due = Simulator::Now() + adaptation.GetRoundTrip();
        return false;
    }
    for (Frame& frame : m_frames)
    {
        frame.lost = frame.lost || (frame.begin < block.end && frame.end > block.begin);
    }
    return true;
}

void
IntervalFlow::Log(double fraction, double snr, const Block* block, double error) const
{
    if (!IsLogged())
    {
        return;
    }
    const OfdmaChannel& channel = *GetSetup().channel;
    const double width = fraction * channel.bandwidth;
    UplinkRecord record{static_cast<uint32_t>(GetSetup().link->index),
                        Simulator::Now() + channel.interval,
                        ToSeconds(channel.interval),
                        snr,
                        width};
    if (channel.GetEffects().Has(Effect::GRID))
    {
        record.resourceBlocks = std::round(1e6 * width / channel.blockWidth) / 1e6;
    }
    if (block)
    {
        record.mcs = block->cqi;
        record.retransmission = block->transmissions > 0 ? 1 : 0;
        record.error = error;
    }
    channel.onUplink(record);
}

void
IntervalFlow::EndInterval()
{
    const Setup& setup = GetSetup();
    const double settled = m_failed.empty() ? m_sentBits : m_failed.front().begin;
    const size_t before = m_frames.size();
    for (; !m_frames.empty() && m_frames.front().end <= settled;
         m_frames.pop_front(), --m_framesSent)
    {
        if (m_frames.front().lost)
        {
            setup.sender->TraceDrop(m_frames.front().packet);
        }
        else
        {
            setup.channel->Deliver(setup, m_frames.front().packet, setup.link->delay);
        }
    }
    if (setup.control && !m_frames.empty() &&
        Simulator::Now() - m_frames.front().queued >= setup.channel->GetControlLifetime())
    {
        Flush();
    }
    if (m_frames.empty())
    {
        Radiate(0);
    }
    if (m_frames.size() != before || (HasRoom() && m_framesSent > 0))
    {
        NotifyProgress();
    }
}

} // namespace ns3::uavmec
