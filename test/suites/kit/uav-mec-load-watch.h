// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LOAD_WATCH_H
#define UAV_MEC_LOAD_WATCH_H

#include "uav-mec-test-kit.h"

#include "ns3/channel.h"
#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/uav-mec-radio-events.h"

#include <bitset>
#include <map>
#include <tuple>

namespace ns3::uavmec
{

/// Follows the radio's and the CPU's trace sources, and checks that neither is oversubscribed.
class LoadWatch
{
  public:
    /// stepped: whether allocations last one interval, as with grid or mcs.
    LoadWatch(Check& check, bool stepped)
        : m_check(check),
          m_stepped(stepped)
    {
    }

    void Connect(const Ptr<Deployment>& deployment, uint32_t uav = 0)
    {
        DoubleValue width;
        GetChannel(deployment, uav)->GetAttribute("Bandwidth", width);
        m_blockCount = std::floor(width.Get() / 180e3);
        Listen<const Allocation&>(
            GetChannel(deployment, uav),
            "Allocation",
            {[this](const Allocation& allocation) { OnAllocation(allocation); }});
        Listen<double>(GetCpu(deployment, uav), "Rate", {[this](double rate) {
                           Advance();
                           m_cpuRate = rate;
                       }});
    }

    /// The greatest fraction of the uplink that was in use for some time.
    double peakBand{0};

  private:
    using Blocks = std::bitset<128>;

    /// Changes at one instant come one by one, so a load counts only once time moves on.
    void Advance()
    {
        if (Simulator::Now() == m_now)
        {
            return;
        }
        m_now = Simulator::Now();
        std::array<double, 2> load{};
        for (const auto& [key, fraction] : m_held)
        {
            load[std::get<0>(key) ? 1 : 0] += fraction;
        }
        peakBand = std::max(peakBand, load[1]);
        m_check.AtMost(std::max({load[0], load[1], m_cpuRate / 20e9}), 1 + 1e-9, "load");
        if (m_stepped)
        {
            m_held.clear();
        }
        m_blocks = {};
    }

    void OnAllocation(const Allocation& allocation)
    {
        Advance();
        const auto key = std::tuple(allocation.uplink, allocation.node, allocation.claim.slot);
        m_held[key] = allocation.fraction + (m_stepped ? m_held[key] : 0);
        if (m_held[key] == 0)
        {
            m_held.erase(key);
        }
        if (allocation.blocks == 0)
        {
            m_check.AtMost(allocation.fraction,
                           allocation.claim.share * (1 + 1e-12),
                           "fraction against share");
        }
        m_check.AtMost(allocation.firstBlock + allocation.blocks, m_blockCount, "last block");
        const Blocks blocks = ~(~Blocks() << allocation.blocks) << allocation.firstBlock;
        m_check.True((m_blocks[allocation.uplink ? 1 : 0] & blocks).none(),
                     "no block is given out twice");
        m_blocks[allocation.uplink ? 1 : 0] |= blocks;
    }

    Check& m_check;
    bool m_stepped;
    Time m_now;
    std::map<std::tuple<bool, uint32_t, int64_t>, double> m_held;
    double m_blockCount{0};
    std::array<Blocks, 2> m_blocks{};
    double m_cpuRate{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LOAD_WATCH_H
