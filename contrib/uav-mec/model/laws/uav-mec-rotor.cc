// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-rotor.h"

#include "model/geometry/uav-mec-manoeuvre.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>

namespace ns3::uavmec
{

double
Rotor::GetInducedVelocity(double speed) const
{
    // sqrt(c3 + h^2) - h, in the form that does not cancel at high speed.
    const double half = speed * speed / 2;
    return std::sqrt(c3 / (std::sqrt(c3 + half * half) + half));
}

double
Rotor::GetPower(double speed) const
{
    return GetPower(speed, GetInducedVelocity(speed));
}

double
Rotor::GetPower(double speed, double inducedVelocity) const
{
    const double squared = speed * speed;
    return c1 * (1 + 3 * squared / (tipSpeed * tipSpeed)) + c2 * inducedVelocity +
           c4 * squared * speed;
}

double
Rotor::GetFlightPower(const Vector& velocity, const Vector& acceleration) const
{
    constexpr double GRAVITY = 9.81;
    // What the rotors must carry, in weights.
    const Vector load = Vector(0, 0, 1) + Scale(acceleration, 1 / GRAVITY);
    const double thrust = load.GetLength();
    const double speed = std::hypot(velocity.x, velocity.y);
    // By momentum theory, that is the rotor of a UAV which is so much heavier.
    const Rotor loaded{c1, c2 * thrust, c3 * thrust * thrust, c4, tipSpeed};
    // Speed and height must be paid for, and a rotor gets nothing back for them.
    return (thrust > 0 ? loaded.GetPower(speed) : loaded.GetPower(speed, 0)) +
           weight * std::max(0.0, Dot(load, velocity));
}

double
Rotor::GetLeastPowerSpeed(double maxSpeed) const
{
    const auto power = [this](double speed) { return GetPower(speed); };
    return std::min(maxSpeed,
                    boost::math::tools::brent_find_minima(power, 0.0, maxSpeed, 20).first);
}

} // namespace ns3::uavmec
