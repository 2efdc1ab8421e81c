// SPDX-License-Identifier: GPL-2.0-only

#include "model/mobility/uav-mec-flight-model.h"
#include "uav-mec-platform.h"
#include "uav-mec-separation.h"

#include "ns3/uav-mec-scheme-parts.h"

namespace ns3::uavmec
{

namespace
{
class Rotorcraft : public Platform
{
  public:
    explicit Rotorcraft(const Ptr<FlightModel>& flight)
        : m_flight(flight)
    {
    }

    Vector GetPosition() const override
    {
        return m_flight->GetPosition();
    }

    void Describe(SystemModel& system) const override
    {
        system.maxSpeed = m_flight->GetMaxSpeed();
        system.rotor = m_draw->GetRotor();
    }

    Vector2D Steer(const SlotState& state, Vector2D wanted, const Airspace& airspace) const override
    {
        if (airspace.positions.size() == 1)
        {
            return wanted;
        }
        // Orders may have taken longer than the leader allowed for.
        const Vector2D here = Hover(state);
        if (const double distance = CalculateDistance(here, wanted); distance > state.GetReach())
        {
            const double part = state.GetReach() / distance;
            wanted = {here.x + part * (wanted.x - here.x), here.y + part * (wanted.y - here.y)};
        }
        // It sees the others by its own sensors, so that no lost packet can cause a crash.
        std::vector<Vector> others = airspace.positions;
        others.erase(others.begin() + state.uavIndex);
        return KeepApart(state, wanted, others, airspace.separation);
    }

    double GetEnergy(const SlotState& state, const Vector2D& waypoint) const override
    {
        const double speed = CalculateDistance(waypoint, Hover(state)) / state.flightTime;
        return state.system.rotor.GetPower(speed) * state.flightTime;
    }

    void MoveTo(const Vector2D& waypoint, const Time& duration) override
    {
        m_flight->FlyTo(waypoint, duration);
    }

    void Halt() override
    {
        m_flight->Halt();
    }

    Ptr<PowerDraw> GetDraw() const override
    {
        return m_draw;
    }

    void StartDrawing() override
    {
        m_flight->TraceConnectWithoutContext("CourseChange",
                                             MakeCallback(&PropulsionEnergyModel::Follow, m_draw));
        m_draw->Follow(m_flight);
    }

  private:
    Ptr<FlightModel> m_flight;
    Ptr<PropulsionEnergyModel> m_draw{CreateObject<PropulsionEnergyModel>()};
};
} // namespace

std::unique_ptr<Platform>
MakeRotorcraft(const Ptr<FlightModel>& flight)
{
    return std::make_unique<Rotorcraft>(flight);
}

} // namespace ns3::uavmec
