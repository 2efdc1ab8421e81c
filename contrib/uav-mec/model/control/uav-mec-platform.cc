// SPDX-License-Identifier: GPL-2.0-only

#include "model/common/uav-mec-attributes.h"
#include "model/laws/uav-mec-law.h"
#include "uav-mec-flight-limits.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(Platform);
NS_OBJECT_ENSURE_REGISTERED(RotorcraftPlatform);

TypeId
Platform::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::Platform").SetParent<Object>().SetGroupName("UavMec");
    return tid;
}

Vector
Platform::Steer(const SlotState& state, const Vector& waypoint) const
{
    return Manoeuvre::Aim({state.uav, state.uavVelocity},
                          waypoint,
                          state.flightTime,
                          state.system.maxAcceleration);
}

double
Platform::GetPower(const SystemModel& system,
                   const Vector& velocity,
                   const Vector& acceleration) const
{
    return law::GetFlightPower(system.laws, system.rotor, velocity, acceleration);
}

TypeFamily
GetPlatforms()
{
    return {Platform::GetTypeId(), "platform", "platform"};
}

TypeId
RotorcraftPlatform::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::RotorcraftPlatform")
            .SetParent<Platform>()
            .SetGroupName("UavMec")
            .AddConstructor<RotorcraftPlatform>()
            .AddAttribute(
                "Brakes",
                "Under a limit on acceleration, fly no faster than lets it stop at the waypoint.",
                BooleanValue(false),
                MakeBooleanAccessor(&RotorcraftPlatform::m_brakes),
                MakeBooleanChecker());
    return tid;
}

Vector
RotorcraftPlatform::Steer(const SlotState& state, const Vector& waypoint) const
{
    const double limit = state.system.maxAcceleration;
    const Vector way = waypoint - state.uav;
    const double distance = way.GetLength();
    if (!m_brakes || limit == 0 || distance == 0)
    {
        return Platform::Steer(state, waypoint);
    }
    // The speed s after which braking ends there: s^2 / (2 limit) is what the slot leaves of the
    // way.
    const double half = limit * state.flightTime / 2;
    const double left =
        std::max(0.0, distance - Dot(state.uavVelocity, way) / distance * state.flightTime / 2);
    const double speed = std::sqrt(half * half + 2 * limit * left) - half;
    return Scale(way, std::min(speed / distance, 1 / state.flightTime));
}

Manoeuvre
MakeWithinLimits(const SlotState& state, Vector velocity)
{
    const SystemModel& system = state.system;
    const double speed = std::hypot(velocity.x, velocity.y);
    const double part = speed > system.maxSpeed ? system.maxSpeed / speed : 1;
    velocity = {velocity.x * part,
                velocity.y * part,
                state.controls.height ? std::clamp(velocity.z, -system.maxSink, system.maxClimb)
                                      : 0};
    const Vector change = velocity - state.uavVelocity;
    if (const double most = system.maxAcceleration * state.flightTime;
        most > 0 && change.GetLength() > most)
    {
        velocity = state.uavVelocity + Scale(change, most / change.GetLength());
    }
    return Manoeuvre::Make({state.uav, state.uavVelocity},
                           velocity,
                           state.flightTime,
                           system.maxAcceleration);
}

} // namespace ns3::uavmec
