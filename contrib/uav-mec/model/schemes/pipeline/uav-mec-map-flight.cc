// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-map-flight.h"

#include "model/control/uav-mec-efficiency.h"
#include "model/geometry/uav-mec-distance.h"
#include "model/geometry/uav-mec-manoeuvre.h"
#include "model/geometry/uav-mec-obstacles.h"
#include "model/geometry/uav-mec-route.h"
#include "model/schemes/flight/uav-mec-flyable-search.h"

#include <algorithm>
#include <cstdlib>

namespace ns3::uavmec
{

namespace
{
double
K(const char* n, double d)
{
    const char* v = std::getenv(n);
    return v ? std::atof(v) : d;
}

constexpr size_t REMEMBERED_SLOTS = 8;

bool
IsFlyable(const RadioMap& map, const Vector& from, const Vector& to)
{
    return !map.city || map.city->AllowsFlight(from, to, map.clearance + (from == to ? 0.01 : 0));
}

/// In bit/s on the whole band, with the site at a place and the UD at another.
double
GetRateBetween(const SlotState& state, Demand demand, const Vector& site, const Vector& ud)
{
    demand.gain = demand.measuredGain = state.system.radioMap->GetMeanGain(site, ud);
    return state.system.bandwidth * GetPlannedEfficiency(state, demand, 1);
}

/// The least time in s that a flight takes, at the speed of least power where it has the choice.
double
GetFlightTime(const SlotState& state, const Vector& from, const Vector& to)
{
    const SystemModel& system = state.system;
    const double climb = to.z > from.z ? system.maxClimb : system.maxSink;
    return std::hypot(std::hypot(to.x - from.x, to.y - from.y) / std::max(1e-3, system.maxSpeed),
                      (to.z - from.z) / std::max(1e-3, climb));
}

/// What this slot's own uploads would lose, if the UAV flew a step while they run.
class UploadRisk
{
  public:
    UploadRisk(const SlotState& state, const std::vector<Grant>& grants)
        : m_state(state)
    {
        std::vector<UploadCost> uploads = GetUploadCosts(state, grants);
        std::stable_sort(uploads.begin(), uploads.end(), [&](const auto& a, const auto& b) {
            return grants[a.demand].priority < grants[b.demand].priority;
        });
        double ends = 0;
        for (const UploadCost& upload : uploads)
        {
            ends += state.GetUploadTime(upload.demand) * grants[upload.demand].fraction;
            const Demand& demand = state.demands[upload.demand];
            m_uploads.push_back({&demand,
                                 std::min(1.0, ends / state.flightTime),
                                 upload.cost,
                                 GetRateBetween(state, demand, state.uav, demand.position)});
        }
    }

    double GetCost(const Vector& step) const
    {
        double cost = 0;
        for (const auto& [demand, part, planned, rate] : m_uploads)
        {
            const double then =
                GetRateBetween(m_state, *demand, m_state.uav + Scale(step, part), demand->position);
            cost += std::clamp(planned * (rate / then - 1),
                               0.0,
                               demand->task.GetCost(demand->task.deadline, 0) + 0.0);
        }
        return cost;
    }

  private:
    struct Upload
    {
        const Demand* demand;
        double part; ///< of the flight, when it ends
        double cost;
        double rate;
    };

    const SlotState& m_state;
    std::vector<Upload> m_uploads;
};
} // namespace

void
MapFlight::Remember(const SlotState& state, const std::vector<bool>& own)
{
    std::vector<Sample>& samples = m_slots.emplace_back();
    const Ptr<const City>& city = state.system.radioMap->city;
    for (size_t m = 0; m < state.demands.size(); ++m)
    {
        const Demand& demand = state.demands[m];
        const Task& task = demand.task;
        const auto [place, fresh] = m_places.try_emplace(task.ud, m_uds.size());
        if (fresh)
        {
            m_uds.push_back({demand, demand.position, state.slot});
        }
        if (Ud& ud = m_uds[place->second]; ud.slot != state.slot)
        {
            const Vector ahead = demand.position + Scale(demand.position - ud.latest.position,
                                                         K("KP", 0.8) / (state.slot - ud.slot));
            ud = {demand,
                  !city || city->HasLineOfSight(demand.position, ahead) ? ahead : demand.position,
                  state.slot};
        }
        if (const double gain = state.GetOffloadGain(m); own[m] && gain > 0)
        {
            samples.push_back({place->second,
                               task.bits,
                               gain,
                               task.gamma,
                               task.GetCost(0, task.txPower),
                               state.GetComputeTime(m),
                               demand.timeLimit});
        }
    }
    if (m_slots.size() > REMEMBERED_SLOTS)
    {
        m_slots.pop_front();
    }
}

double
MapFlight::GetCost(const SlotState& state, const Vector& place) const
{
    std::vector<double> rates(m_uds.size());
    std::vector<std::pair<double, const Sample*>> order;
    double cost = 0;
    for (const std::vector<Sample>& samples : m_slots)
    {
        order.clear();
        for (const Sample& sample : samples)
        {
            double& rate = rates[sample.ud];
            rate = rate > 0 ? rate
                            : GetRateBetween(state,
                                             m_uds[sample.ud].latest,
                                             place,
                                             m_uds[sample.ud].expected);
            order.emplace_back(sample.bits / rate, &sample);
        }
        // As pipeline serves them: the shortest upload first, each while the last is computed.
        std::sort(order.begin(), order.end());
        double bandFree = 0;
        double cpuFree = 0;
        for (const auto& [upload, sample] : order)
        {
            const double end = std::max(bandFree + upload, cpuFree) + sample->compute;
            const double offloaded = sample->gamma * end + sample->energyRate * upload;
            const bool taken = offloaded < sample->gain && end <= sample->limit;
            cost += taken ? offloaded : sample->gain;
            bandFree += taken ? upload : 0;
            cpuFree = taken ? end : cpuFree;
        }
    }
    return cost / static_cast<double>(m_slots.size());
}

std::vector<Vector>
MapFlight::MoveGoal(const SlotState& state)
{
    const SystemModel& system = state.system;
    const RadioMap& map = *system.radioMap;
    Extent uds;
    for (const std::vector<Sample>& samples : m_slots)
    {
        for (const Sample& sample : samples)
        {
            uds.Add(m_uds[sample.ud].expected.x, m_uds[sample.ud].expected.y);
        }
    }
    if (uds.low.x > uds.high.x)
    {
        m_goal.reset();
        return {};
    }
    std::vector<std::pair<double, Vector>> tried{{GetCost(state, state.uav), state.uav}};
    const auto offer = [&](Vector place) {
        place.z = state.controls.height ? std::clamp(place.z, system.minHeight, system.maxHeight)
                                        : state.uav.z;
        if (IsFlyable(map, place, place))
        {
            // Of two places that are nearly as good, the nearer.
            tried.emplace_back(GetCost(state, place) *
                                   (1 + K("KD", 0.002) * GetFlightTime(state, state.uav, place)),
                               place);
        }
    };
    const Vector last = m_goal.value_or(state.uav);
    offer(last);
    const int far = static_cast<int>(K("KF", 24));
    for (int i = 0; i < far + 8; ++i)
    {
        // Roberts's sequence fills a cube evenly, however many of its points are taken.
        constexpr double ROOT = 1.22074408460576;
        const auto draw = [n = ++m_tries](int axis) {
            return std::fmod(0.5 + n * std::pow(ROOT, -axis), 1) - 0.5;
        };
        const Vector2D middle = uds.GetCentre();
        offer(i < far ? Vector(middle.x + (uds.high.x - uds.low.x) * draw(1),
                               middle.y + (uds.high.y - uds.low.y) * draw(2),
                               state.uav.z + 80 * draw(3))
                      : last + Vector(40 * draw(1), 40 * draw(2), 20 * draw(3)));
    }
    std::stable_sort(tried.begin(), tried.end(), [](const auto& a, const auto& b) {
        return a.first < b.first;
    });
    for (const auto& [cost, place] : tried)
    {
        std::vector<Vector> route = map.city ? FindRoute(*map.city, map.clearance, state.uav, place)
                                             : std::vector{state.uav, place};
        if (!route.empty())
        {
            m_regret = K("KM", 0.9) * m_regret + GetCost(state, state.uav) - GetCost(state, place);
            m_regret = place == state.uav ? 0 : std::max(0.0, m_regret);
            m_goal = place;
            return route;
        }
    }
    return {};
}

void
MapFlight::Fly(const SlotState& state, const std::vector<bool>& own, Decision& decision)
{
    Remember(state, own);
    const std::vector<Vector> route = MoveGoal(state);
    const UploadRisk risk(state, decision.grants);
    const double pull = K("KR", 0.5) * m_regret / state.system.slotLength;
    const double weight = K("KU", 1);
    FlightProblem problem(state, {});
    problem.getPlaceCost = [&](const Vector& step) {
        const Vector place = state.uav + step;
        if (!IsFlyable(*state.system.radioMap, state.uav, place))
        {
            return 1e30;
        }
        const double way = route.size() > 1 ? GetFlightTime(state, place, route[1]) : 0;
        return state.v * (GetCost(state, place) + (weight > 0 ? weight * risk.GetCost(step) : 0) +
                          pull * way);
    };
    if (route.size() > 1)
    {
        problem.heading = {route[1].x - state.uav.x, route[1].y - state.uav.y};
    }
    SearchFlight(problem, decision);
}

} // namespace ns3::uavmec
