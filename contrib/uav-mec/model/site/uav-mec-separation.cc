// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-separation.h"

#include "model/laws/uav-mec-law.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

namespace
{
using Eigen::Vector2d;

/// A step may go this far along the normal.
struct HalfPlane
{
    Vector2d normal;
    double room;

    Vector2d GetAlong() const
    {
        return {-normal.y(), normal.x()};
    }
};

/// Of the steps that are offered, the one within all bounds that is nearest to the wanted one.
class Choice
{
  public:
    /// best stands unless a step is offered that is within the bounds.
    Choice(const std::vector<HalfPlane>& bounds, const Vector2d& wanted, Vector2d otherwise)
        : best(std::move(otherwise)),
          m_bounds(bounds),
          m_wanted(wanted)
    {
    }

    void Offer(const Vector2d& step)
    {
        const auto allows = [&](const HalfPlane& bound) {
            return bound.normal.dot(step) <= bound.room + 1e-10;
        };
        const double miss = (step - m_wanted).norm();
        if (miss < m_miss && std::all_of(m_bounds.begin(), m_bounds.end(), allows))
        {
            best = step;
            m_miss = miss;
        }
    }

    Vector2d best;

  private:
    const std::vector<HalfPlane>& m_bounds;
    const Vector2d& m_wanted;
    double m_miss{HUGE_VAL};
};

/// The nearest point of the cell lies on a bound, or where two meet.
Vector2d
Project(const std::vector<HalfPlane>& bounds, const Vector2d& wanted)
{
    Choice choice(bounds, wanted, Vector2d::Zero());
    for (size_t a = 0; a < bounds.size(); ++a)
    {
        const Vector2d foot = bounds[a].room * bounds[a].normal;
        const Vector2d along = bounds[a].GetAlong();
        choice.Offer(foot + along.dot(wanted) * along);
        for (size_t b = 0; b < a; ++b)
        {
            if (const double slope = bounds[b].normal.dot(along); slope != 0)
            {
                choice.Offer(foot + (bounds[b].room - bounds[b].normal.dot(foot)) / slope * along);
            }
        }
    }
    return choice.best;
}

/// The step of this length in the cell that turns least from the wanted one, if there is any.
Vector2d
Turn(const std::vector<HalfPlane>& bounds,
     const Vector2d& wanted,
     double length,
     const Vector2d& otherwise)
{
    Choice choice(bounds, wanted, otherwise);
    choice.Offer(wanted.normalized() * length);
    for (const HalfPlane& bound : bounds)
    {
        if (bound.room <= length)
        {
            const Vector2d aside =
                std::sqrt(length * length - bound.room * bound.room) * bound.GetAlong();
            choice.Offer(bound.room * bound.normal + aside);
            choice.Offer(bound.room * bound.normal - aside);
        }
    }
    return choice.best;
}
} // namespace

Vector2D
KeepApart(const SlotState& state,
          const Vector2D& wanted,
          const std::vector<Vector>& others,
          double separation)
{
    // Enough to cover the rounding of positions far from the origin.
    constexpr double MARGIN_M = 1e-6;
    const Vector2d step(wanted.x - state.uav.x, wanted.y - state.uav.y);
    std::vector<HalfPlane> bounds;
    bool blocked = false;
    for (const Vector& other : others)
    {
        const Vector offset = other - state.uav;
        const Vector2d level(offset.x, offset.y);
        if (std::abs(offset.z) >= separation)
        {
            continue;
        }
        const double least = std::sqrt(separation * separation - offset.z * offset.z);
        const HalfPlane bound{level.normalized(),
                              std::max(0.0, (level.norm() - least) / 2 - MARGIN_M)};
        if (bound.room < step.norm())
        {
            bounds.push_back(bound);
            blocked = blocked || bound.normal.dot(step) > bound.room;
        }
    }
    if (!blocked)
    {
        return wanted;
    }

    Vector2d taken = Project(bounds, step);
    const SystemModel& system = state.system;
    const auto power = [&](const Vector2d& one) {
        return law::GetSteadyPower(system.laws, system.rotor, {one.x(), one.y()}, state.flightTime);
    };
    if (state.propulsionQueue > 0 && power(taken) > power(step))
    {
        const double cruise =
            law::GetLeastPowerSpeed(system.laws, system.rotor, system.maxSpeed) * state.flightTime;
        taken = Turn(bounds, step, std::min(cruise, step.norm()), taken);
    }
    return {state.uav.x + taken.x(), state.uav.y + taken.y()};
}

} // namespace ns3::uavmec
