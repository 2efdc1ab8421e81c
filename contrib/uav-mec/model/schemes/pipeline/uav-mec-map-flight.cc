// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-map-flight.h"

#include "model/control/uav-mec-efficiency.h"
#include "model/geometry/uav-mec-distance.h"
#include "model/geometry/uav-mec-manoeuvre.h"
#include "model/geometry/uav-mec-obstacles.h"
#include "model/geometry/uav-mec-route.h"
#include "model/laws/uav-mec-law.h"
#include "model/schemes/flight/uav-mec-flyable-search.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
constexpr size_t REMEMBERED_SLOTS = 12;

bool
IsFlyable(const RadioMap& map, const Vector& from, const Vector& to)
{
    return map.city->AllowsFlight(from, to, map.clearance + (from == to ? 0.01 : 0));
}

/// In bit/s on the whole band, with the site at a place and the UD at another.
double
GetRateBetween(const SlotState& state, Demand demand, const Vector& site, const Vector& ud)
{
    demand.gain = demand.measuredGain = state.system.radioMap->GetMeanGain(site, ud);
    return state.system.bandwidth * GetPlannedEfficiency(state, demand, 1);
}

/// The least time in s that a flight takes.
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
                               demand->task.GetCost(demand->task.deadline, 0));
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
MapFlight::Track(Ud& ud, const Demand& demand, const City& city)
{
    const Vector& here = demand.position;
    if (const uint32_t slots = demand.task.slot - ud.latest.task.slot; slots > 0)
    {
        const Vector step = Scale(here - ud.latest.position, 1.0 / slots);
        ud.miss += 0.2 * (GetDistance(step, ud.step) - ud.miss);
        ud.step = Scale(step, 0.8);
    }
    ud.latest = demand;
    const auto walk = [&](const Vector& way) {
        for (const double part : {1.0, 0.5, 0.25})
        {
            if (city.HasLineOfSight(here, here + Scale(way, part)))
            {
                return here + Scale(way, part);
            }
        }
        return here;
    };
    for (size_t i = 0; i < GUESSES; ++i)
    {
        // Turned by the golden angle from slot to slot, so that no direction is favoured.
        const double angle =
            2 * M_PI * static_cast<double>(i) / GUESSES + 2.4 * (demand.task.slot + demand.task.ud);
        const Vector step = ud.step + Scale({std::cos(angle), std::sin(angle), 0}, 0.8 * ud.miss);
        ud.next.at(i) = walk(step);
        ud.later.at(i) = walk(Scale(step, 2.5));
    }
}

void
MapFlight::Remember(const SlotState& state, const std::vector<bool>& own)
{
    std::vector<Sample>& samples = m_slots.emplace_back();
    for (size_t m = 0; m < state.demands.size(); ++m)
    {
        const Demand& demand = state.demands[m];
        const Task& task = demand.task;
        const auto [place, fresh] = m_places.try_emplace(task.ud, m_uds.size());
        Track(fresh ? m_uds.emplace_back(Ud{demand}) : m_uds[place->second],
              demand,
              *state.system.radioMap->city);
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
MapFlight::GetCost(const SlotState& state, const Vector& place, Guesses Ud::*when) const
{
    std::vector<std::array<double, GUESSES>> rates(m_uds.size());
    size_t guess = 0;
    std::vector<std::pair<double, const Sample*>> order;
    double cost = 0;
    for (const std::vector<Sample>& samples : m_slots)
    {
        order.clear();
        guess = (guess + 1) % GUESSES;
        for (const Sample& sample : samples)
        {
            const Ud& ud = m_uds[sample.ud];
            double& rate = rates[sample.ud].at(guess);
            rate = rate > 0 ? rate : GetRateBetween(state, ud.latest, place, (ud.*when).at(guess));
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
            uds.Add(m_uds[sample.ud].latest.position.x, m_uds[sample.ud].latest.position.y);
        }
    }
    if (uds.low.x > uds.high.x)
    {
        m_goal.reset();
        return {};
    }
    std::vector<std::pair<double, Vector>> tried{
        {GetCost(state, state.uav, &Ud::later), state.uav}};
    const auto offer = [&](Vector place) {
        place.z = state.controls.height ? std::clamp(place.z, system.minHeight, system.maxHeight)
                                        : state.uav.z;
        if (IsFlyable(map, place, place))
        {
            // Of two places that are nearly as good, the nearer.
            tried.emplace_back(GetCost(state, place, &Ud::later) *
                                   (1 + 0.002 * GetFlightTime(state, state.uav, place)),
                               place);
        }
    };
    const Vector last = m_goal.value_or(state.uav);
    offer(last);
    constexpr int ANYWHERE = 12;
    constexpr int NEAR_THE_LAST = 8;
    for (int i = 0; i < ANYWHERE + NEAR_THE_LAST; ++i)
    {
        // Roberts's sequence fills a cube evenly, however many of its points are taken.
        constexpr double ROOT = 1.22074408460576;
        const auto draw = [n = ++m_tries](int axis) {
            return std::fmod(0.5 + n * std::pow(ROOT, -axis), 1) - 0.5;
        };
        const Vector2D middle = uds.GetCentre();
        offer(i < ANYWHERE ? Vector(middle.x + (uds.high.x - uds.low.x) * draw(1),
                                    middle.y + (uds.high.y - uds.low.y) * draw(2),
                                    state.uav.z + 80 * draw(3))
                           : last + Vector(40 * draw(1), 40 * draw(2), 20 * draw(3)));
    }
    std::stable_sort(tried.begin(), tried.end(), [](const auto& a, const auto& b) {
        return a.first < b.first;
    });
    for (const auto& [cost, place] : tried)
    {
        std::vector<Vector> route = FindRoute(*map.city, map.clearance, state.uav, place);
        if (!route.empty())
        {
            m_regret = 0.7 * m_regret + GetCost(state, state.uav, &Ud::later) -
                       GetCost(state, place, &Ud::later);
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
    const double pull = m_regret / 2 / state.system.slotLength;
    // Under a limit on acceleration a step is where the UAV would come to stand, some slots on.
    const auto when = state.system.maxAcceleration > 0 ? &Ud::later : &Ud::next;
    SlotState priced = state;
    // At the queue's own price a free slot would spend all on a dash, and the next ones could not
    // move as they need. So a debt of less than a slot's hovering costs less, and its price
    // lingers.
    const double debt = state.propulsionQueue;
    const double hover =
        law::GetFlightPower(state.system.laws, state.system.rotor, {}) * state.system.slotLength;
    m_meanDebt += 0.1 * (debt - m_meanDebt);
    priced.propulsionQueue = 0.01 * m_meanDebt + debt * std::min(1.0, std::pow(debt / hover, 2));
    FlightProblem problem(priced, {});
    problem.getPlaceCost = [&](const Vector& step) {
        const Vector place = state.uav + step;
        if (!IsFlyable(*state.system.radioMap, state.uav, place))
        {
            return 1e30;
        }
        const double way = route.size() > 1 ? GetFlightTime(state, place, route[1]) : 0;
        return state.v * (GetCost(state, place, when) + risk.GetCost(step) + pull * way);
    };
    if (route.size() > 1)
    {
        problem.heading = {route[1].x - state.uav.x, route[1].y - state.uav.y};
    }
    SearchFlight(problem, decision);
}

} // namespace ns3::uavmec
