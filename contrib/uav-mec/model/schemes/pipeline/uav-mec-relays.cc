// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-relays.h"

#include "model/schemes/uav-mec-relaying.h"

#include <numeric>
#include <optional>
#include <utility>

namespace ns3::uavmec
{

namespace
{

class RelaySearch
{
  public:
    RelaySearch(const FleetState& fleet,
                uint64_t workLimit,
                std::vector<Pricing>& pricings,
                std::vector<Sequence>& sequences)
        : m_states(fleet.uavs),
          m_workLimit(workLimit),
          m_pricings(pricings),
          m_sequences(sequences),
          m_taken(fleet.GetTasks())
    {
        const auto tasks = static_cast<double>(m_taken.size());
        m_bestHeard.resize(m_taken.size());
        for (size_t m = 0; m < m_taken.size(); ++m)
        {
            const Task& task = m_states.front().demands[m].task;
            m_bits += task.bits / tasks;
            m_cycles += task.GetCycles() / tasks;
            m_gamma += task.gamma / tasks;
            m_bestHeard[m] = FindBestHeard(m_states, m);
        }
        for (size_t k = 0; k < m_states.size(); ++k)
        {
            const PartialSchedule schedule = PartialSchedule::Open(m_states[k], m_pricings[k]);
            m_cpus.push_back(
                {{{0, schedule.cpuFree}}, schedule.cpuOverrun + m_states[k].system.slotLength});
            Book(k, -1, m_cpus[k]);
            MarkTaken(k, true);
        }
    }

    void Run()
    {
        std::vector<size_t> sites(m_states.size());
        std::iota(sites.begin(), sites.end(), 0);
        std::stable_sort(sites.begin(), sites.end(), [this](size_t a, size_t b) {
            return GetOwnCost(a) > GetOwnCost(b);
        });
        for (const size_t k : sites)
        {
            if (const auto host = m_cpus[k].hosts ? std::nullopt : ChooseHost(k))
            {
                Try(k, *host);
            }
        }
    }

  private:
    /// What a site's CPU has been given. Times are in s.
    struct Cpu
    {
        std::vector<std::pair<double, double>> busy; ///< in order, and apart
        double work;
        bool hosts{false};
        bool relays{false};
    };

    /// Adds to a CPU the tasks of a site's sequence that go to it: -1, or the site's last target.
    void Book(size_t k, int32_t forwardTo, Cpu& cpu) const
    {
        const Sequence& sequence = m_sequences[k];
        const std::vector<ForwardTarget>& targets = m_pricings[k].targets;
        PartialSchedule schedule = PartialSchedule::Open(m_states[k], m_pricings[k]);
        auto spans = std::exchange(cpu.busy, {});
        for (const size_t m : sequence.order)
        {
            const Candidate candidate = Candidate::Make(m_states[k], m, sequence.lanes);
            const Service service = schedule.Add(candidate, sequence.lanes);
            const double work = service.fraction * candidate.compute;
            if (service.forwardTo == forwardTo && forwardTo == -1)
            {
                spans.emplace_back(schedule.cpuFree - work, schedule.cpuFree);
                cpu.work += work;
            }
            else if (service.forwardTo == forwardTo)
            {
                const PartialSchedule::TargetQueue& targetQueue =
                    schedule.targetQueues.at(targets.size() - 1);
                const double delay = targets.back().hop.delay;
                spans.emplace_back(targetQueue.began + delay, targetQueue.cpuFree + delay);
                cpu.work += work * targets.back().slowness;
            }
        }
        std::sort(spans.begin(), spans.end());
        for (const auto& [from, to] : spans)
        {
            if (cpu.busy.empty() || from > cpu.busy.back().second)
            {
                cpu.busy.emplace_back(from, to);
            }
            cpu.busy.back().second = std::max(cpu.busy.back().second, to);
        }
    }

    void MarkTaken(size_t k, bool taken)
    {
        for (const size_t m : m_sequences[k].order)
        {
            m_taken[m] = taken;
        }
    }

    /// What one more task of the mean size would cost on a site's CPU.
    double GetOwnCost(size_t k) const
    {
        const SystemModel& system = m_states[k].system;
        return m_gamma * (m_cpus[k].work + m_cycles / system.cpuHz) +
               GetJoulePrice(m_states[k]) * system.cycleEnergy * m_cycles;
    }

    std::optional<size_t> ChooseHost(size_t k) const
    {
        std::optional<size_t> best;
        double least = INFEASIBLE;
        for (size_t host = 0; host < m_states.size(); ++host)
        {
            if (!m_cpus[host].relays && MayRelay(m_states[k], m_states[host]))
            {
                const ForwardTarget target = ForwardTarget::Make(m_states[k], &m_states[host]);
                const double cost = GetOwnCost(host) + m_gamma * target.lag +
                                    (m_gamma + target.linkPrice) * m_bits / target.hop.rate;
                best = cost < least ? host : best;
                least = std::min(least, cost);
            }
        }
        return best;
    }

    void Try(size_t k, size_t host)
    {
        Cpu& cpu = m_cpus[host];
        Pricing pricing = m_pricings[k];
        ForwardTarget& target =
            pricing.targets.emplace_back(ForwardTarget::Make(m_states[k], &m_states[host]));
        target.cpuOverrun = cpu.work - m_states[host].system.slotLength;
        for (const auto& [from, to] : cpu.busy)
        {
            target.busy.emplace_back(from - target.hop.delay, to - target.hop.delay);
        }
        std::vector<size_t> tasks = m_sequences[k].order;
        for (size_t m = 0; m < m_taken.size(); ++m)
        {
            if (!m_taken[m] && m_bestHeard[m] == k)
            {
                tasks.push_back(m);
            }
        }
        Sequence sequence = ScheduleFlowShop(m_states[k],
                                             tasks,
                                             m_sequences[k].lanes,
                                             m_workLimit,
                                             pricing,
                                             m_sequences[k].order);
        if (!(sequence.value < m_sequences[k].value * (1 + 1e-6)))
        {
            return;
        }
        m_priority += static_cast<uint32_t>(m_taken.size());
        sequence.firstPriority = m_priority;
        MarkTaken(k, false);
        m_sequences[k] = std::move(sequence);
        MarkTaken(k, true);
        m_pricings[k] = pricing;

        Book(k, target.host, cpu);
        cpu.hosts = true;
        m_cpus[k].relays = true;
    }

    const std::vector<SlotState>& m_states;
    uint64_t m_workLimit;
    std::vector<Pricing>& m_pricings;
    std::vector<Sequence>& m_sequences;
    std::vector<bool> m_taken;       ///< by task
    std::vector<size_t> m_bestHeard; ///< by task: the site of its fastest upload
    std::vector<Cpu> m_cpus;
    double m_bits{0}; ///< of the mean task, as are the next two
    double m_cycles{0};
    double m_gamma{0};
    uint32_t m_priority{0};
};

} // namespace

void
AddRelays(const FleetState& fleet,
          uint64_t workLimit,
          std::vector<Pricing>& pricings,
          std::vector<Sequence>& sequences)
{
    if (MayAnyRelay(fleet.uavs) && fleet.GetTasks() > 0)
    {
        RelaySearch(fleet, workLimit, pricings, sequences).Run();
    }
}

} // namespace ns3::uavmec
