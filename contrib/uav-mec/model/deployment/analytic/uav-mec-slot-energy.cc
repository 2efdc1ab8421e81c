// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-slot-energy.h"

#include "model/records/uav-mec-use-arithmetic.h"

namespace ns3::uavmec
{

SlotEnergy::Draws::Draws(const Ptr<Node>& node)
    : supply(node)
{
    supply.Attach(compute);
    supply.Attach(radio);
    supply.SetDepletionCallback([this] { drained = true; });
}

SlotEnergy::SlotEnergy(const EngineParts& parts)
    : sites(parts.sites.size()),
      uds(parts.uds.GetN()),
      m_flights(sites.size())
{
    const NodeContainer nodes = parts.GetNodes();
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto sources = nodes.Get(i)->GetObject<stock::EnergySourceContainer>();
        m_draws.push_back(sources && sources->GetN() > 0 ? std::make_unique<Draws>(nodes.Get(i))
                                                         : nullptr);
        if (i < sites.size())
        {
            m_rotors.push_back(parts.sites[i].GetRotorDraw());
            m_charges.push_back(parts.sites[i].battery > 0 ? parts.sites[i].battery : HUGE_VAL);
        }
        if (i < sites.size() && m_draws[i])
        {
            m_draws[i]->supply.Attach(m_rotors[i]);
        }
    }
}

bool
SlotEnergy::HasSources() const
{
    return std::any_of(m_draws.begin(), m_draws.end(), [](const auto& draws) {
        return draws != nullptr;
    });
}

double
SlotEnergy::Fly(SiteId site, double energy, double seconds)
{
    const double taken = std::min(energy, m_charges[site]);
    m_flights[site] = taken;
    if (m_draws[site])
    {
        m_rotors[site]->SetPower(taken / seconds);
    }
    return taken;
}

void
SlotEnergy::SetPower(size_t node, const UavUse& spent, double seconds)
{
    if (const auto& draws = m_draws[node])
    {
        draws->compute->SetPower(spent.compute / seconds);
        draws->radio->SetPower(spent.radio / seconds);
    }
}

void
SlotEnergy::Draw(double seconds, std::vector<UavUse>& uses)
{
    for (size_t site = 0; site < sites.size(); ++site)
    {
        UavUse spent = std::exchange(sites[site], {});
        double& charge = m_charges[site];
        spent.propulsion = std::exchange(m_flights[site], 0);
        spent.radio =
            std::min(spent.radio, std::max(0.0, charge - spent.compute - spent.propulsion));
        charge = std::max(0.0, charge - spent.GetEnergy());
        uses[site] = uses[site] + spent;
        SetPower(site, spent, seconds);
    }
    for (size_t ud = 0; ud < uds.size(); ++ud)
    {
        SetPower(sites.size() + ud, std::exchange(uds[ud], {}), seconds);
    }
}

void
SlotEnergy::EndSlot()
{
    for (const auto& rotor : m_rotors)
    {
        rotor->SetPower(0);
    }
    for (size_t node = 0; node < m_draws.size(); ++node)
    {
        SetPower(node, {}, 1);
    }
    for (size_t site = 0; site < sites.size(); ++site)
    {
        if (const auto& draws = m_draws[site]; draws && m_charges[site] > 0)
        {
            // Less a little, since a stock source must never go below 0.
            m_charges[site] =
                draws->drained ? 0 : std::max(0.0, draws->supply.GetUsableEnergy() - 1e-6);
        }
    }
}

} // namespace ns3::uavmec
