// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ROTOR_H
#define UAV_MEC_ROTOR_H

#include "ns3/vector.h"

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * The propulsion power of a rotary-wing UAV. A speed is that of steady level flight, in m/s.
 *
 * It is the sum of three parts: turning the blades, pushing air down, and the drag of the body.
 * Only GetFlightPower charges for turning, speeding up, braking and climbing.
 */
struct Rotor
{
    double c1;         ///< The power in W that turns the blades at hover.
    double c2;         ///< The power that pushes air down, over the speed of that air, in N.
    double c3;         ///< The fourth power of the speed of that air at hover, in (m/s)^4.
    double c4;         ///< The power against drag, over the cube of the speed, in kg/m.
    double tipSpeed;   ///< The speed of a blade's tip in m/s (the paper's U_p).
    double weight{20}; ///< The weight of the whole UAV in N.

    /// The speed in m/s of the air that the rotors push down, which falls in forward flight.
    double GetInducedVelocity(double speed) const;
    /// The propulsion power in W.
    double GetPower(double speed) const;
    /// The power in W if the induced velocity were as given, for optimisers that relax it.
    double GetPower(double speed, double inducedVelocity) const;
    /// The power in W at any velocity in m/s and acceleration in m/s^2, with z upwards.
    double GetFlightPower(const Vector& velocity, const Vector& acceleration) const;

    /// The speed up to maxSpeed at which the power is least.
    double GetLeastPowerSpeed(double maxSpeed) const;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_ROTOR_H
