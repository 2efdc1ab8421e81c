// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLIGHT_WATCH_H
#define UAV_MEC_FLIGHT_WATCH_H

#include "uav-mec-test-kit.h"

#include "ns3/mobility-model.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::uavmec
{

/// The default rotor's power by the manual's equations, written a second time.
inline double
GetRotorPower(const Vector& v, const Vector& a)
{
    const double k = Vector(a.x, a.y, a.z + 9.81).GetLength() / 9.81;
    const double s = std::hypot(v.x, v.y);
    return 80 * (1 + 3 * s * s / 14400) +
           22 * k * std::sqrt(std::sqrt(k * k * 263.4 + std::pow(s, 4) / 4) - s * s / 2) +
           0.0092 * std::pow(s, 3) +
           std::max(0.0, 20 / 9.81 * (a.x * v.x + a.y * v.y + (a.z + 9.81) * v.z));
}

/// Samples the UAVs' mobility models, checks their limits, and adds up the energy of their paths.
class FlightWatch
{
  public:
    struct Limits
    {
        double acceleration; ///< 0 for none
        double separation;
        double minHeight;
        double maxHeight;
    };

    /// It watches from a start on, for so many slots.
    FlightWatch(Check& check,
                const NodeContainer& uavs,
                const Limits& limits,
                const Time& start,
                double slotLength,
                uint32_t slots)
        : m_check(check),
          m_limits(limits),
          m_step(slotLength / STEPS),
          m_paths(uavs.GetN())
    {
        for (uint32_t step = 0; step <= slots * STEPS; ++step)
        {
            Simulator::Schedule(start + NanoSeconds(std::llround(1e9 * m_step * step)),
                                [this, uavs] { Sample(uavs); });
        }
    }

    /// A slot's record has the path's place and velocity. With powered, it has its energy too.
    void CheckRecord(const SlotRecord& record, bool powered) const
    {
        const auto& path = m_paths.at(record.uavIndex);
        const size_t first = size_t{record.slot} * STEPS;
        m_check.AtMost(CalculateDistance(record.uav, path.at(first).first), 1e-6, "its start");
        if (first + STEPS >= path.size())
        {
            return;
        }
        double energy = 0;
        for (size_t i = first; i < first + STEPS; ++i)
        {
            energy +=
                m_step * GetRotorPower(Divide(path[i + 1].first - path[i].first, m_step),
                                       m_limits.acceleration > 0
                                           ? Divide(path[i + 1].second - path[i].second, m_step)
                                           : Vector());
        }
        if (powered)
        {
            const Vector& end = path[first + STEPS].first;
            m_check.AtMost(CalculateDistance(record.waypoint, {end.x, end.y}),
                           1e-6,
                           "the place that it reached");
            m_check.Near(record.use.propulsion, energy, 0.003 * energy, "the energy of its path");
        }
        if (m_limits.acceleration > 0)
        {
            m_check.AtMost(CalculateDistance(record.velocity, path[first].second),
                           1e-6,
                           "its velocity");
            m_check.Near(record.acceleration,
                         CalculateDistance(path[first + STEPS].second, record.velocity) /
                             (m_step * STEPS),
                         1e-5,
                         "its acceleration");
        }
    }

  private:
    static constexpr uint32_t STEPS = 500;

    static Vector Divide(const Vector& vector, double by)
    {
        return {vector.x / by, vector.y / by, vector.z / by};
    }

    void Sample(const NodeContainer& uavs)
    {
        for (uint32_t uav = 0; uav < uavs.GetN(); ++uav)
        {
            const auto model = uavs.Get(uav)->GetObject<MobilityModel>();
            const Vector here = model->GetPosition();
            const Vector velocity = model->GetVelocity();
            m_check.Between(here.z, m_limits.minHeight - 1e-7, m_limits.maxHeight + 1e-7, "height");
            m_check.Between(velocity.z, -1.5 - 1e-9, 3 + 1e-9, "climb");
            m_check.AtMost(std::hypot(velocity.x, velocity.y), 30 + 1e-9, "speed");
            auto& path = m_paths[uav];
            if (const double most = m_limits.acceleration * m_step; most > 0 && !path.empty())
            {
                const auto& [before, earlier] = path.back();
                m_check.AtMost(CalculateDistance(velocity, earlier), most * 1.0001, "acceleration");
                m_check.AtMost(
                    CalculateDistance(Divide(here - before, m_step), Divide(velocity + earlier, 2)),
                    most / 3,
                    "the path follows the velocity");
            }
            path.emplace_back(here, velocity);
            for (uint32_t other = 0; other < uav; ++other)
            {
                m_check.AtLeast(CalculateDistance(here, m_paths[other].back().first),
                                m_limits.separation - 1e-9,
                                "separation");
            }
        }
    }

    Check& m_check;
    Limits m_limits;
    double m_step;                                               ///< s
    std::vector<std::vector<std::pair<Vector, Vector>>> m_paths; ///< by UAV: places and velocities
};

} // namespace ns3::uavmec

#endif // UAV_MEC_FLIGHT_WATCH_H
