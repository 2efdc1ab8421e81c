// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fleet-schedule.h"

#include <optional>
#include <utility>

namespace ns3::uavmec
{

namespace
{
template <typename AnySchedule>
class FleetSearch
{
  public:
    FleetSearch(const FleetState& fleet,
                uint32_t maxLanes,
                uint64_t workLimit,
                const std::vector<Pricing>& pricings,
                const std::vector<PartialSchedule>& starts)
        : m_fleet(fleet),
          m_maxLanes(maxLanes),
          m_workLimit(workLimit),
          m_pricings(pricings),
          m_starts(starts.begin(), starts.end()),
          m_sequences(fleet.uavs.size()),
          m_searches(fleet.uavs.size()),
          m_owners(fleet.GetTasks()),
          m_favourites(fleet.GetTasks())
    {
    }

    std::vector<Sequence> Run()
    {
        if (m_sequences.size() == 1)
        {
            Schedule(0);
            return m_sequences;
        }
        ChooseFavourites();
        for (int round = 0; round < 2; ++round)
        {
            for (size_t k = 0; k < m_sequences.size(); ++k)
            {
                Schedule(k);
            }
            for (m_work = 0; Relocate();)
            {
            }
        }
        for (size_t k = 0; k < m_sequences.size(); ++k)
        {
            AnySchedule unpriced = m_starts[k];
            unpriced.overrunPrice = 0;
            m_sequences[k].saving = -Evaluate(k, m_sequences[k].order, unpriced);
        }
        return m_sequences;
    }

  private:
    using Order = std::vector<size_t>;

    struct Insertion
    {
        double change;
        size_t uav;
        size_t place;
    };

    void ChooseFavourites()
    {
        std::vector<double> least(m_owners.size(), INFEASIBLE);
        m_candidates.resize(m_sequences.size());
        for (size_t k = 0; k < m_sequences.size(); ++k)
        {
            MakeCandidates(k);
            for (size_t m = 0; m < least.size(); ++m)
            {
                if (const double alone = Evaluate(k, {m}, m_starts[k]); alone < least[m])
                {
                    least[m] = alone;
                    m_favourites[m] = k;
                }
            }
        }
    }

    void MakeCandidates(size_t k)
    {
        m_candidates[k].clear();
        for (size_t m = 0; m < m_owners.size(); ++m)
        {
            m_candidates[k].push_back(Candidate::Make(m_fleet.uavs[k], m, m_sequences[k].lanes));
        }
    }

    /// A UAV chooses anew among its own tasks, and the local ones that it would serve best.
    void Schedule(size_t k)
    {
        const SlotState& state = m_fleet.uavs[k];
        Order tasks;
        for (size_t m = 0; m < m_owners.size(); ++m)
        {
            if (m_owners[m].value_or(m_favourites[m]) == k)
            {
                tasks.push_back(m);
                m_owners[m].reset();
            }
        }

        Sequence& best = m_sequences[k];
        const uint32_t before = best.lanes;
        auto& [searched, found] = m_searches[k];
        if (searched != tasks)
        {
            found = ScheduleInLanes(state, tasks, m_maxLanes, m_workLimit, m_pricings[k], best);
            searched = std::move(tasks);
        }
        if (found.value < best.value)
        {
            best = found;
        }
        for (const size_t m : best.order)
        {
            m_owners[m] = k;
        }
        if (!m_candidates.empty() && best.lanes != before)
        {
            MakeCandidates(k);
        }
    }

    double Evaluate(size_t k, const Order& order, AnySchedule schedule, size_t from = 0)
    {
        for (size_t i = from; i < order.size() && schedule.value < INFEASIBLE; ++i, ++m_work)
        {
            schedule.Add(m_candidates[k][order[i]], m_sequences[k].lanes);
        }
        return schedule.value;
    }

    /// Lowers best to the task's cheapest place on a UAV that lacks it.
    void FindPlace(size_t k, size_t m, Insertion& best)
    {
        const Sequence& sequence = m_sequences[k];
        AnySchedule prefix = m_starts[k];
        for (size_t place = 0; place <= sequence.order.size(); ++place, ++m_work)
        {
            AnySchedule schedule = prefix;
            schedule.Add(m_candidates[k][m], sequence.lanes);
            // Its own cost only grows with a later place, and it helps nobody behind it.
            if (schedule.value - prefix.value >= best.change)
            {
                return;
            }
            if (const double change = Evaluate(k, sequence.order, schedule, place) - sequence.value;
                change < best.change)
            {
                best = {change, k, place};
            }
            if (place < sequence.order.size())
            {
                prefix.Add(m_candidates[k][sequence.order[place]], sequence.lanes);
            }
        }
    }

    /// Each task goes to its best UAV and place, which may be none. Returns whether that helped.
    bool Relocate()
    {
        const double before = GetValue();
        for (size_t m = 0; m < m_owners.size() && m_work < m_workLimit * m_sequences.size(); ++m)
        {
            if (const auto owner = std::exchange(m_owners[m], std::nullopt))
            {
                Order& order = m_sequences[*owner].order;
                const auto after = order.erase(std::find(order.begin(), order.end(), m));
                Revalue(*owner);
                // Split tasks grow into the room that it leaves, and may then make another late.
                if (m_sequences[*owner].value == INFEASIBLE)
                {
                    order.insert(after, m);
                    Revalue(*owner);
                    m_owners[m] = owner;
                    continue;
                }
            }
            Insertion best{0, 0, 0};
            for (size_t k = 0; k < m_sequences.size(); ++k)
            {
                FindPlace(k, m, best);
            }
            if (best.change < 0)
            {
                Order& order = m_sequences[best.uav].order;
                order.insert(order.begin() + static_cast<ptrdiff_t>(best.place), m);
                Revalue(best.uav);
                m_owners[m] = best.uav;
            }
        }
        return GetValue() < before * (1 + 1e-6);
    }

    void Revalue(size_t k)
    {
        m_sequences[k].value = Evaluate(k, m_sequences[k].order, m_starts[k]);
    }

    double GetValue() const
    {
        double value = 0;
        for (const Sequence& sequence : m_sequences)
        {
            value += sequence.value;
        }
        return value;
    }

    const FleetState& m_fleet;
    uint32_t m_maxLanes;
    uint64_t m_workLimit;
    const std::vector<Pricing>& m_pricings;
    uint64_t m_work{0};
    std::vector<AnySchedule> m_starts;
    std::vector<Sequence> m_sequences;
    std::vector<std::pair<Order, Sequence>> m_searches; ///< by UAV: the last one's tasks and result
    std::vector<std::vector<Candidate>> m_candidates;   ///< by UAV and task, at the UAV's lanes
    std::vector<std::optional<size_t>> m_owners;        ///< by task
    std::vector<size_t> m_favourites;                   ///< by task: where it would save most alone
};
} // namespace

std::vector<Sequence>
ScheduleFleet(const FleetState& fleet,
              uint32_t maxLanes,
              uint64_t workLimit,
              const std::vector<Pricing>& pricings)
{
    std::vector<PartialSchedule> starts;
    bool plain = true;
    for (size_t k = 0; k < fleet.uavs.size(); ++k)
    {
        plain = !starts.emplace_back(PartialSchedule::Open(fleet.uavs[k], pricings[k])).choices &&
                plain;
    }
    return plain ? FleetSearch<PlainSchedule>(fleet, maxLanes, workLimit, pricings, starts).Run()
                 : FleetSearch<PartialSchedule>(fleet, maxLanes, workLimit, pricings, starts).Run();
}

} // namespace ns3::uavmec
