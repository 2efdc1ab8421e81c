// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLANNER_H
#define UAV_MEC_PLANNER_H

#include "uav-mec-plan.h"

#include "ns3/uav-mec-slot-record.h"

namespace ns3::uavmec
{

/// The Lyapunov frame around a scheme: the two virtual energy queues, and the weight V.
class Planner : public Object
{
  public:
    static TypeId GetTypeId();

    /// The sites of its deployment, to any of which a task may be passed on.
    struct Sites
    {
        uint32_t count{0};
        std::function<SlotState(SiteId)> describe; ///< what is known of one with no word from it
    };

    Sites sites;

    /// In J per slot. Unlike the attributes, they may be infinite.
    void SetBudgets(double compute, double propulsion)
    {
        m_computeBudget = compute;
        m_propulsionBudget = propulsion;
    }

    void SetScheme(const Ptr<Scheme>& scheme)
    {
        m_scheme = scheme;
    }

    Ptr<Scheme> GetScheme() const
    {
        return m_scheme;
    }

    /// Whether its scheme may ask the radio map.
    bool HasRadioMap() const
    {
        return m_radioMap.value_or(true);
    }

    bool PlansOnMap() const
    {
        return m_radioMap ? *m_radioMap : m_scheme && m_scheme->GetNeeds().radioMap;
    }

    double GetBudget() const
    {
        return m_computeBudget + m_propulsionBudget;
    }

    double GetPropulsionBudget() const
    {
        return m_propulsionBudget;
    }

    double GetComputeBudget() const
    {
        return m_computeBudget;
    }

    /// A state with V and the queues, to which the caller adds the demands.
    SlotState Open(const SystemModel& system, uint32_t slot, const Vector& uav) const;
    /// Asks the scheme. One that is no FleetScheme must be given a fleet of one.
    Plan Decide(FleetState fleet) const;

    /// Adds the legs and the forecasts. Throws InputError if the decision cannot be carried out.
    Plan MakePlan(FleetState fleet, FleetDecision decision) const;
    /// Ends a slot. The radio's energy, which the paper leaves out, counts against the compute
    /// budget.
    void Close(const UavUse& use);

  private:
    void Check(const SlotState& state, const Decision& decision) const;
    void CheckForward(const SlotState& state, size_t m, int32_t to) const;
    /// How an error begins that is the scheme's fault.
    std::string Blame(uint32_t slot) const;

    Ptr<Scheme> m_scheme;
    std::optional<bool> m_radioMap;
    double m_v{0};
    double m_computeBudget{0};    ///< J per slot
    double m_propulsionBudget{0}; ///< J per slot
    double m_computeQueue{0};     ///< Q_c, J
    double m_propulsionQueue{0};  ///< Q_p, J
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PLANNER_H
