// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_POWER_SUPPLY_H
#define UAV_MEC_POWER_SUPPLY_H

#include "uav-mec-energy-models.h"

#include "ns3/node.h"

#include <vector>

namespace ns3::uavmec
{

/**
 * The draws of one node, on the first of its stock energy sources if it has any.
 *
 * A stock source notices that it is drained only when it is next updated. This class works out when
 * that will be, and updates it then.
 */
class PowerSupply
{
  public:
    explicit PowerSupply(const Ptr<Node>& node);
    PowerSupply(const PowerSupply&) = delete;
    PowerSupply& operator=(const PowerSupply&) = delete;
    ~PowerSupply();

    /// Gives the node a BasicEnergySource from which this many joules can be drawn.
    static void InstallBattery(const Ptr<Node>& node, double joules);

    void Attach(const Ptr<PowerDraw>& draw);
    /// Makes the draw follow the Power trace source of an object. Unless it drains, it only counts.
    void Attach(const Ptr<PowerDraw>& draw, const Ptr<Object>& consumer, bool drains = true);
    /// Whether the source has the energy model of one of ns-3's devices, such as Wi-Fi's.
    bool FeedsDevice() const;
    /// Call it after Attach.
    void SetDepletionCallback(std::function<void()> callback);
    void SwitchOff();
    /// The joules that can be drawn until the source reports that it is drained, or runs out.
    double GetUsableEnergy() const;

  private:
    void Reforecast(double watts);

    Ptr<stock::EnergySource> m_source;
    std::vector<Ptr<PowerDraw>> m_draws;
    std::vector<Ptr<PowerDraw>> m_counters; ///< those that do not drain the source
    EventId m_check;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_POWER_SUPPLY_H
