// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-clearance.h"

#include "model/control/uav-mec-flight-limits.h"
#include "model/geometry/uav-mec-obstacles.h"

#include <utility>

namespace ns3::uavmec
{

namespace
{
/// A flight may go this far from the origin along the normal.
struct Bound
{
    Vector origin;
    Vector normal;
    double room;
};

/// The points of two braking paths that are nearest to each other.
std::pair<Vector, Vector>
FindNearestPoints(const Airspace::Craft& one, const Airspace::Craft& other)
{
    const Vector u = one.stop - one.position;
    const Vector v = other.stop - other.position;
    const auto project = [](const Vector& point, const Vector& origin, const Vector& way) {
        const double squared = Dot(way, way);
        return origin +
               Scale(way,
                     squared > 0 ? std::clamp(Dot(point - origin, way) / squared, 0.0, 1.0) : 0);
    };
    // Start from where their lines are nearest. One step on each path then ends at the answer.
    const Vector between = other.position - one.position;
    const double spread = Dot(u, u) * Dot(v, v) - Dot(u, v) * Dot(u, v);
    const double along =
        spread > 0 ? (Dot(between, u) * Dot(v, v) - Dot(between, v) * Dot(u, v)) / spread : 0;
    const Vector theirs =
        project(one.position + Scale(u, std::clamp(along, 0.0, 1.0)), other.position, v);
    return {project(theirs, one.position, u), theirs};
}

std::vector<Bound>
ListBounds(const SlotState& state, const Airspace& airspace)
{
    std::vector<Bound> bounds;
    if (state.controls.height)
    {
        bounds.push_back({{}, {0, 0, 1}, state.system.maxHeight});
        bounds.push_back({{}, {0, 0, -1}, -state.system.minHeight});
    }
    const size_t own = state.uavIndex;
    for (size_t other = 0; airspace.separation > 0 && other < airspace.crafts.size(); ++other)
    {
        if (other == own)
        {
            continue;
        }
        // Both must find the same slab, whatever rounding does.
        auto [here, there] = FindNearestPoints(airspace.crafts[std::min(own, other)],
                                               airspace.crafts[std::max(own, other)]);
        if (other < own)
        {
            std::swap(here, there);
        }
        // Enough to cover the rounding of positions far from the origin.
        constexpr double MARGIN_M = 1e-6;
        const double distance = CalculateDistance(here, there);
        bounds.push_back({here,
                          Scale(there - here, 1 / distance),
                          std::max(0.0, (distance - airspace.separation) / 2 - MARGIN_M)});
    }
    return bounds;
}

bool
IsWithin(const Manoeuvre& flight, const std::vector<Bound>& bounds)
{
    // The whole path lies in the convex hull of its start and these.
    const Vector bend = flight.start.position + Scale(flight.start.velocity, flight.ramp / 2);
    for (const Vector& point : {bend, flight.GetStop()})
    {
        if (!std::all_of(bounds.begin(), bounds.end(), [&](const Bound& bound) {
                return Dot(point - bound.origin, bound.normal) <= bound.room + 1e-10;
            }))
        {
            return false;
        }
    }
    return true;
}

/// Whether a flight, and the braking after it, keep the clearance.
bool
IsOutside(const Manoeuvre& flight, const Airspace& airspace)
{
    if (!airspace.city)
    {
        return true;
    }
    const auto isClear = [&](const Vector& from, const Vector& to, double level, double upright) {
        return Obstacles::AreClear(*airspace.city,
                                   from,
                                   to,
                                   {airspace.clearance + level, airspace.clearance + upright});
    };
    Vector from = flight.start.position;
    // The bend is tried as chords, with room for the most that it strays from them.
    constexpr int CHORDS = 4;
    const Vector stray =
        Scale(flight.velocity - flight.start.velocity, flight.ramp / (8 * CHORDS * CHORDS));
    for (int i = 1; flight.ramp > 0 && flight.start.velocity.GetLength() > 0 && i <= CHORDS; ++i)
    {
        const Vector to = flight.At(flight.ramp * i / CHORDS).position;
        if (!isClear(std::exchange(from, to), to, std::hypot(stray.x, stray.y), std::abs(stray.z)))
        {
            return false;
        }
    }
    // It stops a little farther off, so that rounding never leaves it where no flight may begin.
    constexpr double SPARE_M = 1e-3;
    const Vector stop = flight.GetStop();
    return isClear(from, stop, 0, 0) &&
           isClear(stop, stop, SPARE_M, stop.z == flight.start.position.z ? 0 : SPARE_M);
}

/// To brake at once must be allowed.
Manoeuvre
FindNearestAllowed(const SlotState& state,
                   const Manoeuvre& wanted,
                   const std::function<bool(const Manoeuvre&)>& allows)
{
    Manoeuvre best = Manoeuvre::Brake(wanted.start, wanted.duration, wanted.limit);
    const auto offer = [&](const Vector& velocity) {
        const Manoeuvre flight = MakeWithinLimits(state, velocity);
        const bool within = allows(flight);
        if (within &&
            CalculateDistance(flight.end, wanted.end) < CalculateDistance(best.end, wanted.end))
        {
            best = flight;
        }
        return within;
    };
    const Vector centre = wanted.limit > 0 ? wanted.start.velocity : Vector();
    const double reach = wanted.limit > 0
                             ? std::min(wanted.limit * wanted.duration, 2 * state.system.maxSpeed)
                             : wanted.velocity.GetLength();
    for (const double climb : {wanted.velocity.z, 0.0})
    {
        offer({wanted.velocity.x, wanted.velocity.y, climb});
        offer({0, 0, climb});
        constexpr int HEADINGS = 16;
        for (int i = 0; i < 4 * HEADINGS; ++i)
        {
            const double angle =
                std::atan2(wanted.velocity.y, wanted.velocity.x) + 2 * M_PI * i / HEADINGS;
            const double length = reach * std::ldexp(1.0, -(i / HEADINGS));
            offer(
                {centre.x + length * std::cos(angle), centre.y + length * std::sin(angle), climb});
        }
    }
    // Then as far towards the wanted one as the bounds allow.
    Vector near = best.velocity;
    Vector far = wanted.velocity;
    for (int step = 0; step < 30; ++step)
    {
        const Vector middle = Scale(near + far, 0.5);
        (offer(middle) ? near : far) = middle;
    }
    return best;
}
} // namespace

Manoeuvre
KeepClear(const SlotState& state, const Manoeuvre& wanted, const Airspace& airspace)
{
    const std::vector<Bound> bounds = ListBounds(state, airspace);
    const auto allows = [&](const Manoeuvre& flight) {
        return IsWithin(flight, bounds) && IsOutside(flight, airspace);
    };
    return allows(wanted) ? wanted : FindNearestAllowed(state, wanted, allows);
}

Manoeuvre
KeepOutside(const SlotState& state,
            const Manoeuvre& wanted,
            const Airspace& airspace,
            const std::function<bool(const Vector& end)>& isApart)
{
    const auto allows = [&](const Manoeuvre& flight) {
        return IsOutside(flight, airspace) && isApart(flight.end);
    };
    return IsOutside(wanted, airspace) ? wanted : FindNearestAllowed(state, wanted, allows);
}

} // namespace ns3::uavmec
