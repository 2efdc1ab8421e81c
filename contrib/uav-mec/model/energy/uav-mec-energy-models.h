// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ENERGY_MODELS_H
#define UAV_MEC_ENERGY_MODELS_H

#include "model/common/uav-mec-compat.h"
#include "model/common/uav-mec-meter.h"

#include "ns3/traced-callback.h"
#include "ns3/uav-mec-laws.h"

#include <functional>

namespace ns3::uavmec
{

/// A power that changes in steps, drawn from a stock energy source. With none it only meters.
class PowerDraw : public stock::DeviceEnergyModel
{
  public:
    static TypeId GetTypeId();

    void SetPower(double watts);

    double GetPower() const
    {
        return m_energy.GetRate();
    }

    /// Ends the draw for good.
    void SwitchOff();

    /// Called, in an event of its own, when the source reports that it is drained.
    void SetDepletionCallback(std::function<void()> callback)
    {
        m_onDepletion = std::move(callback);
    }

    void SetEnergySource(Ptr<stock::EnergySource> source) override
    {
        m_source = source;
    }

    double GetTotalEnergyConsumption() const override
    {
        return m_energy.GetTotal();
    }

    void HandleEnergyDepletion() override;

    // The power is set in watts, not by state, and a node that left service does not come back.
    void ChangeState(int /* newState */) override
    {
    }

    void HandleEnergyRecharged() override
    {
    }

    void HandleEnergyChanged() override
    {
    }

  protected:
    void DoDispose() override;

  private:
    double DoGetCurrentA() const override;

    Ptr<stock::EnergySource> m_source;
    Meter m_energy;
    bool m_off{false};
    bool m_drained{false};
    std::function<void()> m_onDepletion;
    TracedCallback<double> m_powerTrace;
};

/// The rotors' draw, which follows the speed of a mobility model.
class PropulsionEnergyModel : public PowerDraw
{
  public:
    static TypeId GetTypeId();

    Rotor GetRotor() const
    {
        return {m_c1, m_c2, m_c3, m_c4, m_tipSpeed, m_weight};
    }

    void Follow(Ptr<const MobilityModel> flight);

    Ptr<const Laws> laws; ///< null for the paper's

  private:
    double m_c1{0};
    double m_c2{0};
    double m_c3{0};
    double m_c4{0};
    double m_tipSpeed{0};
    double m_weight{0};
};

/// A processor's draw.
class ComputeEnergyModel : public PowerDraw
{
  public:
    static TypeId GetTypeId();
};

/// A radio's radiated power. Circuits and reception are free, as in the paper.
class RadioEnergyModel : public PowerDraw
{
  public:
    static TypeId GetTypeId();
};

} // namespace ns3::uavmec

#endif // UAV_MEC_ENERGY_MODELS_H
