// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-power-supply.h"

#include "ns3/double.h"

namespace ns3::uavmec
{

namespace
{
constexpr const char* THRESHOLD = "BasicEnergyLowBatteryThreshold";
}

PowerSupply::PowerSupply(const Ptr<Node>& node)
{
    const auto sources = node->GetObject<stock::EnergySourceContainer>();
    if (sources && sources->GetN() > 0)
    {
        m_source = sources->Get(0);
    }
}

PowerSupply::~PowerSupply()
{
    m_check.Cancel();
    for (const auto& draw : m_draws)
    {
        draw->Dispose();
    }
}

void
PowerSupply::InstallBattery(const Ptr<Node>& node, double joules)
{
    // A stock source must never go below 0, so it is called drained at a small reserve on top.
    const double reserve = 1e-2 + 1e-9 * joules;
    const auto source = CreateObject<stock::BasicEnergySource>();
    source->SetNode(node);
    source->SetInitialEnergy(joules + reserve);
    source->SetAttribute(THRESHOLD, DoubleValue(reserve / (joules + reserve)));
    source->SetAttribute("BasicEnergyHighBatteryThreshold", DoubleValue(1));
    const auto sources = CreateObject<stock::EnergySourceContainer>();
    sources->Add(source);
    node->AggregateObject(sources);
}

void
PowerSupply::Attach(const Ptr<PowerDraw>& draw)
{
    m_draws.push_back(draw);
    if (m_source)
    {
        draw->SetEnergySource(m_source);
        m_source->AppendDeviceEnergyModel(draw);
        draw->TraceConnectWithoutContext("Power", MakeCallback(&PowerSupply::Reforecast, this));
    }
}

void
PowerSupply::Attach(const Ptr<PowerDraw>& draw, const Ptr<Object>& consumer, bool drains)
{
    if (drains)
    {
        Attach(draw);
    }
    else
    {
        m_counters.push_back(draw);
    }
    consumer->TraceConnectWithoutContext("Power", MakeCallback(&PowerDraw::SetPower, draw));
}

bool
PowerSupply::FeedsDevice() const
{
    // A source lists its models only by their exact type.
    for (uint16_t i = 0; m_source && i < TypeId::GetRegisteredN(); ++i)
    {
        if (const TypeId type = TypeId::GetRegistered(i);
            type.IsChildOf(stock::DeviceEnergyModel::GetTypeId()) &&
            type.GetGroupName() != "UavMec" &&
            type.GetName().find("SimpleDeviceEnergyModel") == std::string::npos &&
            m_source->FindDeviceEnergyModels(type).GetN() > 0)
        {
            return true;
        }
    }
    return false;
}

void
PowerSupply::SetDepletionCallback(std::function<void()> callback)
{
    m_draws.front()->SetDepletionCallback(std::move(callback));
}

void
PowerSupply::SwitchOff()
{
    for (const auto& draw : m_draws)
    {
        draw->SwitchOff();
    }
    for (const auto& counter : m_counters)
    {
        counter->SwitchOff();
    }
}

double
PowerSupply::GetUsableEnergy() const
{
    DoubleValue threshold(0);
    m_source->GetAttributeFailSafe(THRESHOLD, threshold);
    return m_source->GetRemainingEnergy() - threshold.Get() * m_source->GetInitialEnergy();
}

void
PowerSupply::Reforecast(double /* watts */)
{
    Simulator::Remove(m_check);
    if (DoubleValue threshold; !m_source->GetAttributeFailSafe(THRESHOLD, threshold))
    {
        return;
    }
    double power = 0;
    for (const auto& draw : m_draws)
    {
        power += draw->GetPower();
    }
    const double usable = GetUsableEnergy();
    if (usable > 0 && usable < power * NEVER_S)
    {
        // A stock source may book whole nanojoules, and would never get past less than one.
        constexpr double LEAST_J = 1e-9;
        m_check = Simulator::Schedule(CeilTime(std::max(usable, LEAST_J) / power),
                                      &PowerSupply::Reforecast,
                                      this,
                                      0.0);
    }
}

} // namespace ns3::uavmec
