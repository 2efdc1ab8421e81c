// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLAN_H
#define UAV_MEC_PLAN_H

#include "model/task/uav-mec-leg.h"

#include "ns3/uav-mec-fleet-scheme.h"
#include "ns3/uav-mec-forecast.h"

#include <map>

namespace ns3::uavmec
{

/// Null for a site that has no state there.
inline const SlotState*
FindState(const FleetState& fleet, SiteId site)
{
    const auto found =
        std::find_if(fleet.uavs.begin(), fleet.uavs.end(), [site](const SlotState& state) {
            return state.uavIndex == site;
        });
    return found == fleet.uavs.end() ? nullptr : &*found;
}

/// The states of sites that a plan lacks, each described when it is first needed.
class HostStates
{
  public:
    explicit HostStates(const std::function<SlotState(SiteId)>& describe)
        : m_describe(describe)
    {
    }

    const SlotState& operator()(SiteId site)
    {
        const auto found = m_states.find(site);
        return found != m_states.end() ? found->second : m_states[site] = m_describe(site);
    }

  private:
    const std::function<SlotState(SiteId)>& m_describe;
    std::map<SiteId, SlotState> m_states;
};

/// The earlier work that a plan counts.
inline Backlog
GetPlannedBacklog(const SlotState& state)
{
    return state.allowsForBacklog ? state.backlog : Backlog();
}

/// A decision that can be carried out, with what it was made on and what follows from it.
struct Plan
{
    FleetState fleet;
    FleetDecision decision; ///< by state. A grant offloads only if it made a leg.
    std::vector<Legs> legs; ///< by task, each with what is expected of it

    /// The index of the state of a site.
    size_t Find(SiteId site) const
    {
        size_t k = 0;
        while (fleet.uavs.at(k).uavIndex != site)
        {
            ++k;
        }
        return k;
    }

    /// The grants that make a task's legs: those that offload, or else one that does not.
    std::vector<SiteGrant> GetGrants(size_t m) const;

    /// The time in s from the slot's start that is expected of a task.
    double GetDelay(size_t m) const;
};

/// The time in s that a leg of a state's task needs on the whole band, at the rate of its share.
double GetBandTime(const SlotState& state, size_t m, const Leg& leg);

/// A leg that leaves its UD, with its task and the state of the site that it is uploaded to.
struct RemoteLeg
{
    const SlotState* state;
    size_t m;
    Leg* leg;
};

/// The legs must have been made from a grant of each of these states, in their order.
std::vector<RemoteLeg> ListRemoteLegs(const SlotState* states, std::vector<Legs>& legs);

/// The link from a site to another one, or with none to the cloud.
inline Hop
GetHop(const SlotState& from, const SlotState* to, double powerPart = 1)
{
    const Backhaul& backhaul = from.system.backhaul;
    return to ? backhaul.GetCrosslink(from.uav, to->uav, powerPart) : backhaul.toCloud;
}

// The steps of Predict. The legs stand in the order of the state's demands.

void PredictOnUds(const SlotState& state, std::vector<Legs>& legs);

/// What a forecast must know beyond its legs.
struct Surroundings
{
    /// The state of any site that a leg is passed on to.
    std::function<const SlotState&(SiteId)> findHost;
    /// Under a user's SINR: the gain from a leg's UD to each site.
    std::function<std::vector<double>(const RemoteLeg&)> getGains;
    /// By site: the new shares of its queued legs, if it has any.
    std::map<SiteId, std::vector<double>> queuedCpuShares{};

    /// Takes those of a plan's sites.
    void AddShares(const Plan& plan);
};

/// The gains of a task by site, as these states have them.
std::vector<double> ListGains(const SlotState* states, size_t count, size_t m);

/// For Surroundings::getGains. The states must outlive it.
inline auto
GetGainsFrom(const SlotState* states, size_t count)
{
    return [=](const RemoteLeg& offload) { return ListGains(states, count, offload.m); };
}

void PredictUploads(std::vector<RemoteLeg>& offloads, const Surroundings& around);
/// It begins with the uploads.
void PredictOnSites(std::vector<RemoteLeg> offloads, const Surroundings& around);

/// By state and demand: its SINR over its SNR if it had the whole band, and nothing else were on
/// the air. It needs laws with an SINR.
std::vector<std::vector<double>> GetLoneSinrsOverSnrs(const FleetState& fleet);

/// After PredictOnSites: the energy in J that a site's CPU takes for its part of these, by a user's
/// laws.
double PredictCpuEnergy(const std::vector<RemoteLeg>& offloads,
                        SiteId host,
                        const CpuModel& cpu,
                        const Laws& laws);
Forecast JoinForecasts(const SlotState& state, size_t m, const Grant& first, const Legs& legs);

} // namespace ns3::uavmec

#endif // UAV_MEC_PLAN_H
