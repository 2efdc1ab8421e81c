// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PAPER_H
#define UAV_MEC_PAPER_H

// The paper's equations at the default parameters, written apart from the module to check it.

#include "ns3/uav-mec-scheme-parts.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::uavmec::paper
{

/// Seeded numbers that are the same with every standard library.
class Dice
{
  public:
    explicit Dice(uint32_t seed)
        : m_engine(seed)
    {
    }

    double Real(double low, double high)
    {
        return low + (high - low) * static_cast<double>(m_engine()) / 4294967296.0;
    }

    uint32_t Below(size_t count)
    {
        return m_engine() % count;
    }

  private:
    std::mt19937 m_engine;
};

inline double
LosProbability(double ground)
{
    const double theta = 180 / M_PI * std::asin(100 / std::hypot(ground, 100));
    return 1 / (1 + 9.61 * std::exp(-0.16 * (theta - 9.61)));
}

/// The SNR with the LoS probability of one ground distance and the path loss of another.
inline double
Snr(double losGround, double ground)
{
    const double los = LosProbability(losGround);
    return 0.1 * 1e-5 * (los + (1 - los) * 0.2) / 1e-12 / std::pow(ground * ground + 1e4, 1.1);
}

inline double
Ground(const Vector& a, const Vector& b)
{
    return std::hypot(a.x - b.x, a.y - b.y);
}

inline double
Efficiency(const Vector& uav, const Vector& ud)
{
    return std::log2(1 + Snr(Ground(uav, ud), Ground(uav, ud)));
}

inline double
Power(double v)
{
    return 80 * (1 + 3 * v * v / 14400) +
           22 * std::sqrt(std::sqrt(263.4 + std::pow(v, 4) / 4) - v * v / 2) +
           0.0092 * std::pow(v, 3);
}

/// Seconds on the whole band.
inline double
Upload(const SlotState& state, size_t m)
{
    return state.demands[m].task.bits / (4e6 * Efficiency(state.uav, state.demands[m].position));
}

/// Seconds on the whole CPU.
inline double
Compute(const Task& task)
{
    return task.bits * task.cyclesPerBit / 20e9;
}

inline double
LocalUtility(const Task& task)
{
    const double delay = task.bits * task.cyclesPerBit / task.cpuHz;
    return task.gamma * delay + (1 - task.gamma) * 1e-28 * std::pow(task.cpuHz, 3) * delay;
}

inline double
Price(const SlotState& state, const Task& task)
{
    return state.computeQueue / 500 * 8.2e-9 * task.bits * task.cyclesPerBit;
}

/// The offloading game of one slot, under Theorem 2's shares or equal ones.
struct Game
{
    explicit Game(const SlotState& slot, bool equalShares = false)
        : state(slot),
          equal(equalShares)
    {
        for (size_t m = 0; m < state.demands.size(); ++m)
        {
            const Task& task = state.demands[m].task;
            upload.push_back(Upload(state, m));
            phi.push_back(std::sqrt((task.gamma + (1 - task.gamma) * 0.1) * upload[m]));
            beta.push_back(std::sqrt(task.gamma * Compute(task)));
        }
    }

    double Share(const std::vector<double>& weight, const Profile& profile, size_t m) const
    {
        double sum = 0;
        for (size_t i = 0; i < profile.size(); ++i)
        {
            sum += profile[i] ? (equal ? 1 : weight[i] / weight[m]) : 0;
        }
        return 1 / sum;
    }

    double Delay(const Profile& profile, size_t m) const
    {
        return upload[m] / Share(phi, profile, m) +
               Compute(state.demands[m].task) / Share(beta, profile, m);
    }

    bool OnTime(const Profile& profile, size_t m) const
    {
        return !profile[m] || Delay(profile, m) < state.demands[m].task.deadline;
    }

    bool AllOnTime(const Profile& profile) const
    {
        for (size_t m = 0; m < profile.size(); ++m)
        {
            if (!OnTime(profile, m))
            {
                return false;
            }
        }
        return true;
    }

    double Utility(const Profile& profile, size_t m) const
    {
        const Task& task = state.demands[m].task;
        return profile[m] ? Price(state, task) + task.gamma * Delay(profile, m) +
                                (1 - task.gamma) * 0.1 * upload[m] / Share(phi, profile, m)
                          : LocalUtility(task);
    }

    /// P1 / V.
    double Total(const Profile& profile) const
    {
        double total = 0;
        for (size_t m = 0; m < profile.size(); ++m)
        {
            total += Utility(profile, m);
        }
        return total;
    }

    double Potential(const Profile& profile) const
    {
        double potential = 0;
        for (size_t i = 0; i < profile.size(); ++i)
        {
            const Task& task = state.demands[i].task;
            potential += profile[i] ? Price(state, task) : LocalUtility(task);
            for (size_t j = 0; j <= i; ++j)
            {
                potential += profile[i] && profile[j] ? beta[i] * beta[j] + phi[i] * phi[j] : 0;
            }
        }
        return potential;
    }

    const SlotState& state;
    bool equal;
    std::vector<double> upload;
    std::vector<double> phi;
    std::vector<double> beta;
};

inline double
P2(const SlotState& state, const std::vector<Grant>& grants, const Vector2D& waypoint, bool frozen)
{
    const Vector next{waypoint.x, waypoint.y, 0};
    double value = state.propulsionQueue * Power(Ground(next, state.uav));
    for (size_t m = 0; m < grants.size(); ++m)
    {
        if (grants[m].offload)
        {
            const Demand& demand = state.demands[m];
            const double rate =
                std::log2(1 + Snr(Ground(frozen ? state.uav : next, demand.position),
                                  Ground(next, demand.position)));
            value += 500 * (demand.task.gamma + (1 - demand.task.gamma) * 0.1) * demand.task.bits /
                     (grants[m].bandwidthShare * 4e6 * rate);
        }
    }
    return value;
}

/// The part of a dense grid search's win over hovering that a waypoint wins.
inline double
ShareOfGridWin(const SlotState& state,
               const std::vector<Grant>& grants,
               const Vector2D& waypoint,
               bool frozen)
{
    const double hover = P2(state, grants, {state.uav.x, state.uav.y}, frozen);
    double best = hover;
    for (int ring = 1; ring <= 120; ++ring)
    {
        for (int degree = 0; degree < 360; degree += 3)
        {
            best = std::min(best,
                            P2(state,
                               grants,
                               {state.uav.x + ring / 4.0 * std::cos(degree * M_PI / 180),
                                state.uav.y + ring / 4.0 * std::sin(degree * M_PI / 180)},
                               frozen));
        }
    }
    return (hover - P2(state, grants, waypoint, frozen) + 1e-9) / (hover - best + 1e-9);
}

inline SlotState
EmptySlot()
{
    SlotState state;
    state.system = {1,
                    30,
                    20e9,
                    8.2e-9,
                    4e6,
                    1e-12,
                    {1e-5, 2.2, 9.61, 0.16, 0.2},
                    {80, 22, 263.4, 0.0092, 120}};
    state.uav = {200, 200, 100};
    state.flightTime = 1;
    state.v = 500;
    return state;
}

/// The worked slot of doc/model.rst.
inline SlotState
WorkedSlot()
{
    SlotState state = EmptySlot();
    state.computeQueue = 4;
    state.Add({0, 0, 8e5, 1400, 1, 1e9, 0.1, 0.5, 1e-28}, {220, 180, 0});
    state.Add({0, 1, 5e5, 1200, 1, 1e9, 0.1, 0.8, 1e-28}, {350, 200, 0});
    state.Add({0, 2, 1e6, 900, 1, 1.5e9, 0.1, 0.5, 1e-28}, {100, 300, 0});
    state.Add({0, 3, 3e5, 600, 1, 2e9, 0.1, 0.5, 1e-28}, {400, 400, 0});
    state.Add({0, 4, 6e5, 1000, 1, 1e9, 0.1, 0.3, 1e-28}, {180, 90, 0});
    return state;
}

/// Every other slot has tight deadlines, and every third has empty queues.
inline SlotState
RandomSlot(uint32_t seed, uint32_t uds)
{
    Dice dice(seed);
    SlotState state = EmptySlot();
    state.uav = {dice.Real(0, 400), dice.Real(0, 400), 100};
    state.computeQueue = seed % 3 == 0 ? 0 : dice.Real(0, 20);
    state.propulsionQueue = seed % 3 == 0 ? 0 : std::pow(10, dice.Real(-2, 2.5));
    for (uint32_t ud = 0; ud < uds; ++ud)
    {
        const Task task{0,
                        ud,
                        dice.Real(1e5, 1e6),
                        dice.Real(500, 1500),
                        seed % 2 == 0 ? 1 : dice.Real(0.05, 0.6),
                        1e9 + 0.5e9 * dice.Below(3),
                        0.1,
                        dice.Real(0.05, 1),
                        1e-28};
        state.Add(task, {dice.Real(0, 400), dice.Real(0, 400), 0});
    }
    return state;
}

} // namespace ns3::uavmec::paper

#endif // UAV_MEC_PAPER_H
