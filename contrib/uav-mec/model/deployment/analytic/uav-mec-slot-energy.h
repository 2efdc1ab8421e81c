// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SLOT_ENERGY_H
#define UAV_MEC_SLOT_ENERGY_H

#include "model/deployment/uav-mec-engine.h"
#include "model/energy/uav-mec-power-supply.h"

#include <memory>

namespace ns3::uavmec
{

/// The batteries of an analytic run, and its draws on the stock energy sources of its nodes.
class SlotEnergy
{
  public:
    explicit SlotEnergy(const EngineParts& parts);

    /// What has been spent on computing and sending since the last Draw.
    std::vector<UavUse> sites;
    std::vector<UavUse> uds;

    /// What a site has left in J; infinite for no limit.
    double GetCharge(SiteId site) const
    {
        return m_charges[site];
    }

    bool IsDrained(uint32_t ud) const
    {
        const auto& draws = m_draws[sites.size() + ud];
        return draws && draws->drained;
    }

    bool HasSources() const;

    /// Takes the energy of a flight of this many seconds, or what is left. Returns what it took.
    double Fly(SiteId site, double energy, double seconds);

    /// Draws what was spent evenly over this many seconds from now, and adds it to each site's use.
    void Draw(double seconds, std::vector<UavUse>& uses);

    /// Ends all draws, and reads what is left.
    void EndSlot();

  private:
    struct Draws
    {
        explicit Draws(const Ptr<Node>& node);

        PowerSupply supply;
        Ptr<PowerDraw> compute{CreateObject<ComputeEnergyModel>()};
        Ptr<PowerDraw> radio{CreateObject<RadioEnergyModel>()};
        bool drained{false};
    };

    /// The node's number counts the sites and then the UDs.
    void SetPower(size_t node, const UavUse& spent, double seconds);

    std::vector<Ptr<PowerDraw>> m_rotors;
    std::vector<double> m_charges;
    std::vector<double> m_flights;               ///< J, which the next Draw books
    std::vector<std::unique_ptr<Draws>> m_draws; ///< null for a node with no energy source
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SLOT_ENERGY_H
