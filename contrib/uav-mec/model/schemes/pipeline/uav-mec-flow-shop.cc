// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-flow-shop.h"

#include <algorithm>
#include <numeric>

namespace ns3::uavmec
{

namespace
{
using Order = std::vector<size_t>;

template <typename AnySchedule>
class OrderSearch
{
  public:
    OrderSearch(const SlotState& state,
                const std::vector<size_t>& tasks,
                uint32_t lanes,
                uint64_t workLimit,
                const AnySchedule& start)
        : m_start(start),
          m_lanes(lanes),
          m_workLimit(workLimit),
          m_prefixes{m_start}
    {
        for (const size_t m : tasks)
        {
            const Candidate candidate = Candidate::Make(state, m, lanes);
            AnySchedule alone = m_start;
            alone.Add(candidate, lanes);
            if (alone.value < 0)
            {
                m_candidates.push_back(candidate);
            }
        }
        std::stable_sort(m_candidates.begin(),
                         m_candidates.end(),
                         [this](const Candidate& a, const Candidate& b) {
                             return a.gain / GetLength(a) > b.gain / GetLength(b);
                         });
    }

    /// The better of the greedy order and of what still pays of a known order of demands.
    Order ChooseStart(const std::vector<size_t>& known)
    {
        Order order;
        for (const size_t m : known)
        {
            const auto found = std::find_if(m_candidates.begin(),
                                            m_candidates.end(),
                                            [m](const Candidate& one) { return one.demand == m; });
            if (found != m_candidates.end())
            {
                order.push_back(found - m_candidates.begin());
            }
        }
        std::pair<double, Order> best = KeepPaying(order);
        // The n most rewarding candidates by Smith's rule.
        for (size_t count = 1; count <= m_candidates.size(); count += 1 + count / 16)
        {
            order.resize(count);
            std::iota(order.begin(), order.end(), 0);
            std::stable_sort(order.begin(), order.end(), [this](size_t a, size_t b) {
                return m_candidates[a].gamma / GetLength(m_candidates[a]) >
                       m_candidates[b].gamma / GetLength(m_candidates[b]);
            });
            if (auto greedy = KeepPaying(order); greedy.first < best.first)
            {
                best = std::move(greedy);
            }
        }
        return best.second;
    }

    Sequence Run(const Order& start)
    {
        m_order = start;
        m_value = Evaluate(start);
        // A pass must save this part of the value to be worth another.
        constexpr double PROGRESS = 1e-4;
        for (double before = INFEASIBLE; m_value < before * (1 + PROGRESS) && HasTime();)
        {
            before = m_value;
            Relocate();
            if (!(m_value < before * (1 + PROGRESS)))
            {
                Exchange();
                Swap();
            }
        }
        Sequence best{m_order, m_lanes, m_value};
        AnySchedule schedule = m_start;
        schedule.overrunPrice = 0;
        best.saving = -Play(best.order, 0, schedule);
        for (size_t& candidate : best.order)
        {
            candidate = m_candidates[candidate].demand;
        }
        return best;
    }

  private:
    bool HasTime() const
    {
        return m_work < m_workLimit;
    }

    double GetLength(const Candidate& candidate) const
    {
        return candidate.bandTime + candidate.compute;
    }

    double Play(const Order& order, size_t from, AnySchedule& schedule)
    {
        size_t i = from;
        for (; i < order.size() && schedule.value < INFEASIBLE; ++i)
        {
            schedule.Add(m_candidates[order[i]], m_lanes);
        }
        m_work += i - from + 1;
        return schedule.value;
    }

    /// How many candidates at the head of an order the base has played already.
    size_t CountShared(const Order& order) const
    {
        const auto end =
            std::mismatch(order.begin(), order.end(), m_base.begin(), m_base.end()).first;
        return std::min<size_t>(end - order.begin(), m_prefixes.size() - 1);
    }

    /// The orders that are tried next begin as this one does.
    void SetBase(const Order& order)
    {
        m_prefixes.resize(CountShared(order) + 1);
        m_base = order;
        for (size_t i = m_prefixes.size() - 1; i < order.size() && m_prefixes[i].value < INFEASIBLE;
             ++i)
        {
            m_prefixes.push_back(m_prefixes[i]);
            m_prefixes.back().Add(m_candidates[order[i]], m_lanes);
        }
    }

    double Evaluate(const Order& order)
    {
        const size_t shared = CountShared(order);
        AnySchedule schedule = m_prefixes[shared];
        return Play(order, shared, schedule);
    }

    /// An order less those that would be late or save nothing, and its value.
    std::pair<double, Order> KeepPaying(const Order& order) const
    {
        Order kept;
        AnySchedule schedule = m_start;
        for (const size_t candidate : order)
        {
            AnySchedule next = schedule;
            next.Add(m_candidates[candidate], m_lanes);
            if (next.value < schedule.value)
            {
                schedule = next;
                kept.push_back(candidate);
            }
        }
        return {schedule.value, kept};
    }

    bool IsBetter(double value) const
    {
        return value < m_value * (1 + 1e-12);
    }

    bool Offer(const Order& order)
    {
        const double value = Evaluate(order);
        if (!IsBetter(value))
        {
            return false;
        }
        m_order = order;
        m_value = value;
        return true;
    }

    /// The value once the base from a place on has followed a candidate that was inserted there. It
    /// gives up when the delays so far rule out a better order, if each task to come loses half as
    /// much as these have.
    double PlayBehind(size_t place, AnySchedule& schedule)
    {
        const double own = schedule.value - m_prefixes[place].value;
        const double allowed = m_value - m_prefixes.back().value;
        for (size_t i = place; i < m_base.size(); ++i, ++m_work)
        {
            schedule.Add(m_candidates[m_base[i]], m_lanes);
            const double change = schedule.value - m_prefixes[i + 1].value;
            const double ahead =
                static_cast<double>(m_base.size() - i - 1) / static_cast<double>(i + 1 - place);
            if (!(change + (change - own) * ahead / 2 < allowed))
            {
                return INFEASIBLE;
            }
        }
        return schedule.value;
    }

    /// Offers the candidate at each place in the base, which lacks it.
    bool Insert(size_t candidate)
    {
        bool improved = false;
        const double base = m_prefixes.back().value;
        for (size_t place = 0; place < m_prefixes.size() && base < INFEASIBLE; ++place, ++m_work)
        {
            AnySchedule schedule = m_prefixes[place];
            schedule.Add(m_candidates[candidate], m_lanes);
            // Its own cost only grows with a later place, and it helps nobody behind it.
            if (schedule.value - m_prefixes[place].value >= m_value - base)
            {
                break;
            }
            const double value = PlayBehind(place, schedule);
            if (IsBetter(value))
            {
                m_order = m_base;
                m_order.insert(m_order.begin() + static_cast<ptrdiff_t>(place), candidate);
                m_value = value;
                improved = true;
            }
        }
        return improved;
    }

    Order Without(size_t candidate) const
    {
        Order order = m_order;
        order.erase(std::remove(order.begin(), order.end(), candidate), order.end());
        return order;
    }

    /// Each candidate goes to its best place, which may be outside.
    void Relocate()
    {
        for (size_t candidate = 0; candidate < m_candidates.size() && HasTime(); ++candidate)
        {
            SetBase(Without(candidate));
            Offer(m_base);
            Insert(candidate);
        }
    }

    /// A candidate from outside takes the room of one inside.
    void Exchange()
    {
        // NOLINTNEXTLINE(modernize-loop-convert): Insert replaces the order
        for (size_t place = 0; place < m_order.size(); ++place)
        {
            const size_t leaver = m_order[place];
            SetBase(Without(leaver));
            for (size_t candidate = 0; candidate < m_candidates.size() && HasTime(); ++candidate)
            {
                if (candidate != leaver &&
                    std::find(m_base.begin(), m_base.end(), candidate) == m_base.end() &&
                    Insert(candidate))
                {
                    break;
                }
            }
        }
    }

    /// Relocate swaps neighbours, and swaps over long distances hardly ever pay.
    void Swap()
    {
        constexpr size_t FARTHEST = 4;
        Order order;
        for (size_t a = 0; a < m_order.size(); ++a)
        {
            SetBase(m_order);
            for (size_t b = a + 2; b < m_order.size() && b <= a + FARTHEST && HasTime(); ++b)
            {
                order = m_order;
                std::swap(order[a], order[b]);
                Offer(order);
            }
        }
    }

    AnySchedule m_start;
    uint32_t m_lanes;
    uint64_t m_workLimit;
    uint64_t m_work{0};
    std::vector<Candidate> m_candidates; ///< those that pay when alone, the most rewarding first
    Order m_base;
    std::vector<AnySchedule>
        m_prefixes; ///< after none, one and more of the base, until one is late
    Order m_order;
    double m_value{0};
};

/// One local search. It starts as ChooseStart says, or with nobody if no order is given.
Sequence
SearchOrder(const SlotState& state,
            const std::vector<size_t>& tasks,
            uint32_t lanes,
            uint64_t workLimit,
            const Pricing& pricing,
            const Order* known)
{
    const auto run = [known](auto search) {
        return search.Run(known ? search.ChooseStart(*known) : Order());
    };
    const PartialSchedule schedule = PartialSchedule::Open(state, pricing);
    return schedule.choices
               ? run(OrderSearch<PartialSchedule>(state, tasks, lanes, workLimit, schedule))
               : run(OrderSearch<PlainSchedule>(state, tasks, lanes, workLimit, schedule));
}

void
KeepBetter(Sequence& best, Sequence other)
{
    if (other.value < best.value)
    {
        best = std::move(other);
    }
}
} // namespace

Sequence
ScheduleFlowShop(const SlotState& state,
                 const std::vector<size_t>& tasks,
                 uint32_t lanes,
                 uint64_t workLimit,
                 const Pricing& pricing,
                 const std::vector<size_t>& known)
{
    Sequence best = SearchOrder(state, tasks, lanes, workLimit / 2, pricing, &known);
    if (known.empty())
    {
        KeepBetter(best, SearchOrder(state, tasks, lanes, workLimit / 2, pricing, nullptr));
    }
    return best;
}

Sequence
ScheduleInLanes(const SlotState& state,
                const std::vector<size_t>& tasks,
                uint32_t maxLanes,
                uint64_t workLimit,
                const Pricing& pricing,
                const Sequence& known)
{
    // Narrower uploads pay only where efficiency depends on the share, which calibration learns.
    const uint32_t most = state.efficiencyAtShare ? maxLanes : 1;
    const uint64_t work = workLimit / (most + 1);
    Sequence best;
    for (uint32_t lanes = 1; lanes <= most; ++lanes)
    {
        const Order& start = lanes == known.lanes ? known.order : best.order;
        KeepBetter(best, SearchOrder(state, tasks, lanes, work, pricing, &start));
    }
    if (known.order.empty())
    {
        KeepBetter(best, SearchOrder(state, tasks, best.lanes, work, pricing, nullptr));
    }
    return best;
}

std::vector<Grant>
ToGrants(const Sequence& sequence, size_t demands)
{
    std::vector<Grant> grants(demands);
    uint32_t priority = sequence.firstPriority;
    for (const size_t m : sequence.order)
    {
        grants[m] = {true, 1.0 / sequence.lanes, 1, priority++};
    }
    return grants;
}

} // namespace ns3::uavmec
