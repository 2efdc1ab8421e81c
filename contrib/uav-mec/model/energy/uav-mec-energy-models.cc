// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-energy-models.h"

#include "model/common/uav-mec-attributes.h"
#include "model/laws/uav-mec-law.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(PowerDraw);
NS_OBJECT_ENSURE_REGISTERED(PropulsionEnergyModel);
NS_OBJECT_ENSURE_REGISTERED(ComputeEnergyModel);
NS_OBJECT_ENSURE_REGISTERED(RadioEnergyModel);

TypeId
PowerDraw::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::PowerDraw")
                            .SetParent<stock::DeviceEnergyModel>()
                            .SetGroupName("UavMec")
                            .AddTraceSource("Power",
                                            "The power in W has changed.",
                                            MakeTraceSourceAccessor(&PowerDraw::m_powerTrace),
                                            "ns3::uavmec::LevelCallback");
    return tid;
}

void
PowerDraw::SetPower(double watts)
{
    if (m_off || watts == GetPower())
    {
        return;
    }
    // The source books the time since its last update at the old current.
    if (m_source)
    {
        m_source->UpdateEnergySource();
    }
    m_energy.SetRate(watts);
    m_powerTrace(watts);
}

void
PowerDraw::SwitchOff()
{
    SetPower(0);
    m_off = true;
}

void
PowerDraw::HandleEnergyDepletion()
{
    m_drained = true;
    if (m_onDepletion)
    {
        Simulator::ScheduleNow(m_onDepletion);
    }
}

double
PowerDraw::DoGetCurrentA() const
{
    // A UD still finishes its tasks, and that must not take the source below 0.
    return m_source && !m_drained ? GetPower() / m_source->GetSupplyVoltage() : 0;
}

void
PowerDraw::DoDispose()
{
    m_source = nullptr;
    m_onDepletion = nullptr;
    stock::DeviceEnergyModel::DoDispose();
}

TypeId
PropulsionEnergyModel::GetTypeId()
{
    using Model = PropulsionEnergyModel;
    static TypeId tid =
        TypeId("ns3::uavmec::PropulsionEnergyModel")
            .SetParent<PowerDraw>()
            .SetGroupName("UavMec")
            .AddConstructor<Model>()
            .AddAttribute("C1",
                          "Blade profile power at hover.",
                          DoubleValue(80),
                          MakeDoubleAccessor(&Model::m_c1),
                          MakeRangeChecker({1e-3, 1e5, "W"}))
            .AddAttribute("C2",
                          "Induced power over induced velocity, in N.",
                          DoubleValue(22),
                          MakeDoubleAccessor(&Model::m_c2),
                          MakeRangeChecker({0, 1e5}))
            .AddAttribute("C3",
                          "Fourth power of the induced velocity at hover, in (m/s)^4.",
                          DoubleValue(263.4),
                          MakeDoubleAccessor(&Model::m_c3),
                          MakeRangeChecker({1e-3, 1e8}))
            .AddAttribute("C4",
                          "Parasite power over the cube of the speed, in kg/m.",
                          DoubleValue(0.0092),
                          MakeDoubleAccessor(&Model::m_c4),
                          MakeRangeChecker({0, 10}))
            .AddAttribute("TipSpeed",
                          "Speed of the rotor's tip (U_p).",
                          DoubleValue(120),
                          MakeDoubleAccessor(&Model::m_tipSpeed),
                          MakeRangeChecker({10, 1e3, "m/s"}))
            .AddAttribute("Weight",
                          "Weight of the whole UAV in N, for speeding up and climbing.",
                          DoubleValue(20),
                          MakeDoubleAccessor(&Model::m_weight),
                          MakeRangeChecker({0, 1e5}));
    return tid;
}

void
PropulsionEnergyModel::Follow(Ptr<const MobilityModel> flight)
{
    const Vector velocity = flight->GetVelocity();
    SetPower(law::GetSteadyPower(laws, GetRotor(), {velocity.x, velocity.y}, 1));
}

TypeId
ComputeEnergyModel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::ComputeEnergyModel")
                            .SetParent<PowerDraw>()
                            .SetGroupName("UavMec")
                            .AddConstructor<ComputeEnergyModel>();
    return tid;
}

TypeId
RadioEnergyModel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::RadioEnergyModel")
                            .SetParent<PowerDraw>()
                            .SetGroupName("UavMec")
                            .AddConstructor<RadioEnergyModel>();
    return tid;
}

} // namespace ns3::uavmec
