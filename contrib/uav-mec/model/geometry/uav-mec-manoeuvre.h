// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MANOEUVRE_H
#define UAV_MEC_MANOEUVRE_H

#include "ns3/vector.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::uavmec
{

inline Vector
Scale(const Vector& vector, double factor)
{
    return {vector.x * factor, vector.y * factor, vector.z * factor};
}

inline double
Dot(const Vector& a, const Vector& b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/// In m, m/s and m/s^2.
struct Motion
{
    Vector position;
    Vector velocity;
    Vector acceleration{};
};

/**
 * A flight to the end of a slot, and to a stop if no other follows it.
 *
 * The velocity changes evenly to a new one, and keeps that until the slot ends. The change takes
 * half the time, or longer where the limit needs that. Any slower, and a flight that meets its
 * waypoints would swing from slot to slot. Times are in s from its start.
 */
struct Manoeuvre
{
    /// limit is in m/s^2, and 0 for none. The change of velocity must be within it.
    static Manoeuvre Make(const Motion& start,
                          const Vector& velocity,
                          double duration,
                          double limit);

    /// Straight on, as hard as it may.
    static Manoeuvre Brake(const Motion& start, double duration, double limit);

    /// The velocity with which Make comes nearest to a place.
    static Vector Aim(const Motion& start, const Vector& place, double duration, double limit);

    Motion start;
    Vector velocity; ///< the new one
    double ramp;     ///< the time that the change takes
    double duration;
    double limit;
    Vector end; ///< where it is after that time

    double GetStopTime() const
    {
        return duration + (limit > 0 ? velocity.GetLength() / limit : 0);
    }

    Vector GetStop() const
    {
        return end + Scale(velocity, (GetStopTime() - duration) / 2);
    }

    Motion At(double time) const;

    /// The integral over time of a function of a Motion.
    template <typename Function>
    double Integrate(Function function, double from, double to) const
    {
        double sum = 0;
        for (const double corner : {ramp, duration, GetStopTime(), to})
        {
            const double length = std::min(corner, to) - from;
            if (length <= 0)
            {
                continue;
            }
            // Three-point Gauss-Legendre, on pieces in which the velocity changes by 2 m/s at most.
            const double change = At(from + length / 2).acceleration.GetLength() * length;
            const int pieces = 1 + static_cast<int>(change / 2);
            for (int piece = 0; piece < pieces; ++piece)
            {
                for (const auto& [offset, weight] :
                     {std::pair{-std::sqrt(0.15), 5.0}, {0.0, 8.0}, {std::sqrt(0.15), 5.0}})
                {
                    sum += function(At(from + length * (piece + 0.5 + offset) / pieces)) * weight /
                           18 * length / pieces;
                }
            }
            from += length;
        }
        return sum;
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_MANOEUVRE_H
