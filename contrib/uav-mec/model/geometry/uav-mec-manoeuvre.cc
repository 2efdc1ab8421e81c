// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-manoeuvre.h"

namespace ns3::uavmec
{

namespace
{
Manoeuvre
MakeWithRamp(const Motion& start,
             const Vector& velocity,
             double ramp,
             double duration,
             double limit)
{
    const Vector end =
        start.position + Scale(start.velocity, ramp / 2) + Scale(velocity, duration - ramp / 2);
    return {start, velocity, ramp, duration, limit, end};
}
} // namespace

Manoeuvre
Manoeuvre::Make(const Motion& start, const Vector& velocity, double duration, double limit)
{
    const double change = (velocity - start.velocity).GetLength();
    return MakeWithRamp(start,
                        velocity,
                        limit > 0 ? std::clamp(change / limit, duration / 2, duration) : 0,
                        duration,
                        limit);
}

Manoeuvre
Manoeuvre::Brake(const Motion& start, double duration, double limit)
{
    const double speed = start.velocity.GetLength();
    if (limit == 0 || speed <= limit * duration)
    {
        return MakeWithRamp(start, {}, limit > 0 ? speed / limit : 0, duration, limit);
    }
    return MakeWithRamp(start,
                        Scale(start.velocity, 1 - limit * duration / speed),
                        duration,
                        duration,
                        limit);
}

Vector
Manoeuvre::Aim(const Motion& start, const Vector& place, double duration, double limit)
{
    const Vector miss = place - start.position - Scale(start.velocity, duration);
    const double distance = miss.GetLength();
    if (limit == 0 || distance <= 0.375 * limit * duration * duration)
    {
        return start.velocity + Scale(miss, 1 / (limit > 0 ? 0.75 * duration : duration));
    }
    // The time t of the change solves distance = limit t (duration - t / 2).
    const double ramp =
        duration - std::sqrt(std::max(0.0, duration * duration - 2 * distance / limit));
    return start.velocity + Scale(miss, limit * ramp / distance);
}

Motion
Manoeuvre::At(double time) const
{
    if (time < ramp)
    {
        const Vector acceleration = Scale(velocity - start.velocity, 1 / ramp);
        return {start.position + Scale(start.velocity, time) + Scale(acceleration, time * time / 2),
                start.velocity + Scale(acceleration, time),
                acceleration};
    }
    const double after = time - duration;
    if (after < 0)
    {
        return {end + Scale(velocity, after), velocity};
    }
    if (time >= GetStopTime())
    {
        return {GetStop(), {}};
    }
    const Vector braking = Scale(velocity, -limit / velocity.GetLength());
    return {end + Scale(velocity, after) + Scale(braking, after * after / 2),
            velocity + Scale(braking, after),
            braking};
}

} // namespace ns3::uavmec
