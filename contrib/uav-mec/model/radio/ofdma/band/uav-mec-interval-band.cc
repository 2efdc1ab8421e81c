// SPDX-License-Identifier: GPL-2.0-only

#include "model/radio/ofdma/uav-mec-ofdma-channel.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"
#include "model/radio/ofdma/uav-mec-own-sinr.h"
#include "uav-mec-interval-flow.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
/// The scheduler. It runs only while some flow has frames.
class IntervalBand : public BandScheduler
{
  public:
    explicit IntervalBand(OfdmaChannel& channel)
        : m_channel(channel)
    {
    }

    Ptr<Flow> MakeFlow(const Flow::Setup& setup) override
    {
        return Create<IntervalFlow>(setup, [this](const Ptr<IntervalFlow>& flow) { Wake(flow); });
    }

    // Each interval reads the gains anew.
    void Refresh() override
    {
    }

    void Abandon() override
    {
        m_tick.Cancel();
        sharing = {};
        m_flows.clear();
        m_transmission.Cancel();
        m_scheduled.clear();
    }

  private:
    void Wake(const Ptr<IntervalFlow>& flow)
    {
        m_divider.Open(flow->account);
        m_flows.push_back(flow);
        if (!m_running)
        {
            m_running = true;
            const int64_t interval = m_channel.interval.GetTimeStep();
            m_tick = Simulator::Schedule(
                TimeStep((interval - Simulator::Now().GetTimeStep() % interval) % interval),
                &IntervalBand::Tick,
                this);
        }
    }

    void Tick()
    {
        // NOLINTNEXTLINE(modernize-loop-convert): the callbacks may append flows
        for (size_t i = 0; i < m_flows.size(); ++i)
        {
            m_flows[i]->EndInterval();
        }
        for (const auto& flow : m_flows)
        {
            if (!flow->HasBitsToSend())
            {
                sharing.Leave(*flow);
            }
            else if (!flow->HasJoined())
            {
                sharing.Join(*flow, flow->GetSetup().claim);
            }
            if (flow->IsIdle())
            {
                flow->Sleep();
            }
        }
        for (auto flow = m_flows.begin(); m_channel.GetOwnSinr() && flow != m_flows.end(); ++flow)
        {
            (*flow)->NoteFraction((*flow)->GetFraction());
        }
        m_flows.erase(std::remove_if(m_flows.begin(),
                                     m_flows.end(),
                                     [](const Ptr<IntervalFlow>& flow) { return flow->IsIdle(); }),
                      m_flows.end());

        if (m_channel.GetEffects().Has(Effect::GRID))
        {
            AllocateBlocks();
        }
        else
        {
            for (const auto& flow : m_flows)
            {
                Allocate(*flow, flow->GetFraction(), 0, 0);
            }
        }
        Transmit(m_allocated);

        m_running = !m_flows.empty();
        if (m_running)
        {
            m_tick = Simulator::Schedule(m_channel.interval, &IntervalBand::Tick, this);
        }
    }

    void AllocateBlocks()
    {
        const double width = m_channel.GetBand().width;
        const auto total = static_cast<uint32_t>(width / m_channel.blockWidth);
        m_accounts.clear();
        double earned = 0;
        for (const auto& flow : m_flows)
        {
            flow->account.earned = flow->GetFraction() * total;
            m_accounts.push_back(&flow->account);
            earned += flow->account.earned;
        }
        // Uploads that overlap may use a block several times.
        m_divider.Divide(m_accounts,
                         sharing.overlaps
                             ? std::max(total, static_cast<uint32_t>(std::ceil(earned - 1e-6)))
                             : total);
        uint32_t first = 0;
        for (const auto& flow : m_flows)
        {
            const uint32_t blocks = flow->account.blocks;
            first = first + blocks > total ? 0 : first;
            Allocate(*flow, blocks * m_channel.blockWidth / width, first, blocks);
            first += blocks;
        }
    }

    void Allocate(IntervalFlow& flow, double fraction, uint32_t firstBlock, uint32_t blocks)
    {
        const Flow::Setup& setup = flow.GetSetup();
        if (fraction > 0)
        {
            m_channel.TraceAllocation(setup, fraction, firstBlock, blocks);
        }
        flow.Radiate(fraction);
        // All cells must have given out this interval before a flow can tell what interference it
        // meets, or what its UD's flows to other cells leave it of the power.
        if (!m_channel.GetInterference() && !m_channel.GetOwnSinr() &&
            !setup.sender->SendsBeyond(m_channel))
        {
            m_allocated.emplace_back(&flow, fraction);
            return;
        }
        if (m_scheduled.empty())
        {
            m_transmission = Simulator::ScheduleNow([this] {
                if (const auto& own = m_channel.GetOwnSinr())
                {
                    own->Update();
                }
                Transmit(m_scheduled);
            });
        }
        m_scheduled.emplace_back(&flow, fraction);
    }

    static void Transmit(std::vector<std::pair<IntervalFlow*, double>>& flows)
    {
        for (const auto& [flow, fraction] : flows)
        {
            flow->Transmit(fraction);
        }
        flows.clear();
    }

    OfdmaChannel& m_channel;

    std::vector<Ptr<IntervalFlow>> m_flows;
    BlockDivider m_divider;
    std::vector<BlockAccount*> m_accounts;
    bool m_running{false};
    EventId m_tick;
    /// With their fractions. m_flows holds them until the next interval.
    std::vector<std::pair<IntervalFlow*, double>> m_allocated;
    std::vector<std::pair<IntervalFlow*, double>> m_scheduled; ///< those that wait for other cells
    EventId m_transmission;
};
} // namespace

std::unique_ptr<BandScheduler>
MakeIntervalBand(OfdmaChannel& channel)
{
    return std::make_unique<IntervalBand>(channel);
}

} // namespace ns3::uavmec
